// The design page's use of table_dialog.js. Nothing reaches the case until "Use this table".
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const find = (selector) => document.querySelector(selector);
  let target; // the key of the case that the table is for

  const OWNER = {
    read: (table) => kit.request({ type: "read-table", target, ...table }),
    isUsable: (reply) => !reply.refused,
    resets: { part: ["x", "value", "x_unit", "unit"], x: ["x_unit", "axial"], value: ["unit", "quantity"], quantity: ["unit"] },
  };

  kit.actions.openTable = async function (data) {
    const dialog = (await kit.request({ type: "open-table", target: data.target }))?.dialog;
    if (!dialog) return;
    target = data.target;
    find("#dialog-title").textContent = dialog.title;
    find("[data-type=clear-measurements]").hidden = !(target === "measurements" && dialog.text);
    kit.tableDialog.open(OWNER, dialog.text, { decimal: "point" });
  };

  kit.actions.closeTable = function ({ type }) {
    if (type) kit.request({ ...kit.tableDialog.table(), target, type });
    kit.tableDialog.close();
  };
})();
