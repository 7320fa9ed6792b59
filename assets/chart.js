// The chart. Plotly is called directly: Dash's graph component adds a third to each frame.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const RETRY_MS = 2000;
  let isLoading = false;
  let waiting = null; // the figure to draw once Plotly is here

  function load() {
    if (isLoading) return;
    isLoading = true;
    const script = document.head.appendChild(document.createElement("script"));
    script.onload = () => {
      kit.setAway("plotly", false);
      if (waiting) kit.drawChart(waiting);
    };
    script.onerror = () => {
      script.remove();
      kit.setAway("plotly", true);
      setTimeout(() => ((isLoading = false), load()), RETRY_MS);
    };
    script.src = document.querySelector("meta[name=plotly]").content;
  }

  let plot = null;
  const resizing = new ResizeObserver(() => {
    const { width, height } = plot._fullLayout;
    const hasChanged = Math.abs(width - plot.clientWidth) + Math.abs(height - plot.clientHeight) > 1;
    if (plot.offsetParent && hasChanged) window.Plotly.Plots.resize(plot);
  });

  // Everything about a figure but where its points are. A curve with none is left out of the legend.
  const settingOf = (data, layout) => JSON.stringify([layout, data.map(({ x, y, ...rest }) => [rest, x.length > 0])]);

  // A transition of no duration moves the curves, and leaves the axes and legend as they are.
  function spareAxes(layout) {
    layout.transition = { duration: 0, ordering: "traces first" };
    for (const [name, axis] of Object.entries(layout)) {
      if (!axis.tickvals) continue;
      const { tickvals, ticktext } = plot.layout[name]; // Plotly takes an equal list for a new one
      Object.assign(axis, { tickvals, ticktext });
    }
  }

  kit.drawChart = function (figure) {
    waiting = window.Plotly ? null : figure;
    const frame = document.getElementById("chart");
    if (waiting || !frame) return load();
    if (plot !== frame.firstChild) {
      resizing.disconnect();
      if (plot) window.Plotly.purge(plot);
      resizing.observe((plot = frame.firstChild));
    }
    const { meta, ...layout } = figure.layout;
    plot.stations = meta?.stations; // for station.js; in the layout, it would force a full redraw
    const setting = settingOf(figure.data, layout);
    const onlyCurvesMove = setting === plot.setting && figure.data.every(({ type }) => type === "scatter");
    plot.setting = setting;
    if (onlyCurvesMove) spareAxes(layout);
    const drawing = window.Plotly.react(plot, { data: figure.data, layout, config: JSON.parse(frame.dataset.config) });
    let hasTold = false;
    plot.once("plotly_afterplot", () => (hasTold = true));
    if (onlyCurvesMove) drawing.then((drawn) => hasTold || drawn.emit("plotly_afterplot")); // a transition does not
  };

  document.addEventListener("stanton:navigated", () => (waiting = null));
  // Most addresses lead to a chart, so Plotly loads while the rest of the page does.
  const { requests_pathname_prefix: home } = JSON.parse(document.getElementById("_dash-config").textContent);
  if (![home, `${home}validation`].includes(location.pathname)) load();
})();
