// Lays out an exported page's sliders, its choices, and the list of settings that cannot change.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const byId = (id) => document.getElementById(id);

  function element(name, properties = {}, ...children) {
    const { dataset, ...rest } = properties;
    const made = Object.assign(document.createElement(name), rest);
    Object.assign(made.dataset, dataset);
    made.append(...children);
    return made;
  }

  function slider({ key, caption, label, stops }, number) {
    const range = element("input", { type: "range", min: 0, max: stops.length - 1, step: 1, ariaLabel: label, dataset: { slider: number } });
    const play = element("button", { className: "tool play", ariaLabel: `Play ${label}`, title: "Play", dataset: { action: "play", slider: number } });
    const row = element("div", { className: "control computed", innerHTML: caption, dataset: { control: key } });
    row.append(element("span", { className: "value" }), element("div", { className: "track" }, range, play));
    return row;
  }

  // The choices that some computed grid answers, each with only those options.
  function offered({ parameters, grids, isSite }, grid) {
    const chosenIn = (each, key) => !each.unused.includes(key) && (each.settings[key] ?? parameters[key].default);
    return Object.entries(isSite ? parameters : {})
      .filter(([key, { options, place }]) => options && (key === "tab" || ["main", "chart"].includes(place)) && chosenIn(grid, key))
      .map(([key, { name, place, options }]) => {
        const computed = options.filter(([option]) => grids.some((each) => chosenIn(each, key) === option));
        return { key, name, place, options: computed, chosen: chosenIn(grid, key) };
      })
      .filter(({ options }) => options.length > 1);
  }

  function buttons({ key, name, options, chosen }) {
    const button = (value, innerHTML, isOn) => element("button", { innerHTML, ariaPressed: isOn, dataset: { action: "set", key, value } });
    const isSwitch = options.every(([option]) => ["off", "on"].includes(option));
    const each = isSwitch ? [button(chosen === "on" ? "off" : "on", name, chosen === "on")] : options.map(([option, label]) => button(option, label, option === chosen));
    const ariaLabel = element("i", { innerHTML: name }).textContent;
    return element("div", { className: key === "tab" ? "charts" : "toggle", role: "group", ariaLabel }, ...each);
  }

  function dropDown({ key, name, options, chosen }) {
    const each = options.map(([value, innerHTML]) => element("option", { value, innerHTML, selected: value === chosen }));
    const select = element("select", { dataset: { key } }, ...each);
    return element("label", { className: "control chosen", dataset: { control: key } }, element("span", { className: "caption", innerHTML: name }), select);
  }

  kit.layOut = function (index, grid) {
    const focused = document.activeElement.closest("#choices, #computed") && document.activeElement.dataset;
    const choices = offered(index, grid).sort((one, other) => (other.key === "tab") - (one.key === "tab"));
    const inPanel = choices.filter(({ place }) => place === "main");
    const inBar = choices.filter(({ place }) => place !== "main").map(buttons);
    if (!choices.some(({ key }) => key === "tab")) inBar.unshift(element("h2", { innerHTML: grid.chart }));
    byId("choices").replaceChildren(...inBar);
    byId("computed").replaceChildren(...grid.sliders.map(slider), ...inPanel.map(dropDown));
    const fixed = grid.fixed.filter(([key]) => !inPanel.some((choice) => choice.key === key));
    const rows = fixed.flatMap(([, name, words]) => [element("dt", { innerHTML: name }), element("dd", { innerHTML: words })]);
    byId("fixed-settings").replaceChildren(...(rows.length ? [element("h2", {}, "Fixed settings"), element("dl", {}, ...rows)] : []));
    const twins = [...document.querySelectorAll("#choices button, #computed select")].filter(({ dataset }) => focused && dataset.key === focused.key);
    (twins.find(({ dataset }) => dataset.value === focused.value) ?? twins[0])?.focus();
  };

  kit.showSliders = function (grid, places) {
    document.querySelectorAll("#computed .computed").forEach((row, i) => {
      const [range, words] = [row.querySelector("input"), grid.sliders[i].words[places[i]]];
      if (range.ariaValueText === words) return;
      Object.assign(range, { value: places[i], ariaValueText: words });
      range.style.setProperty("--filled", `${(100 * places[i]) / range.max}%`);
      row.querySelector(".value").textContent = words;
    });
  };
})();
