// Opens and closes the menu's list of effects, and names the open page on its button.
// It uses no other script, so that a page without Dash can have the same menu.
(function () {
  "use strict";

  const find = (selector) => document.querySelector(`nav .effects ${selector}`);
  const isInside = (element) => Boolean(element?.closest?.("nav .effects"));
  const isOpen = () => find("button")?.getAttribute("aria-expanded") === "true";

  function setOpen(wanted) {
    if (wanted !== isOpen()) find("button").setAttribute("aria-expanded", wanted);
  }

  function close() {
    // Focus would otherwise be lost with the link that holds it.
    if (isInside(document.activeElement)) find("button").focus({ preventScroll: true });
    setOpen(false);
  }

  function nameCurrentPage() {
    find(".current")?.replaceChildren(find("[aria-current=page]")?.textContent ?? "");
  }

  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => isInside(target) || setOpen(false), true);
  }
  document.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
    if (!isInside(target)) return;
    if (target.closest("button")) setOpen(!isOpen());
    else if (target.closest("a") && !(ctrlKey || metaKey || shiftKey)) close();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return close();
    if (!isInside(event.target) || event.altKey || event.ctrlKey || event.metaKey) return;
    const links = [...find(".groups").querySelectorAll("a")];
    const now = links.indexOf(event.target);
    const next = { ArrowDown: now + 1, ArrowUp: Math.max(now, 0) - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || !links.length) return;
    event.preventDefault();
    setOpen(true);
    links.at(next % links.length).focus();
  });

  new MutationObserver(nameCurrentPage).observe(document, { subtree: true, attributeFilter: ["aria-current"] });
  document.addEventListener("DOMContentLoaded", nameCurrentPage);
  nameCurrentPage();
})();
