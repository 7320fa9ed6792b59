// The chart. Plotly draws it, but is too slow to follow a slider. So while only curves, markers and
// bands change, they are moved in Plotly's picture, and Plotly draws again once they have stopped.
// Exported pages load this file without Dash or the rest of the kit.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const RETRY_MS = 2000;
  const REST_MS = 250; // with no new figure, before Plotly catches up
  const AXES = ["xaxis", "yaxis", "yaxis2"];
  const NARROW = matchMedia("(max-width: 860px)");
  const NARROW_FONT_PX = 11;
  const MOST_SCREENS_AWAY = 20; // Plotly cuts off a line that goes further
  const SAME_PX = 0.01;
  // A trace with any other key is left to Plotly.
  const TRACE_KEYS = new Set([
    ...["type", "name", "x", "y", "yaxis", "mode", "line", "marker", "fill", "fillcolor", "opacity"],
    ...["hoverinfo", "hovertemplate", "showlegend", "legendgroup", "legendrank"],
  ]);

  let isLoading = false;
  let latest = null; // the figure as it was given
  let plot = null;
  let drawn = null; // Plotly's last `figure`, its `styling`, whether it `canMove`, and whether it `hasMoved`
  let restTimer;
  let isPointedAt = false;
  let zoom = { isOn: false, resets: 0 };

  function load() {
    if (isLoading) return;
    isLoading = true;
    const script = document.head.appendChild(document.createElement("script"));
    // Either can come before server.js has run.
    script.onload = () => {
      kit.setOverdue?.("plotly", false);
      if (latest) draw();
    };
    script.onerror = () => {
      script.remove();
      kit.setOverdue?.("plotly", true);
      setTimeout(() => ((isLoading = false), load()), RETRY_MS);
    };
    script.src = document.querySelector("meta[name=plotly]").content;
  }

  const size = () => ({ width: plot.clientWidth || undefined, height: plot.clientHeight || undefined });
  const resizing = new ResizeObserver(() => {
    const { width, height } = size();
    if (latest && width && (width !== plot.layout.width || height !== plot.layout.height)) draw();
  });
  NARROW.addEventListener("change", () => latest && plot && draw());

  // Plotly's own double-click would go back to the axes of the first figure that it drew.
  function followZoom() {
    const redraw = () => setTimeout(() => latest && draw());
    plot.on("plotly_doubleclick", () => {
      zoom = { isOn: false, resets: zoom.resets + 1 };
      redraw();
    });
    plot.on("plotly_relayout", (changes) => {
      if (zoom.isOn || !Object.keys(changes).some((name) => name.includes(".range"))) return;
      zoom.isOn = true;
      redraw();
    });
  }

  // A copy, as Plotly writes a zoom into the layout that it is given.
  function layoutOf(figure) {
    const { meta, ...given } = figure.layout;
    const layout = { ...structuredClone(given), ...size() };
    for (const axis of AXES.map((name) => layout[name]).filter(Boolean)) {
      if (layout.uirevision) axis.uirevision = `${layout.uirevision} ${zoom.resets}`;
      if (!zoom.isOn || !axis.tickvals) continue;
      // The server's ticks suit the whole window; a zoom could leave none.
      Object.assign(axis, { tickvals: undefined, ticktext: undefined, minorloglabels: "complete" });
    }
    // Not by a style sheet: Plotly remembers each label's size, and would not know that it had changed.
    if (NARROW.matches) {
      for (const font of [layout.legend?.font, layout.xaxis?.tickfont, layout.yaxis?.tickfont]) if (font) font.size = NARROW_FONT_PX;
    }
    return layout;
  }

  // A copy too. Every point is drawn, as it is when curves are moved, so that nothing shifts afterwards.
  function dataOf(figure) {
    const data = structuredClone(figure.data);
    for (const trace of data) if (trace.mode === "lines") trace.line = { ...trace.line, simplify: false };
    return data;
  }

  // Everything but where the points and bands are. A curve with no point is left out of the legend.
  function stylingOf({ data, layout: { meta, uirevision, shapes = [], ...frameAndLabels } }) {
    const bands = shapes.map(({ x0, x1, ...rest }) => rest);
    return JSON.stringify([frameAndLabels, bands, data.map(({ x, y, ...rest }) => [rest, x?.length > 0])]);
  }

  // Hover labels, zooming and the legend work from Plotly's last drawing.
  function followPointer() {
    isPointedAt = false;
    plot.addEventListener("pointerenter", () => (isPointedAt = true));
    plot.addEventListener("pointerleave", () => (isPointedAt = false));
    for (const type of ["pointermove", "pointerdown"]) plot.addEventListener(type, catchUp, true);
  }

  function catchUp() {
    if (latest && drawn?.hasMoved) draw();
  }

  function catchUpAtRest() {
    clearTimeout(restTimer);
    restTimer = setTimeout(() => (kit.isMoving?.() ? catchUpAtRest() : catchUp()), REST_MS);
  }

  function draw() {
    const frame = document.getElementById("chart");
    if (!frame) return;
    const isNew = plot !== frame.firstChild;
    if (isNew) {
      resizing.disconnect();
      if (plot) window.Plotly.purge(plot);
      resizing.observe((plot = frame.firstChild));
      followPointer();
    }
    if (isNew || plot.layout.uirevision !== latest.layout.uirevision) zoom.isOn = false;
    clearTimeout(restTimer);
    drawn = { figure: latest, styling: stylingOf(latest) };
    plot.stations = latest.layout.meta?.stations; // for station.js
    window.Plotly.react(plot, { data: dataOf(latest), layout: layoutOf(latest), config: JSON.parse(frame.dataset.config) });
    if (isNew) followZoom();
  }

  const hasList = (part) => Array.isArray(part) || (typeof part === "object" && Object.values(part ?? {}).some(hasList));

  function isPlain(trace) {
    const { type, mode, fill = "toself", line, marker } = trace;
    const isKnown = type === "scatter" && ["lines", "markers"].includes(mode) && fill === "toself";
    return isKnown && !line?.shape && !hasList(marker) && Object.keys(trace).every((key) => TRACE_KEYS.has(key));
  }

  // Each unbroken run of points, as "x,y" in pixels; or null if a point is far off or has no place.
  function runsOf({ x, y }, across, up) {
    const isNear = (place, axis) => Math.abs(place / axis._length - 0.5) < MOST_SCREENS_AWAY;
    if (x.length !== y.length) return null;
    const runs = [];
    for (let i = 0, run; i < x.length; i++) {
      if (x[i] === null || y[i] === null) {
        run = null;
        continue;
      }
      const [left, top] = [across.c2p(x[i]), up.c2p(y[i])];
      if (!isNear(left, across) || !isNear(top, up)) return null;
      if (!run) runs.push((run = []));
      run.push(`${left},${top}`);
    }
    return runs;
  }

  // A move gives one attribute's `values` to the `elements`, whose number it changes to suit.
  function traceMoves(trace, index) {
    const { visible, uid } = plot._fullData[index];
    if (visible !== true) return []; // it is empty, or was hidden by a click on the legend
    const { xaxis, yaxis, yaxis2 } = plot._fullLayout;
    const group = plot.querySelector(`.scatterlayer .trace${uid}`);
    const runs = group && isPlain(trace) && runsOf(trace, xaxis, trace.yaxis === "y2" ? yaxis2 : yaxis);
    if (!runs) return null;
    const move = (selector, name, values) => ({ elements: [...group.querySelectorAll(selector)], name, values });
    if (trace.mode === "markers") return [move(".point", "transform", runs.flat().map((place) => `translate(${place})`))];
    const lines = runs.map((run) => `M${run.join("L")}`);
    return [move(".js-line", "d", lines), ...(trace.fill ? [move(".js-fill", "d", [`${lines.join("Z") || "M0,0"}Z`])] : [])];
  }

  function bandMoves(band, index) {
    const { xaxis, _size: area, shapes } = plot._fullLayout;
    const group = plot.querySelector(`.shapelayer .shape-group[data-index="${index}"]`);
    const place = { "top left": Math.min, "top center": (a, b) => (a + b) / 2, end: (_, b) => b }[band.label?.textposition];
    if (!group || !place || !["rect", "line"].includes(band.type) || band.yref !== "paper" || band.xref) return null;
    const ends = ({ x0, x1 }) => [x0, x1].map((x) => xaxis._offset + xaxis.c2p(x));
    const [[x0, x1], [y0, y1]] = [ends(band), [band.y0, band.y1].map((y) => area.t + area.h * (1 - y))];
    // A label keeps the place that Plotly gave it, and is shifted from there.
    const shift = place(x0, x1) - place(...ends(shapes[index]));
    if (!Number.isFinite(x0 + x1 + shift)) return null;
    const outline = band.type === "line" ? `M${x0},${y0}L${x1},${y1}` : `M${x0},${y0}H${x1}V${y1}H${x0}Z`;
    const labels = [...group.querySelectorAll(".shape-label")];
    return [
      { elements: [...group.querySelectorAll("path")], name: "d", values: [outline] },
      { elements: labels, name: "transform", values: labels.map(() => (Math.abs(shift) < SAME_PX ? null : `translate(${shift},0)`)) },
    ];
  }

  // All that would turn the picture into this figure's, or null if some of it cannot be done here.
  function movesTo({ data, layout: { shapes = [] } }) {
    const { xaxis, yaxis, yaxis2 = yaxis } = plot._fullLayout;
    if (!data.length || [xaxis, yaxis, yaxis2].some((axis) => axis.autorange || !["linear", "log"].includes(axis.type))) return null;
    const moves = [...data.map((trace, i) => traceMoves(trace, i)), ...shapes.map((band, i) => bandMoves(band, i))].flat();
    // A further line or marker is a copy of the last, so there must be one.
    return moves.every((move) => move && (move.elements.length || !move.values.length)) ? moves : null;
  }

  // Whether the moves to the figure that Plotly has just drawn would change nothing. Only then are
  // they trusted with the next, since another version of Plotly might draw differently.
  function matchesPlotly(figure) {
    const isDone = ({ elements, name, values }) =>
      elements.length === values.length && elements.every((element, i) => element.getAttribute(name) === values[i]);
    return movesTo(figure)?.every(isDone) ?? false;
  }

  // Returns false, having changed nothing, if Plotly must draw this figure.
  function moveTo(figure) {
    const moves = movesTo(figure);
    for (const { elements, name, values } of moves ?? []) {
      while (elements.length < values.length) {
        const copy = elements.at(-1).cloneNode();
        copy.__data__ = elements.at(-1).__data__; // Plotly reads this when it next styles the element
        elements.at(-1).after(copy);
        elements.push(copy);
      }
      elements.forEach((element, i) => {
        if (i >= values.length) element.remove();
        else if (values[i] === null) element.removeAttribute(name);
        else if (element.getAttribute(name) !== values[i]) element.setAttribute(name, values[i]);
      });
    }
    return Boolean(moves);
  }

  // Shows the latest figure without Plotly, or returns false.
  function move() {
    if (!drawn || !plot.isConnected || stylingOf(latest) !== drawn.styling) return false;
    const endsZoom = zoom.isOn && plot.layout.uirevision !== latest.layout.uirevision;
    if (endsZoom || plot._dragging || (isPointedAt && plot._hoverdata)) return false;
    if (!(drawn.canMove ??= matchesPlotly(drawn.figure)) || !moveTo(latest)) return false;
    if (plot._hoverdata) window.Plotly.Fx.unhover(plot); // a tap leaves its label
    // Pictures and the chart's text are made from these.
    latest.data.forEach(({ x, y }, i) => Object.assign(plot.data[i], { x, y }));
    plot.layout.shapes = structuredClone(latest.layout.shapes);
    plot.stations = latest.layout.meta?.stations;
    drawn.hasMoved = true;
    catchUpAtRest();
    return true;
  }

  kit.drawChart = function (figure) {
    latest = figure;
    if (!window.Plotly) load();
    else if (!move()) draw();
  };

  kit.clearChart = () => kit.drawChart({ data: [], layout: { xaxis: { visible: false }, yaxis: { visible: false } } });
  kit.leaveChart = () => (latest = drawn = null);

  if (window.Plotly) return; // an exported page brings its own
  // Most addresses lead to a chart, so Plotly loads while the rest of the page does.
  const { requests_pathname_prefix: home } = JSON.parse(document.getElementById("_dash-config").textContent);
  if (![home, `${home}validation`].includes(location.pathname)) load();
})();
