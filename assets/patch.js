// Gives an element new HTML by changing only what differs. New elements would lose the focus, a
// half-typed name and a click, and would all have to be styled again.
(function () {
  "use strict";

  const kit = (window.stanton = window.stanton || {});

  function patch(shown, wanted) {
    const [old, fresh] = [[...shown.childNodes], [...wanted.childNodes]];
    for (const extra of old.slice(fresh.length)) extra.remove();
    fresh.forEach((node, i) => {
      if (!old[i]) shown.append(node);
      else if (old[i].nodeName !== node.nodeName) old[i].replaceWith(node);
      else if (node.nodeType === Node.TEXT_NODE) old[i].data === node.data || (old[i].data = node.data);
      else if (!old[i].isEqualNode(node)) patchElement(old[i], node);
    });
  }

  function patchElement(shown, wanted) {
    const isRenamed = shown.defaultValue !== wanted.defaultValue;
    for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
    for (const name of wanted.getAttributeNames()) {
      const value = wanted.getAttribute(name);
      if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
    }
    if (isRenamed) shown.value = wanted.defaultValue;
    patch(shown, wanted);
  }

  kit.patchHtml = (holder, innerHTML) => patch(holder, Object.assign(document.createElement("template"), { innerHTML }).content);

  // Puts in one of a reply's parts. Those that change in every frame of a drag are patched.
  kit.showPart = function (part, markup) {
    const unfolded = [...part.querySelectorAll("details[open][class]")].map(({ classList }) => classList[0]);
    if (["sketch", "readouts", "messages"].includes(part.id)) kit.patchHtml(part, markup);
    else part.innerHTML = markup;
    for (const name of unfolded) part.querySelector(`details.${name}`)?.setAttribute("open", "");
  };
})();
