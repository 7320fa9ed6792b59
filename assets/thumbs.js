// Follows the slider that is under the hand. A Dash callback would tell of each move a frame
// later, and at the cost of several passes over every component.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  let held = null; // the slider last touched

  const watcher = new MutationObserver(() => {
    kit.thumbMoved(held.key, Number(held.thumb.getAttribute("aria-valuenow")));
  });

  function hold({ target }) {
    const thumb = target.closest?.(".mantine-Slider-root")?.querySelector("[role=slider]");
    if (!thumb || thumb === held?.thumb) return;
    held = { thumb, key: JSON.parse(thumb.closest(".control").id).key };
    watcher.disconnect();
    watcher.observe(thumb, { attributeFilter: ["aria-valuenow"] });
  }

  for (const type of ["pointerdown", "keydown"]) document.addEventListener(type, hold, true);

  // The kit is about to move this slider itself, which is no move of the user's.
  kit.releaseThumb = function (key) {
    if (held?.key !== key) return;
    watcher.disconnect();
    held = null;
  };
})();
