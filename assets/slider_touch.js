// A finger on a slider may be starting to scroll the page, yet Chromium moves the thumb at once.
// That move is held back until the finger goes sideways, or lifts as a tap.
(function () {
  "use strict";

  const SWIPE_PX = 6;
  const touches = new Map(); // by slider: where the touch began, the value then, and the value held back
  const listen = (type, listener) => window.addEventListener(type, listener, { capture: true, passive: true });

  function release(slider) {
    const { wanted, isScrolling } = touches.get(slider) ?? {};
    touches.delete(slider);
    if (wanted === undefined || isScrolling) return;
    slider.value = wanted;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  }

  listen("touchstart", ({ target, changedTouches: [start] }) => {
    if (target.type === "range") touches.set(target, { start, value: target.value });
  });

  listen("input", (event) => {
    const touch = touches.get(event.target);
    if (!touch) return;
    event.stopPropagation();
    [touch.wanted, event.target.value] = [event.target.value, touch.value];
  });

  listen("touchmove", ({ target, targetTouches: [{ clientX, clientY } = {}] }) => {
    const touch = touches.get(target);
    if (!touch || touch.isScrolling) return;
    const [across, down] = [Math.abs(clientX - touch.start.clientX), Math.abs(clientY - touch.start.clientY)];
    if (across > Math.max(down, SWIPE_PX)) release(target);
    else touch.isScrolling = down > SWIPE_PX;
  });

  listen("touchend", ({ target }) => release(target));
  listen("touchcancel", ({ target }) => touches.delete(target));
})();
