// The design page. It holds the packed case, posts one action at a time, and shows the reply.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const PATIENCE_MS = 20000; // longer than the server allows a study
  const find = (selector) => document.querySelector(selector);

  let visit = null;
  let shown = {}; // the last reply that drew the page
  let queue = Promise.resolve();
  const queued = new Set(); // the actions that have had no reply
  let largestFile;

  async function post(action, isCurrent) {
    const request = { packed: shown.packed, ...action };
    const reply = await kit.post("_design", request, { isCurrent, patience: PATIENCE_MS });
    if (!reply && isCurrent()) complain("The server refused that; it may be too large.");
    return reply;
  }

  function complain(text) {
    const place = find("dialog[open] #table-reading") ?? find("#problems");
    const message = Object.assign(document.createElement("p"), { className: "message error" });
    message.textContent = `${text} The case is as it was.`;
    place.replaceChildren(message);
  }

  // In order, because each action applies to the case that the one before it made.
  function act(action) {
    const mine = visit;
    const isCurrent = () => mine === kit.visit;
    queued.add(action);
    queue = queue.then(async () => {
      const reply = await post(action, isCurrent).finally(() => queued.delete(action));
      if (!reply || !isCurrent()) return;
      if (reply.figure) draw(reply, action);
      return reply;
    });
    const done = queue;
    queue = queue.catch(() => complain("The reply could not be read."));
    return done;
  }

  function draw(reply, action) {
    const changed = reply.packed !== shown.packed;
    shown = reply;
    for (const [id, markup] of Object.entries(reply.parts)) find(`#${id}`).innerHTML = markup;
    for (const entry of document.querySelectorAll("[data-field]")) fill(entry, reply, action);
    for (const button of document.querySelectorAll("[data-set]")) {
      const state = button.role === "tab" ? "aria-selected" : "aria-pressed";
      button.setAttribute(state, reply.fields[button.dataset.set].text === button.value);
    }
    kit.drawChart(reply.figure); // after the fields, which set its height
    document.dispatchEvent(new CustomEvent("stanton:drawn"));
    find("[data-do=adopt]").hidden = !reply.answer;
    const { done = [], total = 0 } = reply.sweep ?? {};
    Object.assign(find("progress"), { max: total || 1, value: done.length, hidden: done.length === total });
    if (done.length < total && queued.size === 0) act({ type: "continue", done });
    // A change to the case is a step in the history, so Back undoes it.
    const isStep = changed && action.type !== "open" && !action.field?.startsWith("view.");
    if (!(reply.refused && action.type === "open")) {
      history[isStep ? "pushState" : "replaceState"](null, "", `${location.pathname}#case=${reply.packed}`);
    }
  }

  function fill(entry, reply, action) {
    const { hidden, text, unit, options } = reply.fields[entry.dataset.field];
    const isEdited = action.field === entry.dataset.field;
    entry.parentElement.hidden = hidden;
    entry.setAttribute("aria-invalid", isEdited && reply.refused);
    if (options) {
      if (entry.dataset.options !== options) entry.innerHTML = entry.dataset.options = options;
    } else {
      entry.nextElementSibling.textContent = unit;
    }
    // A refused text stays to be corrected, and so does one that is still being typed.
    const isTyping = entry === document.activeElement && entry.value !== entry.dataset.sent;
    if ([...queued].some(({ field }) => field === entry.dataset.field)) return;
    if (!options && ((isEdited && reply.refused) || isTyping)) return;
    if (entry.value !== text) entry.value = text;
    entry.dataset.sent = text;
  }

  // The chosen file in base64, or null if there is none or it is too large.
  async function chosenFile(input) {
    const [file] = input.files;
    input.value = "";
    if (!file) return null;
    if (file.size > largestFile) {
      complain(`${file.name} is larger than the limit of ${Math.round(largestFile / 1e6)} MB.`);
      return null;
    }
    const reader = new FileReader();
    await new Promise((resolve) => ((reader.onloadend = resolve), reader.readAsDataURL(file)));
    return { name: file.name, file: reader.result?.split(",")[1] ?? "" };
  }

  const actions = {
    copy: (button) => queue.then(() => kit.copyFrom(button, location.href)),
    share: () => queue.then(() => kit.share(location.href)),
    python: async (button) => kit.copyFrom(button, (await act({ type: "python" })).copy),
    adopt: () => act({ type: "adopt", ...shown.answer }),
    "choose-case": () => find("#case-file").click(),
  };
  for (const type of ["toml", "csv", "report"]) {
    actions[type] = async () => {
      const reply = await act({ type, address: location.href, done: shown.sweep?.done });
      if (reply?.download) kit.save(reply);
    };
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest(".design button");
    if (button?.dataset.set) act({ type: "edit", field: button.dataset.set, text: button.value });
    actions[button?.dataset.do]?.(button);
  });

  document.addEventListener("change", async ({ target }) => {
    if (target.dataset.field) {
      target.dataset.sent = target.value;
      act({ type: "edit", field: target.dataset.field, text: target.value });
    } else if (target.id === "case-file") {
      const upload = await chosenFile(target);
      if (upload) act({ type: "load", ...upload });
    }
  });

  kit.design = {
    act,
    chosenFile,
    hasMeasurements: () => shown.measured,
    isEditing: () => [...queued].some(({ type }) => type === "edit"),
    edited: () => queue,
    idle: async () => {
      while (queued.size) await queue;
    },
    start(state) {
      [visit, shown, largestFile] = [state.visit, {}, state.largestFile];
      for (const [id, markup] of Object.entries(state.parts)) find(`#${id}`).innerHTML = markup;
      kit.drawChart(state.figure);
      act({ type: "open", fragment: location.hash, query: location.search });
    },
  };
})();
