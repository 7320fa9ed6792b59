// A click on a chart along the wall opens the profiles there. The figure's `meta` says where on
// its axes each station lies.
(function () {
  "use strict";

  const DOUBLE_CLICK_MS = 320; // a double click resets the zoom, and must not leave the chart
  const SLIP_PX = 5; // any further is a drag, which zooms
  const HEIGHT_WEIGHT = 0.1; // height only decides between stations at much the same x
  const kit = (window.stanton = window.stanton || {});

  let press = null;
  let timer = null;

  function nearest(plot, { clientX, clientY }) {
    const { percent, x, y } = plot.stations;
    const { xaxis, yaxis } = plot._fullLayout;
    const frame = plot.getBoundingClientRect();
    const [across, down] = [clientX - frame.left - xaxis._offset, clientY - frame.top - yaxis._offset];
    let [best, least] = [null, Infinity];
    percent.forEach((station, i) => {
      if (x[i] === null || y?.[i] === null) return;
      const rise = y ? Math.abs(yaxis.d2p(y[i]) - down) : 0;
      const distance = Math.abs(xaxis.d2p(x[i]) - across) + HEIGHT_WEIGHT * rise;
      if (distance < least) [best, least] = [station, distance];
    });
    return best;
  }

  document.addEventListener(
    "pointerdown",
    (event) => {
      const isSecond = timer !== null;
      clearTimeout(timer);
      timer = null;
      const plot = event.target.closest("#chart .nsewdrag")?.closest(".js-plotly-plot");
      const chooses = plot?.stations && event.button === 0 && !isSecond;
      press = chooses ? { x: event.clientX, y: event.clientY, plot, station: nearest(plot, event) } : null;
    },
    true,
  );

  document.addEventListener(
    "pointerup",
    (event) => {
      if (press?.station == null) return;
      const { x, y, plot, station } = press;
      press = null;
      if (Math.hypot(event.clientX - x, event.clientY - y) > SLIP_PX) return;
      timer = setTimeout(() => {
        timer = null;
        if (plot.isConnected) kit.change({ station: String(station), tab: "profiles" });
      }, DOUBLE_CLICK_MS);
    },
    true,
  );
})();
