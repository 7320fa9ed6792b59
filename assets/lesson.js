// Brings a lesson's card into view when a step is chosen. On a phone it opens behind the chart.
(function () {
  "use strict";

  let isAwaited = false;

  document.addEventListener("click", ({ target }) => (isAwaited = Boolean(target.closest(".lessons a, #lesson a"))), true);
  document.addEventListener("stanton:drawn", () => {
    const card = isAwaited && document.querySelector("#lesson:not(:empty)");
    if (!card) return;
    isAwaited = false;
    const covered = parseFloat(getComputedStyle(card).scrollMarginTop);
    if (card.getBoundingClientRect().top < covered) card.scrollIntoView({ block: "start" });
  });
})();
