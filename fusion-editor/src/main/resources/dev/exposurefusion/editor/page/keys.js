// The keys that work anywhere in the page. Its dialog of keys lists them.
/** @import {Tool} from "./types.js" */
import {canPickGrey} from "./controls.js";
import {perform} from "./editing.js";
import {openExport} from "./export.js";
import {state, update} from "./state.js";
import {selectNeighbour} from "./strip.js";
import {showKeys, toggle, undo} from "./toolbar.js";
import {startBox, toggleTool} from "./tools.js";
import {stepZoom, toggleZoom} from "./viewport.js";

/** @type {Record<string, (() => unknown) | undefined>} */
const ACTIONS = {
  "z": () => toggleZoom(),
  "+": () => stepZoom(1),
  "=": () => stepZoom(1),
  "-": () => stepZoom(-1),
  "j": () => toggle("clipping"),
  "m": () => toggle("movement"),
  "p": () => toggle("panel"),
  "w": () => canPickGrey() && pointWithKeys("grey"),
  "t": () => pointWithKeys("take"),
  "c": () => pointWithKeys("crop"),
  "e": openExport,
  ",": () => selectNeighbour(-1),
  ".": () => selectNeighbour(1),
  "?": showKeys,
  "escape": () => update({tool: null}),
};

/** @param {Tool} tool */
function pointWithKeys(tool) {
  toggleTool(tool);
  startBox();
}

/** The key that is held to see a frame or the start. */
let held = "";

/**
 * Goes by the key's place, since some keyboards give digits only with Shift.
 * @param {KeyboardEvent} event
 */
function peekOf(event) {
  const frame = Number(/^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1]);
  return event.key.toLowerCase() === "b" ? "start" : frame >= 1 && frame <= state.frames.length ? frame : null;
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => unknown) | undefined}
 */
function actionOf(event) {
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    return key === "z" || key === "y" ? (key === "y" || event.shiftKey ? () => perform("redo") : undo) : undefined;
  }
  // In a list, a letter chooses an entry.
  if (event.target instanceof HTMLSelectElement && key !== "escape") return undefined;
  const peek = peekOf(event);
  if (peek === null || ACTIONS[key]) return event.repeat ? undefined : ACTIONS[key];
  if (state.tool === "take" && peek !== "start") return () => update({takeFrom: peek});
  return () => {
    held = event.code;
    update({peek});
  };
}

function letGo() {
  held = "";
  update({peek: null});
}

export function setUpKeys() {
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof HTMLInputElement && event.target.type === "text";
    const action = typing || event.altKey || document.querySelector("dialog[open]") ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  addEventListener("keyup", (event) => event.code === held && letGo());
  addEventListener("blur", letGo);
}
