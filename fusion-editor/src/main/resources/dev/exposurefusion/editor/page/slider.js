// A slider for a number, with a field to type it in.
/** @import {Control, Settings} from "./types.js" */
import {leaveOnEnter, make} from "./dom.js";
import {change} from "./editing.js";
import {scaleOf} from "./scale.js";
import {state, update} from "./state.js";

/** @typedef {{element: HTMLElement, show: (value: string, given: boolean) => void}} Widget */

const STEPS_WITH_SHIFT = 10;
const DOUBLE_CLICK_MILLISECONDS = 700;

/** @type {Record<string, number | undefined>} */
const DIRECTIONS = {ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1};

/**
 * @param {Control} control
 * @param {string} title
 * @param {(settings: Settings, value: string) => Settings} store An empty value resets it.
 * @returns {Widget}
 */
export function slider(control, title, store) {
  const {name} = control;
  /** @type {(value: string, amend?: boolean) => unknown} */
  const set = (value, amend) => change((settings) => store(settings, value), amend);
  const scale = scaleOf(control);
  const id = `parameter-${name}`;
  const range = make("input", {type: "range", id, min: `${scale.min}`, max: `${scale.max}`, step: `${scale.step}`});
  const field = make("input", {type: "text", inputMode: "decimal", ariaLabel: `${title}, as a number`});
  const label = make("label", {htmlFor: id}, title);
  const element = make("div", {className: "slider", title: control.help}, label, range, field);
  element.dataset.name = name;
  range.setAttribute("aria-description", control.help);

  /** @param {string} value */
  const share = (value) => String((scale.position(Number(value)) - scale.min) / (scale.max - scale.min));
  range.style.setProperty("--usual", share(control.usual));

  let moved = false;
  let byPointer = false;
  let released = -Infinity;
  const follow = () => {
    moved = true;
    const number = scale.value(range.valueAsNumber);
    // An offset from the look's choice suits other scenes too.
    const offset = Number((number - Number(state.chosen[name] ?? control.usual)).toFixed(4));
    const value = control.automatic ? `auto${offset < 0 ? "" : "+"}${offset}` : String(number);
    update({draft: {name, value, change: (settings) => store(settings, value)}});
  };
  // One drag, or one key however long it is held, is one step to undo.
  const release = () => {
    if (moved && state.draft?.name === name) {
      set(state.draft.value);
      released = byPointer ? performance.now() : -Infinity;
    }
    moved = false;
  };
  let keyHeld = false;
  range.onpointerdown = () => (byPointer = true);
  range.oninput = follow;
  range.onchange = () => keyHeld || release();
  range.onpointerup = range.onpointercancel = range.onkeyup = range.onblur = () => {
    keyHeld = false;
    release();
  };
  range.onkeydown = (event) => {
    keyHeld = true;
    byPointer = false;
    const direction = DIRECTIONS[event.key];
    if (event.key === "Delete" || event.key === "Backspace") set("");
    if (direction && event.shiftKey) {
      event.preventDefault();
      range.stepUp(direction * STEPS_WITH_SHIFT);
      follow();
    }
  };
  // The first of the two clicks may have moved the slider.
  range.ondblclick = () => set("", performance.now() - released < DOUBLE_CLICK_MILLISECONDS);
  label.ondblclick = () => set("");

  let typing = false;
  field.onfocus = () => field.select();
  field.oninput = () => (typing = true);
  field.onblur = () => (typing = false);
  field.onchange = () => {
    typing = false;
    set(field.value.trim());
  };
  leaveOnEnter(field, range);

  return {
    element,
    show(value, given) {
      const text = scale.text(Number(value));
      element.classList.toggle("given", given);
      if (!moved) range.valueAsNumber = scale.position(Number(value));
      range.style.setProperty("--value", share(value));
      range.ariaValueText = given ? text : `${text}, automatic`;
      if (!typing && field.value !== text) field.value = text;
    },
  };
}
