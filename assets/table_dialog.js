// A dialog in which a table is pasted or uploaded. The server reads it, and sends back a form that
// says how; blui/kit/table_form.py has that part. Design and the effect pages each open one.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const TYPING_PAUSE_MS = 400;
  const find = (selector) => document.querySelector(selector);
  const dialog = () => find("#table-reading")?.closest("dialog");
  const allow = (isAllowed) => (dialog().querySelector(".primary").disabled = !isAllowed);

  let owner = {};
  let table = {}; // the file or text, and the user's corrections
  let typingTimer;

  async function read() {
    clearTimeout(typingTimer);
    const asked = (table = { ...table });
    const reply = await owner.read(asked);
    if (!reply?.reading || asked !== table || !dialog()) return null;
    const { name, selectionStart: start, selectionEnd: end } = document.activeElement;
    find("#table-reading").innerHTML = reply.reading;
    const focused = name && find(`#table-reading [name=${name}]`);
    if (focused) focused.focus();
    if (focused && start != null) focused.setSelectionRange(start, end);
    allow(owner.isUsable(reply));
    return reply;
  }

  function readSoon() {
    clearTimeout(typingTimer);
    typingTimer = setTimeout(read, TYPING_PAUSE_MS);
  }

  // Units and columns chosen for one table must not be applied unseen to another.
  function replaceTable(source) {
    const lasting = Object.entries(table.choices).filter(([name]) => owner.lasting?.includes(name));
    table = { ...source, choices: Object.fromEntries(lasting) };
  }

  function choose({ name, value }) {
    table = { ...table, choices: { ...table.choices, [name]: value } };
    for (const stale of owner.resets[name] ?? []) delete table.choices[stale];
  }

  kit.tableDialog = {
    // The owner has `read`, which asks the server; `isUsable`, for its reply; `resets`, the choices
    // that a change to each one undoes; and perhaps `lasting` choices and `readsWhileTyping`.
    open(newOwner, text, choices) {
      [owner, table] = [newOwner, { text, choices }];
      find("#table-text").value = text;
      find("#table-reading").replaceChildren();
      allow(false);
      dialog().showModal();
      if (text) read();
    },
    read,
    table: () => table,
    close() {
      clearTimeout(typingTimer);
      dialog()?.close();
    },
  };
  document.addEventListener("stanton:navigated", kit.tableDialog.close);

  document.addEventListener("input", ({ target, isComposing }) => {
    if (target.id === "table-text") {
      replaceTable({ text: target.value });
      allow(false);
      readSoon();
    } else if (owner.readsWhileTyping && target.matches("#table-reading input")) {
      choose(target);
      if (isComposing) clearTimeout(typingTimer); // a new form would cut the word short
      else readSoon();
    }
  });
  document.addEventListener("compositionend", ({ target }) => {
    if (owner.readsWhileTyping && target.matches("#table-reading input")) readSoon();
  });

  document.addEventListener("change", async ({ target }) => {
    if (target.id === "table-file") {
      allow(false);
      const upload = await kit.chosenFile(target);
      if (!upload) return;
      replaceTable(upload);
      find("#table-text").value = "";
      read();
    } else if (target.closest("#table-reading") && table.choices[target.name] !== target.value) {
      choose(target);
      read();
    }
  });
})();
