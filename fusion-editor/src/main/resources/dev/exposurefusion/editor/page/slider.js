// A slider for a number, with a field to type it in.
/** @import {Control} from "./types.js" */
import {make} from "./dom.js";
import {setParameter} from "./editing.js";
import {scaleOf} from "./scale.js";
import {state, update} from "./state.js";

/** @typedef {{element: HTMLElement, show: (value: string, given: boolean) => void}} Widget */

const STEPS_WITH_SHIFT = 10;

/** @type {Record<string, number | undefined>} */
const DIRECTIONS = {ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1};

/**
 * @param {Control} control
 * @param {string} title
 * @returns {Widget}
 */
export function slider(control, title) {
  const {name} = control;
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
  const follow = () => {
    moved = true;
    update({draft: {name, value: String(scale.value(range.valueAsNumber))}});
  };
  // One drag, or one key however long it is held, is one step to undo.
  const release = () => {
    if (moved && state.draft?.name === name) setParameter(name, state.draft.value);
    moved = false;
  };
  let keyHeld = false;
  range.oninput = follow;
  range.onchange = () => keyHeld || release();
  range.onpointerup = range.onpointercancel = range.onkeyup = range.onblur = () => {
    keyHeld = false;
    release();
  };
  range.onkeydown = (event) => {
    keyHeld = true;
    const direction = DIRECTIONS[event.key];
    if (event.key === "Delete" || event.key === "Backspace") setParameter(name, "");
    if (direction && event.shiftKey) {
      event.preventDefault();
      range.stepUp(direction * STEPS_WITH_SHIFT);
      follow();
    }
  };
  range.ondblclick = label.ondblclick = () => setParameter(name, "");

  let typing = false;
  field.onfocus = () => field.select();
  field.oninput = () => (typing = true);
  field.onblur = () => (typing = false);
  field.onchange = () => {
    typing = false;
    setParameter(name, field.value.trim());
  };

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
