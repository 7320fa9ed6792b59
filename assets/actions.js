// What buttons do. A button's `data-action` names a function, which gets the button's other data.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // The clipboard API needs https or localhost, which a classroom server may not have.
      const field = document.body.appendChild(document.createElement("textarea"));
      field.style.position = "fixed";
      field.value = text;
      field.select();
      const copied = document.execCommand("copy");
      field.remove();
      return copied;
    }
  }

  kit.copyFrom = async function (button, text) {
    if (!(await copy(text))) return window.prompt("Copy this:", text);
    button.dataset.done = "Copied";
    setTimeout(() => delete button.dataset.done, 1500);
  };

  function picture(page, { format }) {
    // The link goes under the chart, so that a picture on a slide says how it was made.
    const { data, layout } = document.querySelector("#chart .js-plotly-plot");
    // What follows a "#" is too long to type, and means nothing in part.
    const whole = kit.forOthers?.(page.address) ?? page.address;
    const address = whole.split(page.packed ? /[?#]/ : "#")[0];
    const text = address.length > 160 ? `${address.slice(0, 160)}…` : address;
    const tab = page.controls.tab ?? page.controls["view.tab"];
    const title = { text, x: 0.01, y: 0.01, yanchor: "bottom", font: { size: 10, color: "#5b6370" } };
    const figure = { data, layout: { ...layout, title, margin: { ...layout.margin, b: 76 } } };
    return window.Plotly.downloadImage(figure, {
      format,
      filename: `stanton-${page.path?.slice(1) ?? "design"}-${tab.text}`,
      width: 1000,
      height: 600,
      scale: format === "png" ? 2 : 1,
    });
  }

  kit.save = function (name, text) {
    const link = Object.assign(document.createElement("a"), { download: name });
    link.href = URL.createObjectURL(new Blob([text]));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };

  async function download({ type, route }) {
    const reply = await kit.request({ type, address: kit.forOthers(location.origin + location.pathname) }, { route });
    if (reply?.download) kit.save(reply.name, reply.download); // if not, the kit has shown why
  }

  // For an action that must see the user's latest change.
  const withPage = (action) => async (data, button) => {
    const page = await kit.answered();
    if (page) action(page, data, button);
  };

  kit.actions = {
    download,
    set: ({ key, value }) => kit.type(key, value),
    toggle: ({ key }) => kit.toggle(key),
    closeLesson: () => kit.change({ lesson: "none", guess: "none" }),
    reset: () => kit.go(kit.keeping(location.pathname, ["display", "controls"])),
    copy: withPage((page, _, button) => kit.copyLink(page, button)),
    share: withPage((page) => kit.share(page)),
    picture: withPage(picture),
    pin: withPage((page) => page.pinned && kit.type("pins", page.pinned)),
    design: withPage(({ path, query }) => kit.go(`${kit.route("design")}#from=${encodeURIComponent(`${path}?${query}`)}`)),
  };

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-action]");
    if (button) kit.actions[button.dataset.action](button.dataset, button);
  });
})();
