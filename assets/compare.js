// Presets, pins, families of curves, and sliders that play.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const CROSSING_MS = 6000;
  const LONGEST_FRAME_MS = 250;
  let playing = null; // the button of the slider that is playing

  function stop() {
    if (!playing) return;
    playing.ariaPressed = false;
    playing = null;
    kit.playTo();
  }

  // Back and forth, a frame for each reply, at a pace that does not depend on the server's.
  async function play(button) {
    const { slider, scale, unit } = kit.controlState(button.dataset.play);
    const { min, max, step, value } = slider;
    let phase = (value - min) / (max - min);
    let [last, shown] = [performance.now(), value];
    playing = button;
    button.ariaPressed = true;
    while (playing === button) {
      const time = performance.now();
      phase = (phase + Math.min(time - last, LONGEST_FRAME_MS) / CROSSING_MS) % 2;
      last = time;
      const steps = Math.floor(((1 - Math.abs(1 - phase)) * (max - min)) / step);
      const position = Number((min + steps * step).toFixed(6));
      // A log slider's lowest position could round to a value below its range.
      if (position !== shown && (steps > 0 || scale)) kit.playTo(button.dataset.play, (shown = position));
      await kit.answered();
      await new Promise(requestAnimationFrame);
      const hasNewUnit = kit.controlState(button.dataset.play)?.unit !== unit;
      if (playing === button && (!button.offsetParent || hasNewUnit)) stop();
    }
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button.tool");
    if (button?.dataset.play) {
      const wasPlaying = playing === button;
      stop();
      if (!wasPlaying) play(button);
    } else if (button) {
      kit.type("family", button.ariaPressed === "true" ? "none" : button.dataset.family);
    }
  });

  // Using the playing slider, or its box, stops it.
  for (const type of ["pointerdown", "keydown"]) {
    document.addEventListener(type, ({ target, key }) => {
      const isOwn = playing?.closest("[data-control]").contains(target) && !target.closest(".tool");
      if (isOwn || key === "Escape") stop();
    }, true);
  }
  document.addEventListener("stanton:navigated", stop);

  document.addEventListener("stanton:drawn", ({ detail: page }) => {
    // A preset keeps these keys, so they do not tell one from another.
    const own = page.query?.split("&").filter((pair) => !/^(closure|band|data)=/.test(pair)).join("&");
    for (const preset of document.querySelectorAll(".presets a")) {
      preset.toggleAttribute("data-current", preset.search.slice(1) === own);
    }
    if (!page.controls.pins) return;
    for (const button of document.querySelectorAll("[data-family]")) {
      button.setAttribute("aria-pressed", button.dataset.family === page.controls.family.text);
    }
    const pin = document.querySelector("[data-action=pin]");
    pin.disabled = !page.pinned;
    pin.title = page.pinned ? "Keep this curve on the chart" : "Six curves are pinned; remove one first";
  });
})();
