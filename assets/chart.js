// The chart. Plotly is called directly: Dash's graph component adds a third to each frame.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const RETRY_MS = 2000;
  const AXES = ["xaxis", "yaxis", "yaxis2"];
  let isLoading = false;
  let latest = null; // the figure as the server sent it
  let plot = null;
  let drawnStyling, drawnShapes;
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
    return layout;
  }

  // A transition of no duration moves the curves, and leaves the axes and legend as they are.
  function keepAxes(layout) {
    layout.transition = { duration: 0, ordering: "traces first" };
    for (const name of AXES.filter((name) => layout[name]?.tickvals)) {
      const { tickvals, ticktext } = plot.layout[name]; // Plotly takes an equal list for a new one
      Object.assign(layout[name], { tickvals, ticktext });
    }
  }

  function draw() {
    const frame = document.getElementById("chart");
    if (!frame) return;
    const isNew = plot !== frame.firstChild;
    if (isNew) {
      resizing.disconnect();
      if (plot) window.Plotly.purge(plot);
      resizing.observe((plot = frame.firstChild));
    }
    if (isNew || plot.layout.uirevision !== latest.layout.uirevision) zoom.isOn = false;
    const [data, layout] = [structuredClone(latest.data), layoutOf(latest)]; // Plotly writes into both
    plot.stations = latest.layout.meta?.stations; // for station.js; in the layout, it would force a full redraw
    // Everything but where the points and bands are. A curve with no point is left out of the legend.
    const { shapes = [], ...frameAndLabels } = layout;
    const styling = JSON.stringify([frameAndLabels, shapes.length, data.map(({ x, y, ...rest }) => [rest, x.length > 0])]);
    const onlyCurvesMove = !isNew && styling === drawnStyling && data.every(({ type }) => type === "scatter");
    const haveBandsMoved = JSON.stringify(shapes) !== drawnShapes;
    [drawnStyling, drawnShapes] = [styling, JSON.stringify(shapes)];
    let hasAfterplot = false;
    if (onlyCurvesMove) {
      plot.once("plotly_afterplot", () => (hasAfterplot = true));
      if (haveBandsMoved) window.Plotly.relayout(plot, { shapes: structuredClone(shapes) });
      keepAxes(layout);
    }
    const drawing = window.Plotly.react(plot, { data, layout, config: JSON.parse(frame.dataset.config) });
    if (isNew) followZoom();
    if (onlyCurvesMove) drawing.then((drawn) => hasAfterplot || drawn.emit("plotly_afterplot")); // a transition emits none
  }

  kit.drawChart = function (figure) {
    latest = figure;
    if (window.Plotly) draw();
    else load();
  };

  kit.leaveChart = () => (latest = null);

  if (window.Plotly) return; // an exported page brings its own
  // Most addresses lead to a chart, so Plotly loads while the rest of the page does.
  const { requests_pathname_prefix: home } = JSON.parse(document.getElementById("_dash-config").textContent);
  if (![home, `${home}validation`].includes(location.pathname)) load();
})();
