// Finds the computed frame that is nearest to a link, and says how the two differ.
// blui/offline/index.py writes the index.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  // What a difference costs, where a number's whole range costs 1.
  const COSTS = { lesson: 8, guess: 8, tab: 4, choice: 2, chartChoice: 0.3, other: 1, anyRounding: 0.02 };
  const FAVOURED = 100; // times the cost, for the setting that the user has just chosen
  const OF_THE_DISPLAY = ["display", "controls"];

  const escaped = (text) => Object.assign(document.createElement("i"), { textContent: text }).innerHTML;
  const quoted = (text) => `“${escaped(text.length > 30 ? `${text.slice(0, 29)}…` : text)}”`;

  // As blui/numbers.py reads it, but for superscripts. NaN if it is no number.
  function numberIn(text) {
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text.trim())) return NaN; // 1,200 could be either
    const tidy = text.trim().toLowerCase().replace("−", "-").replace(/\s*[x×*·]\s*10\s*\^\s*/, "e").replace(",", ".").replace("e ", "e+");
    return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(tidy) ? Number(tidy) : NaN;
  }

  function understood({ options, range }, text) {
    if (options) return options.find(([key]) => key.toLowerCase() === text.trim().toLowerCase())?.[0];
    if (!range) return text;
    return Number.isFinite(numberIn(text)) ? String(numberIn(text)) : undefined;
  }

  function read(parameters, query, notes) {
    const wanted = Object.fromEntries(Object.entries(parameters).map(([key, p]) => [key, p.default]));
    const given = new Set();
    for (const [key, text] of new URLSearchParams(query)) {
      if (given.has(key) || OF_THE_DISPLAY.includes(key)) continue;
      const parameter = Object.hasOwn(parameters, key) && parameters[key];
      const value = !parameter ? undefined : text === parameter.default ? text : understood(parameter, text);
      if (!parameter) notes.push(`This page has no setting ${quoted(key)}, so it was ignored.`);
      else if (value === undefined) notes.push(`${parameter.name}: ${quoted(text)} cannot be read, so it was ignored.`);
      else given.add(key), (wanted[key] = value);
    }
    for (const key of given) imply(parameters, parameters[key].when, wanted, given);
    return wanted;
  }

  // A key that belongs to one mode selects it, as in blui/kit/links.py.
  function imply(parameters, conditions, wanted, given) {
    const unmet = conditions.map((condition) => Object.entries(condition).filter(([key, options]) => !options.includes(wanted[key])));
    if (unmet.some((choices) => !choices.length)) return;
    const isOpen = ([key, [option]]) => !given.has(key) && parameters[key].options.some(([known]) => known === option);
    for (const [key, [option]] of unmet.find((choices) => choices.every(isOpen)) ?? []) wanted[key] = option;
  }

  function distance({ range, isLog }, one, other) {
    if (one === other || Number(one) === Number(other)) return 0;
    const place = (value) => (isLog ? Math.log(Math.max(value, 1e-300)) : Number(value));
    const share = Math.abs(place(one) - place(other)) / (place(range[1]) - place(range[0]));
    return COSTS.anyRounding + (Number.isFinite(share) ? share : COSTS.other);
  }

  function costOf(key, parameter, wanted, got) {
    if (parameter.range) return distance(parameter, wanted, got);
    if (wanted === got) return 0;
    return COSTS[key] ?? COSTS[!parameter.options ? "other" : parameter.place === "chart" ? "chartChoice" : "choice"];
  }

  function fitted(parameters, grid, wanted, favoured) {
    const places = grid.sliders.map(({ key, stops }) => {
      const distances = stops.map((stop) => distance(parameters[key], wanted[key], stop));
      return distances.indexOf(Math.min(...distances));
    });
    const got = kit.settingsAt(grid, places);
    const fit = { grid, places, cost: 0, differing: [] };
    for (const [key, parameter] of Object.entries(parameters)) {
      const isUnused = grid.unused.includes(key);
      const value = got[key] ?? parameter.default;
      const cost = isUnused ? Number(key === favoured) : costOf(key, parameter, wanted[key], value);
      fit.cost += cost * (key === favoured ? FAVOURED : 1);
      if (cost && !isUnused) fit.differing.push([key, value]);
    }
    return fit;
  }

  function difference(parameter, wanted, got, isSlider) {
    const { name, options, range, unit } = parameter;
    if (range) {
      const [from, to] = [wanted, got].map((text) => escaped(`${linkNumber(text)} ${unit}`.trim()));
      return isSlider ? `${name} was rounded from ${from} to ${to}.` : `${name} is ${to}, not ${from}.`;
    }
    if (got === parameter.default && (!options || got === "none")) return `${name}: left out.`;
    const label = (key) => `“${options.find(([known]) => known === key)[1]}”`;
    return options ? `${name}: ${label(got)}, not ${label(wanted)}.` : `${name}: not as in the link.`;
  }

  function linkNumber(text) {
    const value = Number(text);
    const isPlain = value === 0 || Number.isNaN(value) || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e5);
    return isPlain ? text : value.toExponential().replace("+", "");
  }

  kit.settingsAt = function ({ settings, sliders }, places) {
    const followers = sliders.map(({ followers }, i) => followers[places[i]]);
    return Object.assign({ ...settings }, ...followers, ...sliders.map(({ key, stops }, i) => ({ [key]: stops[places[i]] })));
  };

  // The grid, each slider's place, and sentences of HTML: `unread` on the link, `changes` on the frame.
  kit.nearest = function ({ parameters, grids }, query, favoured) {
    const unread = [];
    const wanted = read(parameters, query, unread);
    const fits = grids.map((grid) => fitted(parameters, grid, wanted, favoured));
    const { grid, places, differing } = fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best));
    const slides = (key) => grid.sliders.some((slider) => slider.key === key);
    const changes = differing.map(([key, got]) => difference(parameters[key], wanted[key], got, slides(key)));
    return { grid, places, unread: unread.slice(0, 8), changes };
  };
})();
