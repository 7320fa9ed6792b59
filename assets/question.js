// The editor in which a lecturer writes a question. It stands beside the page, whose controls set
// the before and the after. blui/kit/question_editor.py checks the draft and makes its link and file.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const ROUTE = "_question";
  const [FEWEST_CHOICES, MOST_CHOICES] = [2, 6];
  const TEXTS = ["title", "question", "reason"];
  const SIDES = { before: "Before", after: "After" };
  const sideRow = ([side, name]) => `<div class="side" data-side="${side}"><b>${name}</b><span></span>
    <button data-do="take" aria-label="Set ${side}" title="Use the page's present settings">Set</button>
    <button data-do="show" aria-label="Show ${side}" title="Put these settings on the page">Show</button></div>`;
  const EDITOR = `<h2 id="editor-title">Your question</h2>
    <button data-do="close" class="dismiss" aria-label="Close the editor" title="The draft stays until this tab is closed">×</button>
    <div class="starts"><button data-do="blank">New</button><button data-do="choose">Open a file</button>
    <button data-do="recall">Use the lesson on show</button><button data-do="undo">Back to my last draft</button>
    <input type="file" accept=".toml,.txt" hidden><select aria-label="Lesson in the file" hidden></select></div>
    <label>Title<input name="title" autocomplete="off" placeholder="It should not give the answer away"></label>
    <label>Question<textarea name="question" rows="3" placeholder="Re_x gives a subscript"></textarea></label>
    <fieldset name="guesses"><legend>Choices, with the right one marked</legend><div></div>
    <button data-do="add">Add a choice</button></fieldset>
    <label>Explanation<textarea name="reason" rows="3" placeholder="Shown after the guess"></textarea></label>
    ${Object.entries(SIDES).map(sideRow).join("")}
    <div class="findings" role="status"></div>
    <div class="actions"><button data-do="preview">Preview</button>
    <button data-do="copy" class="primary">Copy its link</button><button data-do="save">Save its file</button></div>`;
  const CHOICE = `<input type="radio" name="answer"><input type="text" autocomplete="off"><button data-do="remove">×</button>`;

  const blank = () => ({ title: "", question: "", reason: "", guesses: ["", "", ""], answer: null, before: null, after: null });
  const isBlank = (draft) => JSON.stringify(draft) === JSON.stringify(blank());
  const unstored = {}; // for a browser that refuses storage
  let editor = null;
  let path = null; // of the page that `state` belongs to
  let state; // the `draft`, the `last` one that it replaced, and whether the editor `isOpen`
  let inFile = []; // the drafts of the file that was opened last
  let lessonOnShow = "none";
  const find = (selector) => editor.querySelector(selector);

  function stored(page) {
    try {
      unstored[page] ??= JSON.parse(sessionStorage.getItem(`stanton-question ${page}`));
    } catch {
      // the draft then lasts until the page is loaded again
    }
    return (unstored[page] ??= { draft: blank() });
  }

  function store(page = path) {
    try {
      sessionStorage.setItem(`stanton-question ${page}`, JSON.stringify(stored(page)));
    } catch {
      // as above
    }
  }

  function showChoices() {
    const { guesses, answer } = state.draft;
    const rows = guesses.map((text, index) => {
      const row = Object.assign(document.createElement("div"), { innerHTML: CHOICE });
      const [mark, box, remove] = row.children;
      row.dataset.index = index;
      Object.assign(mark, { checked: index === answer, ariaLabel: `Choice ${index + 1} is right` });
      Object.assign(box, { value: text, ariaLabel: `Choice ${index + 1}` });
      Object.assign(remove, { disabled: guesses.length <= FEWEST_CHOICES, ariaLabel: `Remove choice ${index + 1}` });
      return row;
    });
    find("fieldset div").replaceChildren(...rows);
    find("[data-do=add]").hidden = guesses.length >= MOST_CHOICES;
  }

  function showStarts() {
    find("[data-do=undo]").hidden = !state.last;
    find("[data-do=recall]").hidden = lessonOnShow === "none";
    const options = inFile.map(({ title }) => new Option(title));
    find("select").replaceChildren(...options);
    find("select").hidden = options.length < 2;
    find("select").selectedIndex = inFile.findIndex(({ name, page }) => name === state.draft.name && page === path);
  }

  function showSides(described = {}) {
    for (const row of editor.querySelectorAll(".side")) {
      const isSet = state.draft[row.dataset.side] !== null;
      row.querySelector("span").innerHTML = described[row.dataset.side] ?? (isSet ? "" : "Move the sliders, then press Set");
      row.querySelector("[data-do=show]").hidden = !isSet;
    }
  }

  function showFindings({ findings = "", invalid = [] }) {
    find(".findings").innerHTML = findings;
    for (const name of TEXTS) find(`[name=${name}]`).ariaInvalid = invalid.includes(name);
    if (invalid.length || find(".findings .error")) find(".findings").scrollIntoView({ block: "nearest" });
  }

  function showDraft() {
    for (const name of TEXTS) find(`[name=${name}]`).value = state.draft[name];
    showChoices();
    showStarts();
    showSides();
    showFindings({});
    if (state.draft.before !== null || state.draft.after !== null) check();
  }

  // The reply; or null if it was refused, or is about a draft that has been replaced.
  async function check({ take, finish } = {}) {
    const { draft } = state;
    const reply = await kit.request({ type: "check-question", draft, take, finish }, { route: ROUTE });
    if (!reply || !editor || draft !== state.draft) return null;
    if (take) draft[take] = reply[take];
    store();
    showSides(reply.described);
    showFindings(reply);
    return reply;
  }

  function open() {
    state.isOpen = true;
    store();
    if (editor) return;
    editor = Object.assign(document.createElement("section"), { id: "question-editor", innerHTML: EDITOR });
    editor.setAttribute("aria-labelledby", "editor-title");
    Object.assign(editor, { oninput: typed, onchange: chosen, onclick: pressed });
    document.querySelector(".workbench").append(editor);
    showDraft();
  }

  function replaceDraft({ page = path, data, ...draft }) {
    const held = stored(page);
    const [old, fresh] = [held.draft, { ...blank(), ...draft }];
    if (!isBlank(old) && JSON.stringify(old) !== JSON.stringify(fresh)) held.last = old;
    Object.assign(held, { draft: fresh, isOpen: true });
    store(page);
    if (page === path && editor) showDraft();
  }

  function startFromFile(draft) {
    replaceDraft(draft);
    const query = [draft.before, draft.data && `data=${draft.data}`].filter(Boolean).join("&");
    kit.go(kit.keeping(`${kit.route(draft.page.slice(1))}?${query}`, []));
  }

  async function recall() {
    const [draft] = (await kit.request({ type: "recall-question" }, { route: ROUTE }))?.drafts ?? [];
    if (draft) replaceDraft(draft);
  }

  async function preview() {
    const reply = await check({ finish: true });
    if (reply?.link) await kit.go(`${location.pathname}?${reply.link}`);
    return Boolean(reply?.link);
  }

  const BUTTONS = {
    close() {
      state.isOpen = false;
      editor.remove();
      editor = null;
      document.querySelector("[data-action=writeQuestion]").focus();
    },
    blank: () => replaceDraft(blank()),
    undo: () => replaceDraft(state.last),
    choose: () => find("[type=file]").click(),
    recall,
    add() {
      state.draft.guesses.push("");
      showChoices();
      find("fieldset div > :last-child [type=text]").focus();
    },
    remove(button) {
      const [{ draft }, index] = [state, Number(button.parentElement.dataset.index)];
      draft.guesses.splice(index, 1);
      if (draft.answer === index) draft.answer = null;
      else if (draft.answer > index) draft.answer--;
      showChoices();
      find("[data-do=add]").focus();
    },
    take: (button) => check({ take: button.parentElement.dataset.side }),
    show: (button) => kit.go(kit.keeping(`${location.pathname}?${state.draft[button.parentElement.dataset.side]}`, [])),
    async preview() {
      if ((await preview()) && (await kit.answered())) document.getElementById("lesson").scrollIntoView({ block: "nearest" });
    },
    // The page's own button does the copying, so that the link gets the same address and advice.
    async copy(button) {
      if (await preview()) kit.actions.copy({}, button);
    },
    async save() {
      const file = (await check({ finish: true }))?.file;
      if (file) kit.save(file.name, file.text);
    },
  };

  function pressed({ target }) {
    BUTTONS[target.dataset.do]?.(target);
    store();
  }

  function typed({ target }) {
    const index = Number(target.closest("[data-index]")?.dataset.index);
    if (TEXTS.includes(target.name)) state.draft[target.name] = target.value;
    else if (target.type === "radio") state.draft.answer = index;
    else if (target.type === "text") state.draft.guesses[index] = target.value;
    target.removeAttribute("aria-invalid");
    store();
  }

  async function chosen({ target }) {
    if (target.matches("select")) return startFromFile(inFile[target.selectedIndex]);
    const upload = target.type === "file" && (await kit.chosenFile(target));
    const reply = upload && (await kit.request({ type: "load-lessons", ...upload }, { route: ROUTE }));
    if (!reply || !editor) return;
    if (!reply.drafts.length) return showFindings(reply);
    inFile = reply.drafts;
    startFromFile(inFile.find(({ page }) => page === path) ?? inFile[0]);
  }

  kit.actions.writeQuestion = async function () {
    open();
    if (lessonOnShow === "own") await recall();
    editor?.querySelector("[name=title]").focus();
  };

  // The editor belongs to one page, and comes back with its draft when that page does.
  document.addEventListener("stanton:drawn", ({ detail: page }) => {
    const opener = document.querySelector("[data-action=writeQuestion]");
    const lesson = page.controls.lesson?.text ?? "none";
    if (editor && (page.path !== path || !editor.isConnected)) editor = (editor.remove(), null);
    if (!opener) return;
    [path, state] = [page.path, stored(page.path)];
    const label = lesson === "own" ? "Edit this question" : "Write a question";
    if (opener.textContent !== label) opener.textContent = label;
    const hasChanged = lesson !== lessonOnShow;
    lessonOnShow = lesson;
    if (state.isOpen && !editor) open();
    else if (editor && hasChanged) showStarts();
  });
})();
