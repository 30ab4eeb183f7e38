// Builds a control for each parameter that the method declares, and shows its value.
/** @import {Control} from "./types.js" */
/** @import {Widget} from "./slider.js" */
import {buttons, row} from "./choices.js";
import {byId, capitalised, make} from "./dom.js";
import {parameter, resolved, withParameter} from "./settings.js";
import {slider} from "./slider.js";
import {state, update, watch} from "./state.js";
import {toggleTool} from "./tools.js";
import {clamp} from "./viewport.js";

/** Where photographers look for the controls of a method that has looks. Any others follow, as they are declared. */
const SECTIONS = {
  Light: ["brightness", "highlights", "shadows", "whites", "blacks"],
  Colour: ["temperature", "tint", "neutralise", "saturation"],
  Detail: ["detail", "denoise"],
};
const REST = "More";

const greyButton = make("button", {title: "Set the white balance from something grey (W)"}, "Pick a grey");

/** @type {Map<string, Widget>} */
let widgets = new Map();
let builtFrom = "";

/** @param {Control} control */
function widget(control) {
  const title = capitalised(control.name.replaceAll("-", " "));
  if (control.least !== undefined && control.least !== control.greatest) {
    return slider(control, title, (settings, value) => withParameter(settings, control.name, value));
  }
  return control.name === "look" && control.choices.length > 0 ? buttons(control, title) : row(control, title);
}

export const canPickGrey = () => widgets.has("temperature") && widgets.has("tint");

/** @param {string} name */
function elements(name) {
  const own = widgets.get(name)?.element;
  if (!own) return [];
  return name === "temperature" && canPickGrey() ? [make("div", {className: "row"}, "White balance", greyButton), own] : [own];
}

/** @param {Control[]} controls */
function build(controls) {
  widgets = new Map(controls.map((control) => [control.name, widget(control)]));
  const known = widgets.has("look") ? Object.entries(SECTIONS) : [];
  const placed = ["look", ...known.flatMap(([, names]) => names)];
  known.push([known.length > 0 ? REST : "Parameters", [...widgets.keys()].filter((name) => !placed.includes(name))]);
  const sections = known
    .filter(([, names]) => names.some((name) => widgets.has(name)))
    .map(([title, names]) => make("details", {open: title !== REST}, make("summary", {}, title), ...names.flatMap(elements)));
  byId("controls").replaceChildren(...elements("look"), ...sections);
}

function show() {
  const {bracket, draft} = state;
  if (!bracket) return;
  const declared = JSON.stringify(bracket.controls);
  if (declared !== builtFrom) {
    builtFrom = declared;
    build(bracket.controls);
    // Another method may mean something else by the same name.
    update({chosen: {}, report: null, tool: null});
  }
  byId("controls").ariaBusy = String(state.report === null);
  for (const {name, usual, automatic, least = 0, greatest = 0} of bracket.controls) {
    const given = draft?.name === name ? draft.value : parameter(bracket.settings, name);
    const chosen = Object.hasOwn(state.chosen, name) ? state.chosen[name] : usual;
    // A slider set to "auto+0.2" shows the number that this gave.
    const shown = automatic && given ? String(clamp(resolved(given, chosen), least, greatest)) : (given ?? chosen);
    widgets.get(name)?.show(shown, given !== undefined);
  }
}

export function setUpControls() {
  greyButton.onclick = () => toggleTool("grey");
  watch(["tool"], () => (greyButton.ariaPressed = String(state.tool === "grey")));
  watch(["bracket", "draft", "chosen"], show);
}
