// Opens a page, sends its requests one at a time, shows the replies and keeps the address up to
// date. The server reads and checks every value; blui/kit/protocol.py lists what it replies.
(function () {
  "use strict";

  const ADDRESS_PAUSE_MS = 150;
  const LONGEST_ADDRESS_WAIT_MS = 1000;
  const PREPARING_PAUSE_MS = 2000;
  const kit = (window.stanton = window.stanton || {});

  let settings = null; // the open page's, if it has controls
  let page = {}; // the last reply that had a figure
  let queue = []; // requests without a reply; the first is in flight
  let shownParts = {};
  let lastStep; // the gesture that made the newest history entry
  let addressTimer, addressDue, preparingTimer;

  // Resolves to the reply; or to null if it was refused, or the page has been left.
  function request(body, { route, gesture } = {}) {
    if (!settings) return Promise.resolve(null);
    const entry = { body, route, gesture };
    entry.answered = new Promise((resolve) => (entry.resolve = resolve));
    if (queue.push(entry) === 1) send(entry);
    return entry.answered;
  }

  // Edits that are waiting merge, so a slow server costs a drag some frames and builds no backlog.
  function edit(edits, gesture) {
    const last = queue.length > 1 && queue.at(-1);
    if (last.body?.type !== "edit") return request({ type: "edit", edits }, { gesture });
    for (const key in edits) delete last.body.edits[key]; // they apply in order
    Object.assign(last.body.edits, edits);
  }

  async function send(entry) {
    const { path, query, packed, resend, sweep, windows } = page;
    const body = { path, query, packed, hold: kit.isMoving() ? windows : null, ...entry.body };
    if (body.edits) body.edits = { ...resend, ...body.edits };
    if (["continue", "csv"].includes(body.type)) body.done = sweep?.done;
    const isCurrent = () => queue[0] === entry;
    const reply = await kit.post(entry.route ?? settings.route, body, isCurrent, settings.patienceMs);
    if (!isCurrent()) return;
    if (reply?.figure) accept(reply, entry);
    queue.shift();
    // The server works on the next request while this reply is drawn.
    if (queue.length) send(queue[0]);
    else if (reply) followUp();
    entry.resolve(reply);
    if (reply) show(reply, body.type === "open");
    else showRefusal(body.type);
  }

  function followUp() {
    if (queue.length) return;
    if (page.fitted === false && !kit.isMoving()) edit({});
    else if (page.sweep?.done.length < page.sweep?.total) request({ type: "continue" });
  }

  function accept(reply, { gesture }) {
    const isAddressNewer = queue.slice(1).some(({ body }) => body.type === "open");
    const change = isAddressNewer ? "keep" : reply.history;
    // A whole drag is one step for the Back button.
    const isStep = change === "push" && (gesture === undefined || gesture !== lastStep);
    if (isStep) writeAddress([]); // as it was before this step
    page = reply;
    if (isStep) {
      history.pushState(null, "", addressOf(page));
      lastStep = gesture;
    } else if (change !== "keep") writeAddressSoon();
  }

  function show(reply, opensLink) {
    if (reply.figure) {
      kit.showControls(reply.controls, opensLink); // first, since a form can set the chart's height
      kit.drawChart(reply.figure);
    }
    showParts(reply.parts ?? {});
    if (reply.preparing) askAgainSoon();
    if (reply.figure) document.dispatchEvent(new CustomEvent("stanton:drawn", { detail: reply }));
  }

  function askAgainSoon() {
    clearTimeout(preparingTimer);
    preparingTimer = setTimeout(() => page.preparing && edit({}), PREPARING_PAUSE_MS);
  }

  function showParts(parts) {
    for (const [id, markup] of Object.entries(parts)) {
      const part = shownParts[id] !== markup && document.getElementById(id);
      if (part) kit.showPart(part, (shownParts[id] = markup));
    }
  }

  function showRefusal(type) {
    kit.showError("The server refused that; it may be too large.");
    if (!["edit", "open"].includes(type)) return;
    // The old result would pass for that of the new settings.
    kit.clearChart();
    showParts({ readouts: "", messages: "", sketch: "" });
  }

  function addressOf({ query, packed }) {
    return location.origin + settings.pathname + kit.splitQuery(query) + (packed ? `#case=${packed}` : "");
  }

  // A query takes in the edits that have had no reply yet, so that following a link loses none.
  function writeAddress(waiting = queue) {
    clearTimeout(addressTimer);
    addressDue = null;
    if (location.pathname !== settings?.pathname) return;
    let { query, packed } = page;
    for (const { body } of waiting) {
      if (body.type === "open") [query, packed] = [kit.joinedQuery(body.query, body.fragment), undefined];
      if (settings.readsFragment) continue; // its edits go into the fragment, once they are answered
      const given = new URLSearchParams(query);
      for (const [key, text] of Object.entries(body.edits ?? {})) query = (given.set(key, text), String(given));
    }
    if (packed || !settings.readsFragment) history.replaceState(null, "", addressOf({ query, packed }));
  }

  // Browsers limit how often the address may change.
  function writeAddressSoon() {
    clearTimeout(addressTimer);
    addressDue ??= performance.now() + LONGEST_ADDRESS_WAIT_MS;
    addressTimer = setTimeout(writeAddress, Math.min(ADDRESS_PAUSE_MS, addressDue - performance.now()));
  }

  function openLink() {
    clearTimeout(addressTimer);
    request({ type: "open", query: location.search, fragment: location.hash });
  }

  function opened(state) {
    if (!state || state.visit !== kit.visit) return;
    const content = document.getElementById(`visit-${state.visit}`);
    if (!content) return void setTimeout(opened, 10, state); // React has yet to put it in
    for (const holder of content.querySelectorAll("[data-html]:empty")) holder.innerHTML = holder.dataset.html;
    kit.arrived();
    if (!state.reply) return document.getElementById(location.hash.slice(1))?.scrollIntoView();
    if (settings) return;
    settings = { ...JSON.parse(content.querySelector(".workbench").dataset.settings), pathname: location.pathname };
    page = state.reply;
    kit.findControls(content, page.controls);
    show(page, true);
    if (settings.readsFragment) openLink();
  }

  const current = () => settings && { ...page, address: addressOf(page) };

  Object.assign(kit, {
    request,
    edit,
    followUp,
    openLink,
    writeAddress,
    settings: () => settings,
    // Whether a control has a newer value than the last reply's.
    isPending: (key) => queue.some(({ body }) => body.type === "open" || body.edits?.[key] !== undefined),
    showError(text) {
      const message = Object.assign(document.createElement("p"), { className: "message error", textContent: text });
      const dialog = document.querySelector("dialog[open] #table-reading");
      if (dialog) dialog.replaceChildren(message);
      else showParts({ problems: message.outerHTML });
    },
    leavePage() {
      kit.forgetControls();
      kit.leaveChart();
      clearTimeout(addressTimer);
      for (const { resolve } of queue) resolve(null);
      [settings, page, queue, shownParts] = [null, {}, [], {}];
    },
    // The page once the requests made so far have their replies, leaving out a sweep's later parts.
    async answered() {
      await queue.findLast(({ body }) => body.type !== "continue")?.answered;
      return current();
    },
    // The page once no request is left.
    async settled() {
      while (queue.length) await queue.at(-1).answered;
      return current();
    },
  });

  window.dash_clientside = window.dash_clientside || {};
  window.dash_clientside.stanton = { start: () => kit.start(), chosen: () => kit.chosen(), opened };
})();
