// Asking the server, and saying so while it is away. It keeps no state, so asking twice is harmless.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const PAUSES_MS = [0, 300, 1000, 2000]; // the first tries get past a worker that has just died
  const GIVE_UP_MS = 60000;
  const away = new Set();

  kit.setAway = function (asker, isAway) {
    away[isAway ? "add" : "delete"](asker);
    document.body.classList.toggle("disconnected", away.size > 0);
  };

  // The reply; or null if the server refuses, or once `isCurrent` says that it is not wanted.
  async function ask(route, body, isCurrent, missed) {
    const address = document.querySelector("nav .brand").pathname + route;
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body };
    for (let tries = 0; isCurrent(); tries++) {
      try {
        const response = await fetch(address, { ...request, signal: AbortSignal.timeout(GIVE_UP_MS) });
        if (response.ok) return await response.json();
        if (response.status <= 500) return null; // above that, a proxy has lost the server
      } catch {
        // no answer, or half of one
      }
      if (tries > 0) missed();
      await new Promise((resolve) => setTimeout(resolve, PAUSES_MS[tries] ?? PAUSES_MS.at(-1)));
    }
    return null;
  }

  kit.post = async function (route, request, { isCurrent, patience = 3000 }) {
    const asker = Symbol(route);
    const missed = () => kit.setAway(asker, isCurrent());
    const timer = setTimeout(missed, patience);
    const reply = await ask(route, JSON.stringify(request), isCurrent, missed);
    clearTimeout(timer);
    kit.setAway(asker, false);
    return isCurrent() ? reply : null;
  };

  kit.save = function ({ name, download }) {
    const link = Object.assign(document.createElement("a"), { download: name });
    link.href = URL.createObjectURL(new Blob([download]));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };

  // A page has come, so the requests of the one before it no longer count.
  kit.setPresent = function () {
    for (const asker of away) if (asker !== "plotly") kit.setAway(asker, false);
  };
})();
