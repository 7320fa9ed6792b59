// The Share dialog's "Download interactive page". blui/server/exporting.py answers it.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});
  const BUSY_PAUSE_MS = 2000;
  const FORM = `<h3>Send a file</h3>
    <p>The chart on show, as one HTML file that opens offline, with no Stanton. Its sliders stop at values computed now.</p>
    <label class="title">Title <input name="title" maxlength="100" placeholder="optional" autocomplete="off"></label>
    <fieldset><legend>Sliders that work, up to three</legend></fieldset>
    <div class="actions"><button name="download" class="primary" disabled>Download interactive page</button>
    <button name="cancel" hidden>Cancel</button>
    <label>Frames <input name="frames" size="8" inputmode="numeric" placeholder="automatic" autocomplete="off"></label></div>
    <progress hidden aria-label="Frames computed"></progress><p role="status"></p>`;

  // Each line of the reply, as it arrives.
  async function* lines(body, signal) {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal };
    const response = await fetch(kit.route("_export"), request);
    if (!response.ok) return yield { error: "The server refused that; it may be too large." };
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let [unfinished, chunk] = [""];
    while (!(chunk = await reader.read()).done) {
      const [first, ...more] = chunk.value.split("\n");
      const pieces = [unfinished + first, ...more];
      unfinished = pieces.pop();
      for (const line of pieces) yield JSON.parse(line);
    }
  }

  kit.offerFile = async function (link, section, dialog) {
    section.innerHTML = FORM;
    const find = (selector) => section.querySelector(selector);
    const [download, cancel, progress] = ["[name=download]", "[name=cancel]", "progress"].map(find);
    const ticked = () => [...section.querySelectorAll(":checked")].map((box) => box.value);
    const say = (textContent, level) => Object.assign(find("[role=status]"), { textContent, className: level ? `message ${level}` : "" });
    let stopper;

    // The reply's last line, or nothing if it failed or was cancelled.
    async function ask(body) {
      const { signal } = (stopper = new AbortController());
      try {
        for await (const line of lines({ link, ...body }, signal)) {
          if (line.error) return void say(line.error, "error");
          if (line.busy) {
            say("Waiting for someone else's export to finish…");
            await new Promise((resolve) => setTimeout(resolve, BUSY_PAUSE_MS));
            signal.throwIfAborted();
            return ask(body);
          }
          if (!line.total) return line;
          Object.assign(progress, { max: line.total, value: line.done });
          say(`Computing ${line.total} frames…`);
        }
      } catch {
        if (signal.aborted) return void say("");
      }
      say("The server stopped answering, so no file was made.", "error");
    }

    function setWorking(isWorking) {
      download.disabled = find("fieldset").disabled = isWorking;
      cancel.hidden = progress.hidden = !isWorking;
      progress.removeAttribute("value");
      (isWorking ? cancel : download).focus();
    }

    dialog.addEventListener("close", (cancel.onclick = () => stopper.abort()));
    download.onclick = async () => {
      setWorking(true);
      say("Planning…");
      const file = await ask({ sliders: ticked().join(","), frames: find("[name=frames]").value, title: find("[name=title]").value });
      setWorking(false);
      if (!file) return;
      kit.save(file.name, file.download);
      say(`Saved ${file.name}: ${file.about}`);
    };

    const offer = await ask({ type: "offer" });
    if (!offer) return;
    for (const { key, name, isUsual } of offer.sliders) {
      const box = Object.assign(document.createElement("input"), { type: "checkbox", value: key, checked: isUsual });
      find("fieldset").appendChild(document.createElement("label")).append(box, Object.assign(document.createElement("span"), { innerHTML: name }));
    }
    section.onchange = () => section.querySelectorAll("[type=checkbox]").forEach((box) => (box.disabled = !box.checked && ticked().length >= offer.most));
    section.onchange();
    download.disabled = false;
  };
})();
