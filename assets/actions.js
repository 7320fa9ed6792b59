// The buttons at the top of a page.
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

  function picture(format, page) {
    // The link goes under the chart, so that a picture on a slide says how it was made.
    const { data, layout } = document.querySelector("#chart .js-plotly-plot");
    const text = page.address.length > 160 ? `${page.address.slice(0, 160)}…` : page.address;
    const title = { text, x: 0.01, y: 0.01, yanchor: "bottom", font: { size: 10, color: "#5b6370" } };
    const figure = { data, layout: { ...layout, title, margin: { ...layout.margin, b: 76 } } };
    return window.Plotly.downloadImage(figure, {
      format,
      filename: `stanton-${page.path.slice(1)}-${page.controls.tab.text}`,
      width: 1000,
      height: 600,
      scale: format === "png" ? 2 : 1,
    });
  }

  const actions = {
    copy(page, button) {
      kit.writeAddress();
      return kit.copyFrom(button, page.address);
    },
    design(page) {
      const from = encodeURIComponent(`${page.path}?${page.query}`);
      kit.go(`${page.pathname.replace(/[^/]+\/?$/, "design")}#from=${from}`);
    },
    reset: () => kit.go(kit.keeping(location.pathname, ["display", "controls"])),
    pin: (page) => kit.change({ pins: page.pinned }),
    share: (page) => kit.share(page.address, page),
    leave: () => kit.change({ display: "page" }),
    async csv({ path, query, pathname }) {
      const file = await kit.post("_csv", { path, query }, { isCurrent: () => kit.isOpen(pathname) });
      if (file) kit.save(file);
    },
    png: (page) => picture("png", page),
    svg: (page) => picture("svg", page),
  };

  document.addEventListener("click", async (event) => {
    const button = event.target.closest("button[data-action]");
    const page = button && (await kit.settled());
    if (page) actions[button.dataset.action](page, button);
  });
})();
