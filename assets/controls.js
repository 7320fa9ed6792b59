// Turns what the user does to a control into an edit, and shows the controls' states from a reply.
// blui/kit/controls.py lays them out.
(function () {
  "use strict";

  const TYPING_PAUSE_MS = 450;
  const THUMB_PX = 18; // as in sliders.css
  const kit = (window.stanton = window.stanton || {});

  // By key: the `row`, `box` and `range` elements, the last reply's `state`, and the `text` and `slider`
  // on show. A range input rounds its value to a notch; `slider` has it exactly.
  let controls = {};
  const pressed = new Map(); // the keys of sliders that are held, by pointer
  let typedIn = null; // a box whose text is as the user typed it
  let typingTimer;
  let isDragging = false;
  let playedKey = null;
  let gesture = 0; // counts presses of the pointer and keys

  const keyOf = (part) => part.closest("[data-control]").dataset.control;

  // Writing an unchanged value would still make the browser lay the page out again.
  function put(element, property, value) {
    if (element && element[property] !== value) element[property] = value;
  }

  function sliderText(position, scale) {
    const digits = scale ? 10 : position - Math.floor(position) < 0.48 ? 3 : 2;
    const value = Number((scale ? position * scale : 10 ** position).toPrecision(digits));
    const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e5);
    return isPlain ? String(value) : value.toExponential().replace("+", "");
  }

  function showText(key, text) {
    const control = controls[key];
    if (control.box === typedIn) typedIn = null;
    put(control.box, "value", text);
    if (control.text === text) return;
    control.text = text;
    const id = { control: "choice", key }; // of a Mantine component
    if (document.getElementById(JSON.stringify(id))) window.dash_clientside.set_props(id, { value: text });
  }

  function showSlider(key, wanted) {
    const { slider, range, state } = controls[key];
    if (Object.entries(wanted).every(([name, value]) => slider[name] === value)) return;
    const { min, max, step, value } = Object.assign(slider, wanted);
    // An end between two notches, as on a log slider, gets the notch beyond it.
    const notches = (max - min) / step;
    const end = Math.abs(notches - Math.round(notches)) < 1e-6 ? max : (min + Math.ceil(notches) * step).toFixed(9);
    Object.assign(range, { min, max: end, step, value: value === max ? end : value });
    const isSigned = state.scale && min < 0 && max > 0;
    range.style.setProperty("--zero", isSigned ? `calc(${THUMB_PX / 2}px + ${min / (min - end)} * (100% - ${THUMB_PX}px))` : "");
    fillTrack(range);
  }

  function fillTrack(range) {
    range.style.setProperty("--filled", `${(100 * (range.value - range.min)) / (range.max - range.min)}%`);
  }

  function placeThumbs() {
    const held = [...pressed.values(), playedKey];
    for (const [key, control] of Object.entries(controls)) {
      const { state, slider, range, sliderUnit } = control;
      if (!range || !state.slider || kit.isPending(key) || held.includes(key)) continue;
      const isThere = Number(sliderText(slider.value, state.scale)) === Number(state.text);
      // A form's range follows its value, but not while the thumb has room to move.
      const hasRoom = slider.value > slider.min && slider.value < slider.max;
      if (isThere && hasRoom && sliderUnit === state.unit) continue;
      control.sliderUnit = state.unit;
      showSlider(key, isThere ? { ...state.slider, value: slider.value } : state.slider);
    }
  }

  kit.showControls = function (states, opensLink) {
    for (const [key, state] of Object.entries(states)) {
      const control = controls[key];
      const { row, box } = control;
      if (state.options && state.options !== control.state.options) box.innerHTML = state.options;
      const staysHidden = row?.hidden && !state.applies;
      control.state = state;
      if (opensLink) control.sliderUnit = null;
      // Text that was refused stays to be corrected, and so does text that is still being typed.
      const isUsers = (state.bad && box && !box.options) || (box && box === typedIn && !opensLink);
      if (!isUsers && !kit.isPending(key)) showText(key, state.text);
      if (!row || staysHidden) continue;
      put(row, "hidden", !state.applies);
      put(box, "ariaInvalid", String(state.bad));
      put(row.querySelector("[data-action=toggle]"), "ariaPressed", String(state.text === "on"));
      put(row.querySelector(".unit"), "textContent", state.unit ?? "");
      put(row.querySelector(".track"), "hidden", !state.slider);
      put(control.range, "ariaValueText", state.spoken ?? null);
    }
    placeThumbs();
  };

  function change(edits, sliderGesture) {
    kit.edit(edits, sliderGesture);
    for (const [key, text] of Object.entries(edits)) if (key in controls) showText(key, text);
  }

  function commit(key, text) {
    if (!(key in controls) || text == null || controls[key].text === text) return;
    controls[key].text = text;
    kit.edit({ [key]: text });
  }

  function commitTyping(isFinished) {
    clearTimeout(typingTimer);
    if (typedIn) commit(typedIn.dataset.field, typedIn.value);
    if (isFinished) typedIn = null;
  }

  function thumbMoved(range) {
    const key = keyOf(range);
    const { slider, state } = controls[key];
    fillTrack(range);
    slider.value = Math.min(Number(range.value), slider.max);
    change({ [key]: sliderText(slider.value, state.scale) }, gesture);
  }

  document.addEventListener("input", ({ target }) => {
    if (target.matches("[data-control] [type=range]")) thumbMoved(target);
    if (!target.dataset.field) return;
    typedIn = target;
    clearTimeout(typingTimer);
    if (target.options) commitTyping(true);
    else if (kit.settings()?.sendsWhileTyping) typingTimer = setTimeout(commitTyping, TYPING_PAUSE_MS);
  });
  for (const type of ["change", "focusout"]) document.addEventListener(type, () => commitTyping(true));
  document.addEventListener("keydown", ({ key, repeat, target }) => {
    if (!repeat) gesture++;
    if (key === "Enter") commitTyping(!target.matches("textarea"));
  }, true);

  document.addEventListener("pointerdown", ({ target, pointerId }) => {
    gesture++;
    if (target.matches("[data-control] :is([type=range], .grip)")) pressed.set(pointerId, keyOf(target));
    isDragging = pressed.has(pointerId) || Boolean(target.closest(".pad"));
    // These leave the focus in a box, whose text would then not be sent.
    if (isDragging && document.activeElement.matches("[data-field]")) document.activeElement.blur();
  }, true);
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, ({ pointerId }) => {
      if (!pressed.delete(pointerId) && !isDragging) return;
      isDragging = false;
      kit.followUp();
      placeThumbs();
    });
  }

  Object.assign(kit, {
    change,
    type: (key, text) => change({ [key]: text }),
    isMoving: () => isDragging || playedKey !== null,
    findControls(content, states) {
      for (const [key, state] of Object.entries(states)) {
        const row = content.querySelector(`[data-control="${key}"]`);
        const box = row?.querySelector("[data-field]");
        const range = row?.querySelector("[type=range]");
        controls[key] = { row, box, range, state, text: state.text, slider: {} };
      }
    },
    forgetControls() {
      [controls, typedIn] = [{}, null];
    },
    // Dash calls this when a Mantine drop-down, switch or tab changes.
    chosen() {
      for (const { prop_id: id, value } of window.dash_clientside.callback_context.triggered) {
        if (id.startsWith("{")) commit(JSON.parse(id.slice(0, id.lastIndexOf("."))).key, value);
      }
    },
    // With no key, it ends a play.
    playTo(key = null, position) {
      playedKey = key;
      if (key === null) return kit.followUp();
      kit.slideTo(key, position);
    },
    slideTo(key, position) {
      if (controls[key].slider.value === position) return;
      showSlider(key, { value: position });
      change({ [key]: sliderText(position, controls[key].state.scale) }, gesture);
    },
    toggle: (key) => change({ [key]: controls[key].text === "on" ? "off" : "on" }),
    // The last reply's, with the slider as it is on show.
    controlState(key) {
      const { state, slider } = controls[key] ?? {};
      return state?.slider ? { ...state, slider: { ...slider } } : state;
    },
  });
})();
