// Controls for the parameters that are not numbers.
/** @import {Control} from "./types.js" */
/** @import {Widget} from "./slider.js" */
import {byId, capitalised, leaveOnEnter, make} from "./dom.js";
import {change} from "./editing.js";
import {withParameter} from "./settings.js";

/** @type {(name: string, value: string) => unknown} */
const setParameter = (name, value) => change((settings) => withParameter(settings, name, value));

/**
 * A row of buttons, for the looks.
 * @param {Control} control
 * @param {string} title
 * @returns {Widget}
 */
export function buttons({name, choices, help}, title) {
  const all = choices.map((choice) => make("button", {onclick: () => setParameter(name, choice)}, capitalised(choice)));
  return {
    element: make("div", {className: "looks", role: "group", ariaLabel: title, title: help}, ...all),
    show: (value) => all.forEach((button, index) => (button.ariaPressed = String(choices[index] === value))),
  };
}

/**
 * A checkbox for a switch, a list for a choice, and a field for anything else.
 * @param {Control} control
 * @param {string} title
 * @returns {Widget}
 */
export function row({name, choices, help, range}, title) {
  /** @param {HTMLElement} input */
  const labelled = (input) => make("label", {className: "row", title: `${help} (${range})`}, title, input);
  if (choices.join() === "false,true") {
    const box = make("input", {type: "checkbox"});
    box.onchange = () => setParameter(name, String(box.checked));
    return {element: labelled(box), show: (value) => (box.checked = value === "true")};
  }
  const input =
    choices.length > 0 ? make("select", {}, ...choices.map((choice) => new Option(choice))) : make("input", {type: "text"});
  input.onchange = () => setParameter(name, input.value.trim());
  if (input instanceof HTMLInputElement) leaveOnEnter(input, byId("stage"));
  return {element: labelled(input), show: (value) => (input.value = value)};
}
