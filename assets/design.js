// What only the design page has: its units switch, uploads, a sweep's progress and a target's answer.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const find = (selector) => document.querySelector(selector);
  let answer;

  // The chosen file in base64, or null if there is none or it is too large.
  kit.chosenFile = async function (input) {
    const [[file], { largestFile }] = [input.files, kit.settings()];
    input.value = "";
    if (!file) return null;
    if (file.size > largestFile) {
      kit.showError(`${file.name} is larger than the limit of ${Math.round(largestFile / 1e6)} MB. Nothing was changed.`);
      return null;
    }
    const reader = new FileReader();
    await new Promise((resolve) => ((reader.onloadend = resolve), reader.readAsDataURL(file)));
    return { name: file.name, file: reader.result?.split(",")[1] ?? "" };
  };

  Object.assign(kit.actions, {
    async python(_, button) {
      const reply = await kit.request({ type: "python" });
      if (reply?.copy) kit.copyFrom(button, reply.copy);
    },
    adopt: () => kit.request({ type: "adopt", ...answer }),
    chooseSection: () => find("#section-file").click(),
    chooseCase: () => find("#case-file").click(),
  });

  document.addEventListener("change", async ({ target }) => {
    const type = { "case-file": "load", "section-file": "load-section" }[target.id];
    if (type === "load" && kit.isExportedPage(target.files[0])) return kit.reopen(target.files[0]).then(() => (target.value = ""));
    const upload = type && (await kit.chosenFile(target));
    if (upload) kit.request({ type, ...upload });
  });

  document.addEventListener("stanton:drawn", ({ detail: page }) => {
    if (!find(".design")) return;
    for (const button of document.querySelectorAll(".units button")) {
      button.ariaPressed = button.dataset.value === page.controls[button.dataset.key].text;
    }
    for (const preset of document.querySelectorAll(".presets a")) {
      preset.toggleAttribute("data-current", new URLSearchParams(preset.hash.slice(1)).get("preset") === page.preset);
    }
    answer = page.answer;
    find("[data-action=adopt]").hidden = !answer;
    const { done = [], total = 0 } = page.sweep ?? {};
    Object.assign(find("progress"), { max: total || 1, value: done.length, hidden: done.length === total });
  });
})();
