// Lens correction, straightening and the crop.
/** @import {Control} from "./types.js" */
import {byId, capitalised, find} from "./dom.js";
import {change} from "./editing.js";
import {uncropped, withSetting} from "./settings.js";
import {slider} from "./slider.js";
import {state, watch} from "./state.js";
import {toggleTool} from "./tools.js";

/** The limit of each angle's slider, in degrees, and its help. */
const SLIDERS = {
  rotate: {limit: 45, help: "Turn the picture clockwise, in degrees."},
  pitch: {limit: 30, help: "Correct a camera that pointed up, in degrees."},
  yaw: {limit: 30, help: "Correct a camera that pointed to the right, in degrees."},
};

export const ANGLES = Object.keys(SLIDERS);

const aspect = find("#aspect", HTMLSelectElement);

/**
 * Returns the right angles in a rotation, which its slider leaves as they are.
 * @param {string} name
 * @param {string[]} [values]
 */
function rightAngles(name, values) {
  const degrees = Number(values?.[0] ?? 0);
  return name === "rotate" ? 90 * Math.sign(degrees) * Math.ceil(Math.abs(degrees) / 90 - 0.5) : 0;
}

/** @param {[string, {limit: number, help: string}]} entry */
function angle([name, {limit, help}]) {
  /** @type {Control} */
  const control = {name, help, usual: "0", range: "", whole: false, automatic: false, choices: [], least: -limit, greatest: limit};
  const widget = slider(control, capitalised(name), (settings, value) => {
    const turns = rightAngles(name, settings[name]);
    return withSetting(settings, name, turns === 0 ? value : (turns + Number(value.replace(",", "."))).toFixed(2));
  });
  watch(["bracket", "draft"], () => {
    const given = state.bracket?.settings[name];
    const value = state.draft?.name === name ? Number(state.draft.value) : Number(given?.[0] ?? 0) - rightAngles(name, given);
    widget.show(String(value), value !== 0);
  });
  return widget.element;
}

function show() {
  const settings = state.bracket?.settings ?? {};
  for (const id of ["lens", "upright"]) find(`#${id}`, HTMLInputElement).checked = settings[id]?.[0] === "true";
  const shape = settings.aspect?.[0] ?? "";
  if (![...aspect.options].some((option) => option.value === shape)) aspect.add(new Option(shape));
  aspect.value = shape;
  find("#crop-clear", HTMLButtonElement).disabled = !settings.area && !settings.aspect;
  byId("crop-tool").ariaPressed = String(state.tool === "crop");
  byId("picture").classList.toggle("grid", ANGLES.includes(state.draft?.name ?? ""));
}

export function setUpGeometry() {
  byId("angles").append(...Object.entries(SLIDERS).map(angle));
  for (const id of ["lens", "upright"]) {
    const box = find(`#${id}`, HTMLInputElement);
    box.onchange = () => {
      const value = String(box.checked);
      change((settings) => withSetting(settings, id, value));
    };
  }
  aspect.onchange = () => {
    const shape = aspect.value;
    change((settings) => withSetting(shape ? uncropped(settings) : settings, "aspect", shape));
  };
  byId("crop-tool").onclick = () => toggleTool("crop");
  byId("crop-clear").onclick = () => change(uncropped);
  watch(["bracket", "tool", "draft"], show);
}
