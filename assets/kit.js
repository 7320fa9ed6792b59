// Keeps a page's controls, its chart and its address in step. The server reads and checks every
// value; this only carries text to it, one request at a time, and shows what comes back.
(function () {
  "use strict";

  const TYPING_PAUSE_MS = 450;
  const ADDRESS_PAUSE_MS = 150;
  const ECHO_PAUSE_MS = 300;
  const THUMB_PAUSE_MS = 100; // a thumb can move once more after it is let go
  const LONGEST_ADDRESS_WAIT_MS = 1000;
  const kit = (window.stanton = window.stanton || {});
  const setProps = (id, props) => window.dash_clientside.set_props(id, props);

  let page = null; // the last reply's state
  let texts = {}; // what the user has asked for, by key
  let shown = {}; // each control's props as last seen or set, to tell the user's edits from ours
  let link = null; // a link to open instead of `texts`
  let isLinkChanged = false;
  let inFlight = null;
  let waiting = false;
  let dragging = false;
  let playing = false;
  let playedKey = null;
  let whenSettled = [];
  let addressTimer, addressDue;

  const domId = (control, key) => JSON.stringify({ control, key });

  function show(control, key, prop, value) {
    const name = `${control} ${key} ${prop}`;
    if (shown[name] === value || !document.getElementById(domId(control, key))) return;
    shown[name] = value;
    if (control === "slider") kit.releaseThumb(key);
    if (control === "box" && prop === "value") document.getElementById(domId("box", key)).value = value;
    setProps({ control, key }, { [prop]: value });
  }

  // A moving slider's number is written straight into its box, and React hears of it afterwards.
  let echoed = null;
  let echoTimer;
  function echo(key) {
    if (echoed !== key) finishEcho();
    document.getElementById(domId("box", key)).value = texts[key];
    delete shown[`box ${key} value`];
    echoed = key;
    clearTimeout(echoTimer);
    echoTimer = setTimeout(finishEcho, ECHO_PAUSE_MS);
  }

  function finishEcho() {
    if (echoed in texts) show("box", echoed, "value", texts[echoed]);
    echoed = null;
  }

  function sliderText(position, unit) {
    let value = position * unit;
    let digits = 10;
    if (unit === 0) {
      value = 10 ** position;
      digits = position - Math.floor(position) < 0.48 ? 3 : 2;
    }
    value = Number(value.toPrecision(digits));
    const size = Math.abs(value);
    const plain = size === 0 || (size >= 1e-4 && size < 1e5);
    return plain ? String(value) : value.toExponential().replace("+", "");
  }

  // One request at a time: the latest state waits for the reply in flight, so that a slow server
  // or network costs a drag some frames, and never builds a queue.
  async function send() {
    waiting = true;
    if (inFlight || !page) return;
    waiting = false;
    const opensLink = link !== null;
    const request = (inFlight = {
      path: page.path,
      query: link ?? new URLSearchParams(texts).toString(),
      lastGood: opensLink ? "" : page.query,
      hold: dragging || playing ? page.windows : null,
    });
    const state = await kit.post("_redraw", request, { isCurrent: () => inFlight === request });
    if (inFlight !== request) return;
    inFlight = null;
    if (state) return replied(state, opensLink);
    refused();
  }

  function refused() {
    kit.drawChart({ data: [], layout: { xaxis: { visible: false }, yaxis: { visible: false } } });
    const problems = '<p class="message error">The server refused these settings; they may be too long.</p>';
    showParts({ problems, readouts: "", messages: "", sketch: "" });
    if (waiting) return send();
    whenSettled.splice(0).forEach((resolve) => resolve());
  }

  // A change made while a link is still being opened goes on top of that link.
  function ask(key, text) {
    texts[key] = text;
    if (link === null) return;
    const settings = new URLSearchParams(link);
    settings.set(key, text);
    [link, isLinkChanged] = [settings.toString(), true];
  }

  function edit(control, key, value) {
    const name = `${control} ${key} value`;
    if (!page || !(key in texts) || value == null || shown[name] === value) return;
    shown[name] = value;
    ask(key, control === "slider" ? sliderText(value, page.controls[key].unit) : value);
    send();
    if (control === "slider") echo(key);
  }

  function adopt(state, isNewPage) {
    for (const [key, control] of Object.entries(state.controls)) {
      texts[key] = control.text;
      if (isNewPage) {
        shown[`box ${key} value`] = shown[`choice ${key} value`] = control.text;
        shown[`slider ${key} value`] = control.position;
        shown[`row ${key} hidden`] = !control.applies;
        shown[`box ${key} error`] = false;
      }
      show("box", key, "value", control.text);
      show("choice", key, "value", control.text);
    }
  }

  function showParts(parts) {
    for (const [id, markup] of Object.entries(parts)) {
      if (shown[id] !== markup) document.getElementById(id).innerHTML = shown[id] = markup;
    }
  }

  function placeThumbs() {
    for (const [key, control] of Object.entries(page.controls)) {
      if (!("position" in control) || kit.isPressed(key) || (playing && key === playedKey)) continue;
      const isThere = Number(sliderText(shown[`slider ${key} value`], control.unit)) === Number(control.text);
      if (!isThere) show("slider", key, "value", control.position);
    }
  }

  function reflect(state, isLatest) {
    kit.drawChart(state.figure);
    showParts(state.parts);
    for (const [key, control] of Object.entries(state.controls)) {
      show("row", key, "hidden", !control.applies);
      show("box", key, "error", control.bad && texts[key] !== control.text);
      const slider = document.getElementById(domId("slider", key));
      slider?.querySelector("[role=slider]")?.setAttribute("aria-valuetext", control.spoken);
    }
    for (const preset of document.querySelectorAll(".presets a")) {
      preset.toggleAttribute("data-current", preset.search.slice(1) === state.query);
    }
    if (isLatest) {
      placeThumbs();
      kit.drawPads(state.controls);
    }
    document.dispatchEvent(new CustomEvent("stanton:drawn", { detail: page }));
  }

  const address = (query) => location.origin + page.pathname + (query ? `?${query}` : "");

  // With the changes that have had no reply yet, so that following a link loses none.
  function askedQuery() {
    if (!inFlight) return page.query;
    const changes = Object.entries(texts).filter(([key, text]) => text !== page.controls[key].text);
    if (link !== null || !changes.length) return link ?? page.query;
    const settings = new URLSearchParams(page.query);
    for (const [key, text] of changes) settings.set(key, text);
    return settings.toString();
  }

  function writeAddress() {
    clearTimeout(addressTimer);
    addressDue = null;
    if (page && location.pathname === page.pathname) history.replaceState(null, "", address(askedQuery()));
  }

  // Browsers limit how often the address may change, so in a drag or a play it does so now and then.
  function writeAddressSoon() {
    clearTimeout(addressTimer);
    addressDue ??= performance.now() + LONGEST_ADDRESS_WAIT_MS;
    addressTimer = setTimeout(writeAddress, Math.min(ADDRESS_PAUSE_MS, addressDue - performance.now()));
  }

  function opened(state) {
    if (!state || state.visit !== kit.visit) return;
    if (!document.getElementById(`visit-${state.visit}`)) {
      setTimeout(() => opened(state), 10); // React has yet to put the controls in
      return;
    }
    kit.arrived();
    if (state.fixed) {
      document.getElementById("fixed").innerHTML = state.fixed;
      document.getElementById(location.hash.slice(1))?.scrollIntoView();
    } else if (state.design) {
      kit.design.start(state);
    } else if (state.controls && !page) {
      replied(state, true);
    }
  }

  function replied(state, opensLink) {
    const isNewPage = !page;
    page = { ...state, pathname: isNewPage ? location.pathname : page.pathname };
    if (isNewPage || (opensLink && !waiting)) {
      link = null;
      adopt(state, isNewPage);
      if (isLinkChanged && !isNewPage) writeAddressSoon();
    } else if (!waiting || link === null) {
      writeAddressSoon();
    }
    const isLatest = !waiting;
    // The server works on the next frame while this one is drawn.
    if (waiting || (!dragging && !playing && state.fitted === false)) send();
    reflect(state, isLatest);
    if (!inFlight) whenSettled.splice(0).forEach((resolve) => resolve());
  }

  function edited() {
    for (const { prop_id: id, value } of window.dash_clientside.callback_context.triggered) {
      if (!id.startsWith("{")) continue;
      const { control, key } = JSON.parse(id.slice(0, id.lastIndexOf(".")));
      edit(control, key, value);
    }
  }

  // Only real typing counts as an edit of a box: a component's own delayed change event would
  // also echo what we put there, possibly after it had gone out of date.
  let typedIn = null;
  let typingTimer;
  function commitTyping() {
    clearTimeout(typingTimer);
    if (typedIn) edit("box", JSON.parse(typedIn.id).key, typedIn.value);
    typedIn = null;
  }
  document.addEventListener("input", ({ target }) => {
    if (!target.id.startsWith('{"control":"box"')) return;
    clearTimeout(typingTimer);
    typedIn = target;
    typingTimer = setTimeout(commitTyping, TYPING_PAUSE_MS);
  });
  document.addEventListener("keydown", (event) => event.key === "Enter" && commitTyping());
  document.addEventListener("focusout", commitTyping);
  document.addEventListener("focusin", finishEcho);

  document.addEventListener(
    "pointerdown",
    (event) => {
      dragging = Boolean(event.target.closest(".mantine-Slider-root, .pad"));
      // A box that kept the focus would keep its typed text too.
      const focused = document.activeElement;
      if (dragging && focused.matches("input, textarea")) focused.blur();
    },
    true,
  );
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => {
      const wasDragging = dragging;
      dragging = false;
      if (page?.fitted === false && !playing) send();
      else if (page && !inFlight && wasDragging) setTimeout(() => page && !inFlight && placeThumbs(), THUMB_PAUSE_MS);
    });
  }

  Object.assign(kit, {
    leavePage() {
      kit.releaseThumbs();
      kit.leaveChart();
      whenSettled.forEach((resolve) => resolve());
      clearTimeout(addressTimer);
      [page, texts, shown, link, inFlight, waiting, whenSettled] = [null, {}, {}, null, null, false, []];
    },
    isOpen: (pathname) => page?.pathname === pathname,
    writeAddress,
    openLink(query) {
      clearTimeout(addressTimer);
      [link, isLinkChanged] = [query, false];
      send();
    },
    thumbMoved: (key, position) => edit("slider", key, position),
    type: (key, text) => kit.change({ [key]: text }),
    change(changes) {
      for (const [key, text] of Object.entries(changes)) {
        show("box", key, "value", text);
        show("choice", key, "value", text);
        ask(key, text);
      }
      send();
    },
    slide(key, position) {
      if (!page) return;
      playedKey = key;
      show("slider", key, "value", position);
      kit.type(key, sliderText(position, page.controls[key].unit));
    },
    holdAxes(isHeld) {
      playing = isHeld;
      if (!isHeld) send();
    },
    async settled() {
      if (inFlight) await new Promise((resolve) => whenSettled.push(resolve));
      return page && { ...page, address: address(page.query) };
    },
  });

  window.dash_clientside = window.dash_clientside || {};
  window.dash_clientside.stanton = {
    start: () => kit.start(),
    edited,
    opened,
  };
})();
