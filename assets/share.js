// Copy link, the Share dialog, and the embedded and large-type displays that it leads to.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const setDisplay = (display) => (document.documentElement.dataset.display = display ?? "page");
  const OTHER_WAYS = `Or start Stanton with <code>stanton --share</code>, for a link that works on your
    network; or put <code>stanton export --site DIR</code> on a web host.`;
  const COPIED = `<p><b>Copied, but this link opens only on this computer.</b> To reach someone else, send a file.</p>
    <div class="actions"><button data-action="share" class="primary">Download interactive page…</button></div><p>${OTHER_WAYS}</p>`;
  const DIALOG = `<h2 id="share-title">Share</h2><div class="halves"><div class="qr"></div><div>
    <p class="message warning" hidden>This link, its QR code and its embedding work only on this computer.
    To reach someone else, send a file. ${OTHER_WAYS}</p>
    <section class="as-file"></section>
    <section class="embedding"><h3>Embed in a course page</h3>
    <fieldset><legend>Controls to show</legend></fieldset>
    <label class="with-lesson"><input type="checkbox" name="lesson" checked>Ask the question there too</label>
    <textarea readonly aria-label="HTML to embed" rows="3"></textarea></section>
    <div class="actions"><button name="copy">Copy HTML</button>
    <button name="present">Large type</button>
    <button name="close" autofocus>Close</button></div></div></div>`;

  const isLocal = (address) => /^((.*\.)?localhost\.?|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(new URL(address).hostname);

  // With the address that others can open, if the server has one and this page was opened without it.
  kit.forOthers = function (address) {
    const origin = document.querySelector("meta[name=shared-origin]")?.content;
    return origin && isLocal(address) ? origin + address.slice(location.origin.length) : address;
  };

  kit.copyLink = async function ({ address }, button) {
    kit.writeAddress();
    const link = kit.forOthers(address);
    await kit.copyFrom(button, link);
    if (!isLocal(link) || document.getElementById("only-here")) return;
    const note = Object.assign(document.createElement("div"), { id: "only-here", role: "status" });
    button.after(note);
    note.innerHTML = COPIED;
  };

  const closeNote = () => document.getElementById("only-here")?.remove();
  document.addEventListener("pointerdown", ({ target }) => target.closest("#only-here") || closeNote());
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closeNote());

  function snippet(address, section) {
    const url = new URL(address);
    const keys = [...section.querySelectorAll("fieldset input:checked")].map((box) => box.value);
    if (!section.querySelector("[name=lesson]:checked")) {
      for (const key of ["lesson", "guess"]) url.searchParams.delete(key);
      url.hash = url.hash.slice(1).split("&").filter((pair) => !pair.startsWith("question=")).join("&");
    }
    url.searchParams.set("display", "embed");
    url.searchParams.set("controls", keys.join(",") || "none");
    const frame = Object.assign(document.createElement("iframe"), { src: url.href, title: document.title });
    const height = 520 + 50 * Math.ceil(keys.length / 2) + 220 * url.searchParams.has("lesson");
    frame.setAttribute("style", `width:100%;height:${height}px;border:0`);
    return frame.outerHTML;
  }

  function offerEmbedding(address, section) {
    const rows = document.querySelectorAll(".panel > .control:not([hidden]), #sliders .field:not([hidden], .switch *)");
    const first = [...rows].find((row) => row.matches(".number, .field"));
    for (const row of rows) {
      const settings = { type: "checkbox", value: row.dataset.control, checked: row === first };
      const label = section.querySelector("fieldset").appendChild(document.createElement("label"));
      label.append(Object.assign(document.createElement("input"), settings), row.querySelector(".caption").textContent);
    }
    if (!new URL(address).searchParams.has("lesson")) section.querySelector(".with-lesson").remove();
    section.onchange = () => (section.querySelector("textarea").value = snippet(address, section));
    section.onchange();
  }

  kit.share = async function (page) {
    closeNote();
    const address = kit.forOthers(page.address);
    const dialog = document.body.appendChild(document.createElement("dialog"));
    Object.assign(dialog, { id: "share", innerHTML: DIALOG, onclose: () => dialog.remove() });
    dialog.setAttribute("aria-labelledby", "share-title");
    dialog.querySelector(".warning").hidden = !isLocal(address);
    kit.offerFile(address, dialog.querySelector(".as-file"), dialog);
    offerEmbedding(address, dialog.querySelector(".embedding"));
    dialog.onclick = ({ target }) => {
      if (target.name === "copy") kit.copyFrom(target, dialog.querySelector("textarea").value);
      if (target.name === "present") kit.change({ display: "present" });
      if (["present", "close"].includes(target.name)) dialog.close();
    };
    dialog.showModal();
    // Large type is for the projector, not for the phones that scan it.
    const link = address.replace(/([?&])display=present(&|(?=#)|$)/, "$1").replace(/[?&](?=#|$)/, "");
    // No code holds 3000 bytes, and a design's whole link would be over the route's limit.
    const reply = await kit.request({ address: link.slice(0, 3000), packed: undefined }, { route: "_qr" });
    dialog.querySelector(".qr").innerHTML = reply?.qr ?? "";
  };

  // At once, so that an embedded page never shows its menu.
  const fromAddress = () => setDisplay(new URLSearchParams(location.search).get("display"));
  fromAddress();
  document.addEventListener("stanton:navigated", fromAddress);
  document.addEventListener("stanton:drawn", ({ detail: page }) => {
    setDisplay(page.display ?? page.controls.display?.text ?? new URLSearchParams(location.search).get("display"));
    const whole = new URLSearchParams(page.query);
    for (const key of ["display", "controls"]) whole.delete(key);
    document.getElementById("source").href = location.pathname + (page.packed ? `#case=${page.packed}` : `?${whole}`);
  });
})();
