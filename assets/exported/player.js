// Runs an exported page: it shows the frame that the sliders or the address ask for. It never draws
// a curve that was not computed.
(function () {
  "use strict";

  const kit = window.stanton;
  const index = JSON.parse(document.getElementById("index").textContent);
  const AXES = ["xaxis", "yaxis", "yaxis2"];
  const ROOM = 0.3; // of its span, added to an axis that a drag has outgrown
  const CROSSING_MS = 6000;
  const ADDRESS_PAUSE_MS = 150;
  const ONLY_COMPUTED = "This site holds only settings that were computed in advance.";

  let grid, places, drawnLayout, playing, addressTimer;
  let notes = ""; // on how the frame differs from the link that was asked for
  let opening = Promise.resolve();
  let isDragging = false;
  const shownParts = {};

  const message = (level, markup) => `<p class="message ${level}">${markup}</p>`;
  const isMoving = () => isDragging || Boolean(playing);
  const asQuery = (settings) => String(new URLSearchParams(settings)).replace(/%(3A|3B|2C|3D|7E)/g, decodeURIComponent);
  const settings = () => kit.settingsAt(grid, places);
  const query = () => asQuery(Object.entries(settings()).filter(([key, text]) => text !== index.parameters[key].default));

  // During a drag an axis holds still, unless the curves need more room.
  function held(layout) {
    if (!isMoving() || layout.uirevision !== drawnLayout?.uirevision) return layout;
    const axes = AXES.filter((name) => layout[name]?.range && drawnLayout[name]?.range).map((name) => {
      const [[low, high], [least, most]] = [drawnLayout[name].range, layout[name].range];
      if (least >= low && most <= high) return [name, drawnLayout[name]];
      // A log axis's ticks reach only a little beyond its own range.
      const room = layout[name].tickvals ? 0 : ROOM * (high - low);
      const wider = most - least > high - low ? layout : drawnLayout;
      return [name, { ...wider[name], range: [least < low ? least - room : low, most > high ? most + room : high] }];
    });
    return { ...layout, ...Object.fromEntries(axes) };
  }

  function showParts(parts) {
    for (const [id, markup] of Object.entries(parts)) {
      if (shownParts[id] === markup) continue;
      const part = document.getElementById(id);
      kit.showPart(part, (shownParts[id] = markup));
      if (document.documentElement.dataset.display === "embed") part.querySelector(".more-notices")?.setAttribute("open", "");
      if (id !== "lesson") continue;
      for (const link of part.querySelectorAll("a")) link.hidden = kit.nearest(index, link.search).changes.length > 0;
      part.querySelector("[data-action=closeLesson]")?.toggleAttribute("hidden", !index.isSite);
    }
  }

  function show() {
    const frame = kit.frameAt(grid, places);
    frame.figure.layout = drawnLayout = held(frame.figure.layout);
    kit.showSliders(grid, places);
    kit.drawChart(frame.figure);
    showParts({ ...frame.parts, problems: notes + frame.parts.problems });
    document.dispatchEvent(new CustomEvent("stanton:drawn", { detail: { ...frame, packed: index.case } }));
    clearTimeout(addressTimer);
    addressTimer = setTimeout(writeAddresses, ADDRESS_PAUSE_MS);
  }

  function liveAddress() {
    const rest = query();
    return index.live + (index.case ? `#case=${index.case}${rest && "&"}${rest}` : kit.splitQuery(rest));
  }

  function ownAddress(rest) {
    const display = [...new URLSearchParams(location.search)].filter(([key]) => ["display", "controls"].includes(key));
    return location.href.split(/[?#]/)[0] + kit.splitQuery([rest, asQuery(display)].filter(Boolean).join("&"));
  }

  function writeAddresses() {
    clearTimeout(addressTimer);
    const title = `Needs Stanton to be running at ${index.live.slice(0, -index.path.length)}`;
    const textContent = `Open in Stanton${/^https?:..(127\.|localhost\b)/.test(index.live) ? ", if you run it" : ""}`;
    if (index.live) Object.assign(document.getElementById("live"), { href: liveAddress(), title, textContent, hidden: false });
    if (!index.isSite) return;
    for (const preset of document.querySelectorAll(".presets a")) preset.toggleAttribute("data-current", asQuery(preset.search) === query());
    document.getElementById("source").href = location.pathname + kit.splitQuery(query());
    // A rounded link stays as it was given, so that whoever gets it next is told the same.
    if (!notes) history.replaceState(null, "", ownAddress(query()));
  }

  function open(link, favoured) {
    stop();
    clearTimeout(addressTimer);
    const found = kit.nearest(index, link, favoured);
    const loading = (opening = kit.loadFrames(found.grid).then(
      () => {
        if (opening !== loading) return;
        ({ grid, places } = found);
        notes = found.unread.map((text) => message("error", text)).join("");
        if (found.changes.length) notes += message("warning", [ONLY_COMPUTED, ...found.changes].join(" "));
        kit.layOut(index, grid);
        showOnlyEmbedded();
        show();
      },
      (error) => opening === loading && showFailure(error),
    ));
  }

  // The old result would pass for that of the new settings.
  function showFailure(error) {
    const text = Object.assign(document.createElement("i"), { textContent: error.message }).innerHTML;
    const cause = window.DecompressionStream ? `The computed curves could not be read: ${text}.` : "This browser is too old to read the computed curves.";
    kit.clearChart();
    document.getElementById("computed").replaceChildren();
    showParts({ problems: message("error", cause), readouts: "", messages: "", sketch: "" });
  }

  function showOnlyEmbedded() {
    const given = new URLSearchParams(location.search);
    if (given.get("display") !== "embed") return;
    document.documentElement.dataset.display = "embed";
    const keys = (given.get("controls") ?? "all").split(",");
    for (const row of document.querySelectorAll("#computed > *")) row.hidden = !keys.includes("all") && !keys.includes(row.dataset.control);
  }

  function go(link, favoured) {
    if (index.isSite) {
      if (grid) writeAddresses();
      history.pushState(null, "", ownAddress(link.replace(/^\?/, "")));
    }
    open(link, favoured);
  }

  function slide(number, place) {
    if (places[number] === place) return;
    [places[number], notes] = [place, ""];
    show();
  }

  function stop() {
    if (!playing) return;
    clearInterval(playing.timer);
    playing.button.ariaPressed = false;
    playing = null;
    show();
  }

  function play({ slider: number }, button) {
    const wasPlaying = playing?.button === button;
    stop();
    if (wasPlaying) return;
    const last = grid.sliders[number].stops.length - 1;
    let step = places[number];
    const timer = setInterval(() => slide(number, last - Math.abs(last - (++step % (2 * last)))), CROSSING_MS / last);
    playing = { button, timer };
    button.ariaPressed = true;
  }

  const start = () => (index.isSite ? "" : asQuery(index.grids[0].settings));
  const choose = (key, value) => go(asQuery({ ...(grid && settings()), [key]: value }), key);

  kit.isMoving = isMoving;
  kit.answered = kit.settled = async function () {
    await opening;
    if (!grid) return null;
    writeAddresses();
    const address = index.isSite ? location.href : liveAddress();
    return { address, packed: index.case, path: index.path, controls: { tab: { text: settings().tab ?? "chart" } } };
  };

  Object.assign(kit.actions, {
    play,
    set: ({ key, value }) => choose(key, value),
    reset: () => go(start()),
    closeLesson: () => go(start()),
    copy: async (_, button) => kit.copyFrom(button, (await kit.answered())?.address ?? location.href),
  });

  document.addEventListener("input", ({ target }) => target.type === "range" && slide(target.dataset.slider, Number(target.value)));
  document.addEventListener("change", ({ target }) => target.matches("#computed select") && choose(target.dataset.key, target.value));
  document.addEventListener("keydown", ({ key, target }) => (key === "Escape" || target.type === "range") && stop());
  document.addEventListener("pointerdown", ({ target }) => {
    isDragging = target.type === "range";
    if (isDragging) stop();
  });
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => isDragging && ((isDragging = false), show()));
  }
  document.addEventListener("click", (event) => {
    const link = event.target.closest(".panel a");
    if (!link || (index.isSite && (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey))) return;
    event.preventDefault();
    go(link.search);
  });
  const openAddress = () => open(kit.joinedQuery(location.search, location.hash));
  if (!index.isSite) return open(start());
  window.addEventListener("popstate", openAddress);
  openAddress();
})();
