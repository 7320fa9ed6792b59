// The design page's tables of pinned designs and of measurements, its Export menu, and its bar chart.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});

  document.addEventListener("stanton:drawn", ({ detail: page }) => {
    for (const [id, innerHTML] of Object.entries(page.tables ?? {})) {
      const holder = document.getElementById(id);
      if (!holder || holder.shown === innerHTML) continue;
      kit.patchHtml(holder, innerHTML);
      holder.shown = innerHTML;
    }
  });

  // The chart of what matters grows, so that each bar has room for its name.
  document.addEventListener("stanton:drawn", ({ detail: page }) => {
    if (!page.packed) return;
    const bars = page.figure.data.filter(({ type }) => type === "bar").flatMap(({ y }) => y).length;
    document.getElementById("chart").style.minHeight = bars ? `${90 + 16 * bars}px` : "";
  });

  document.addEventListener("change", async ({ target }) => {
    if (!target.dataset.pin) return;
    await kit.request({ type: "rename-pin", index: Number(target.dataset.pin), name: target.value });
    // The name as it was kept, which is the old one if the new was refused.
    setTimeout(() => (target.value = target.defaultValue));
  });

  // The menu stays open for a second download, until a click elsewhere or Escape.
  for (const type of ["pointerdown", "keydown"]) {
    document.addEventListener(type, ({ target, key }) => {
      const menu = document.querySelector(".menu[open]");
      if (menu && (key ? key === "Escape" : !menu.contains(target))) menu.open = false;
    });
  }

  Object.assign(kit.actions, {
    pinDesign: () => kit.request({ type: "pin" }),
    changePin: ({ type, index }) => kit.request({ type, index: Number(index) }),
  });
})();
