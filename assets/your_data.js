// "Your data" on an effect page, through table_dialog.js. blui/kit/data_dialog.py reads the table.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const ROUTE = "_data";
  const DIALOG = `<h2 id="data-title">Your data</h2><div class="halves"><div><p id="data-hint"></p>
    <label class="upload">Upload a file<input type="file" id="table-file"></label>
    <small>Text, CSV or a workbook. Or paste columns, with their names and units above them:</small>
    <textarea id="table-text" aria-label="Table text" spellcheck="false"></textarea></div>
    <div id="table-reading"></div></div><div class="actions">
    <button data-action="removeData">Remove it</button><button data-action="closeTable">Cancel</button>
    <button data-action="applyData" class="primary">Show on the chart</button></div>`;
  const OF_COLUMNS = ["x", "value", "x_unit", "unit", "against", "friction"];
  const OWNER = {
    read: (table) => kit.request({ type: "read-data", ...table }, { route: ROUTE }),
    isUsable: (reply) => Boolean(reply.edits),
    resets: { part: OF_COLUMNS, x: ["x_unit", "against"], against: ["x_unit"], value: ["unit", "friction"], quantity: ["value", "unit"] },
    // These describe the rig, so they outlast a corrected table.
    lasting: ["label", "speed", "properties", "fluid", "temperature", "pressure", "density", "viscosity", "specific_heat", "cavity", "cavity_re"],
    readsWhileTyping: true,
  };
  let dialog = null;
  let unfinished = null; // a table that was being worked on when Escape closed the dialog

  function discard() {
    kit.tableDialog.close();
    dialog?.remove();
    dialog = unfinished = null;
  }

  Object.assign(kit.actions, {
    async openData() {
      const reply = await kit.request({ type: "open-data" }, { route: ROUTE });
      if (!reply) return;
      if (unfinished) return dialog.showModal(), kit.tableDialog.read();
      dialog?.remove();
      dialog = document.body.appendChild(document.createElement("dialog"));
      Object.assign(dialog, { id: "your-data", innerHTML: DIALOG });
      dialog.setAttribute("aria-labelledby", "data-title");
      dialog.oncancel = () => (unfinished = kit.tableDialog.table().text || kit.tableDialog.table().file);
      dialog.querySelector("[data-action=closeTable]").onclick = discard;
      dialog.querySelector("#data-hint").innerHTML = reply.hint ?? reply.reading;
      dialog.querySelector("[data-action=removeData]").hidden = !reply.text;
      kit.tableDialog.open(OWNER, reply.text ?? "", reply.choices ?? {});
      dialog.querySelector("textarea").focus();
    },
    // Read once more, since a box may have changed since the last reading.
    async applyData() {
      const edits = (await kit.tableDialog.read())?.edits;
      if (!edits) return;
      kit.change(edits);
      discard();
    },
    removeData() {
      kit.change({ data: "none" });
      discard();
    },
  });

  // Design's dialog has the same ids, so this one must not outlive its page.
  document.addEventListener("stanton:navigated", () => dialog && discard());
})();
