// Follows the app's own links, and the Back button, without loading the app again.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const PATIENCE_MS = 4000;
  const MOST_PATIENCE_MS = 15000;
  let visits = 0;
  let openPath, retryTimer;

  // Dash does not report a lost request, so the page is asked for until it comes.
  function ask(patience) {
    kit.visit = String(++visits);
    const address = { path: location.pathname, query: `?${kit.joinedQuery(location.search, location.hash)}`, visit: kit.visit };
    window.dash_clientside.set_props("address", { data: address });
    clearTimeout(retryTimer);
    retryTimer = setTimeout(() => {
      kit.setOverdue("page", true);
      ask(Math.min(1.5 * patience, MOST_PATIENCE_MS));
    }, patience);
  }

  kit.arrived = function () {
    clearTimeout(retryTimer);
    document.getElementById("content").inert = false;
    for (const name of ["page", "request"]) kit.setOverdue(name, false);
  };

  function open() {
    document.dispatchEvent(new CustomEvent("stanton:navigated"));
    // Within a page of fixed text, the browser goes to the anchor by itself.
    if (location.pathname === openPath && document.getElementById("fixed")) return;
    openPath = location.pathname;
    if (location.pathname === kit.settings()?.pathname) return kit.openLink();
    kit.leavePage();
    document.getElementById("content").inert = true; // the old page's controls no longer work
    ask(PATIENCE_MS);
    document.title = "Stanton";
    for (const item of document.querySelectorAll("nav a:not(.brand)")) {
      const isCurrent = item.pathname === location.pathname.replace(/\/$/, "");
      item.setAttribute("aria-current", isCurrent ? "page" : "false");
      if (isCurrent) document.title = `${item.textContent} · Stanton`;
    }
  }

  kit.start = open;

  // The server writes a link with all of its keys in the query. The long ones move to the fragment.
  function withFragment(address) {
    const url = new URL(address, location.href);
    if (!kit.splitQuery(url.search.slice(1)).includes("#")) return url.href;
    return url.origin + url.pathname + kit.splitQuery(kit.joinedQuery(url.search, url.hash));
  }

  // A new history entry, so that Back undoes a preset or a reset.
  kit.go = async function (address) {
    // A design's edit is in the address only once it has been answered.
    if (kit.settings()?.readsFragment) await Promise.race([kit.answered(), new Promise((r) => setTimeout(r, PATIENCE_MS))]);
    const before = location.pathname;
    kit.writeAddress();
    history.pushState(null, "", withFragment(address));
    if (location.pathname !== before) window.scrollTo(0, 0);
    open();
  };

  // The address, with some of the open page's link keys carried over, unless it has its own.
  // Within a page, the user's data always stays.
  kit.keeping = function (address, keys) {
    kit.writeAddress();
    const url = new URL(address, location.href);
    const [now, own] = [location, url].map(({ search, hash }) => new URLSearchParams(kit.joinedQuery(search, hash)));
    const wanted = url.pathname === location.pathname ? new Set([...keys, "data"]) : keys;
    const kept = [...wanted].filter((key) => now.has(key) && !own.has(key)).map((key) => [key, now.get(key)]);
    url.search = [url.search.slice(1), new URLSearchParams(kept).toString()].filter(Boolean).join("&");
    return withFragment(url);
  };

  // For a link that the browser itself is about to open in a new tab, or copy.
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      const link = target.closest?.("a[data-internal], #source");
      if (link?.href && withFragment(link.href) !== link.href) link.href = withFragment(link.href);
    });
  }

  window.addEventListener("popstate", open);
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-internal]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (!link.closest(".panel")) return kit.go(link.href);
    // A preset can be compared with the pins, under the chosen closure; a lesson brings its own.
    const kept = link.closest(".presets") ? ["pins", "closure", "band"] : [];
    kit.go(kit.keeping(link.href, [...kept, "display", "controls"]));
  });
})();
