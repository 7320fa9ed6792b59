// Opens a page that was exported as a file, from the link that it holds. The file stays in the browser.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const LARGEST_HEAD = 2_500_000; // bytes; the link comes first, and is at most 1.9 MB

  kit.isExportedPage = (file) => /\.html?$/i.test(file?.name ?? "");

  kit.reopen = async function (file) {
    const head = new DOMParser().parseFromString((await file.slice(0, LARGEST_HEAD).text()).split("<style>")[0], "text/html");
    const link = head.querySelector("meta[name=stanton-link]")?.content ?? "";
    if (/^\/[\w-]+([?#]|$)/.test(link)) return kit.go(kit.route(link.slice(1)));
    const advice = /\.toml$/i.test(file.name) ? " For a case, press Open case on Design; for a lesson, Write a question." : "";
    const problem = `${file.name} is not a page that Stanton exported.${advice}`;
    if (document.getElementById("problems")) kit.showError(problem);
    else window.alert(problem);
  };

  kit.actions.chooseExported = function () {
    const input = Object.assign(document.createElement("input"), { type: "file", accept: ".html,.htm" });
    input.onchange = () => input.files[0] && kit.reopen(input.files[0]);
    input.click();
  };

  // A dialog's own upload field takes what is dropped on it.
  const isForUs = ({ dataTransfer, target }) => dataTransfer.types.includes("Files") && !target.closest?.("dialog, input[type=file]");
  document.addEventListener("dragover", (event) => isForUs(event) && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!isForUs(event)) return;
    event.preventDefault();
    kit.reopen(event.dataTransfer.files[0]);
  });
})();
