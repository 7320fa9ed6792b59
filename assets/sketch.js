// Keeps a sketch that names the end of the chart's x axis in line with that axis. The style sheet
// alone cannot, when the axis is zoomed, held during a drag, or shortened by a colour bar.
(function () {
  "use strict";

  const watched = new WeakSet();

  function align() {
    const sketch = document.querySelector("#sketch > [data-axis-end]");
    const axis = sketch && document.querySelector("#chart .js-plotly-plot")?._fullLayout?.xaxis;
    if (!axis?.l2p || axis.type !== "linear") return;
    const [start, end] = [0, Number(sketch.dataset.axisEnd)].map((x) => axis._offset + axis.l2p(x));
    Object.assign(sketch.style, { marginLeft: `${start}px`, width: `${end - start}px` });
  }

  function watch() {
    const plot = document.querySelector("#chart .js-plotly-plot");
    if (plot?.on && !watched.has(plot)) {
      watched.add(plot);
      plot.on("plotly_afterplot", align);
    }
    align();
  }

  document.addEventListener("stanton:drawn", watch);
  // The first reply can come before Plotly does. A script's load event does not bubble.
  document.addEventListener("load", () => setTimeout(watch), true);
})();
