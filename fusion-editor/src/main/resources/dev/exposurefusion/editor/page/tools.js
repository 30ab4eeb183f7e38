// Pointing at a place in the picture: something grey, an area to take from a frame, or the crop.
/** @import {Area, Point, Size, Tool} from "./types.js" */
import {centred, dragged, gripAt} from "./boxes.js";
import {byId} from "./dom.js";
import {change, perform} from "./editing.js";
import {areaText, aspectRatio, parseArea, takes, withSetting, withTake} from "./settings.js";
import {ARROWS, cover, onStage} from "./stage.js";
import {state, update, watch} from "./state.js";
import {between, inPicture, placement, visibleArea} from "./viewport.js";

/** In the window's pixels: half the side of the patch that is made grey, and the least side of a drawn area. */
const REACH = 4;

/** An edge is held from this many times as far. */
const GRIP_REACH = 3;

/** The share of the view by which an arrow moves the box. */
const KEY_STEP = 1 / 50;

/** @type {Area | null} */
let selection = null;

/** @type {number | undefined} The index of the take that the selection replaces. */
let replacing;

/** @param {Tool} tool */
export function toggleTool(tool) {
  if (!state.size) return;
  replacing = undefined;
  update({tool: state.tool === tool ? null : tool, zoom: tool === "crop" ? null : state.zoom});
  if (state.tool) byId("stage").focus();
}

/** @param {number} index */
export function editTake(index) {
  const {frame, area} = takes(state.bracket?.settings ?? {})[index];
  update({tool: "take", takeFrom: frame});
  replacing = index;
  mark(area);
  byId("stage").focus();
}

/** @param {Area | null} area */
function mark(area) {
  selection = area;
  byId("selection").hidden = !area;
  byId("selection").classList.toggle("crop", state.tool === "crop");
  if (area && state.size) cover(byId("selection"), area, state.size);
}

const ratio = () => (state.tool === "crop" ? aspectRatio(state.bracket?.settings ?? {}) : undefined);

/** The crop tool starts from the crop that there is. */
function markCrop() {
  if (state.tool !== "crop" || !state.size) return mark(selection);
  const area = state.bracket?.settings.area?.[0];
  mark(area ? parseArea(area) : centred(state.size, ratio()));
}

/** @param {Area} area */
async function use(area) {
  const {tool, takeFrom} = state;
  const index = replacing;
  if (tool === "take") {
    // The last result comes back at once, while the frames are prepared anew.
    update({tool: null});
    await change((settings) => withTake(settings, takeFrom, area, index));
  } else if (tool === "crop") {
    await change((settings) => withSetting(settings, "area", areaText(area)));
  } else if (await perform("grey", ({settings}) => ({settings, area}))) {
    update({tool: null});
  }
}

/** @param {Size} size */
const reach = (size) => (REACH * devicePixelRatio) / placement(size).scale;

/** @type {(size: Size, centre: Point, radius: number) => Area} */
const around = (size, {x, y}, radius) => between(size, {x: x - radius, y: y - radius}, {x: x + radius, y: y + radius});

/**
 * Returns the box that a press holds, if any. The later of two takes lies on top.
 * @param {Size} size
 * @param {Point} point
 */
function heldAt(size, point) {
  const boxes = state.tool === "take" ? takes(state.bracket?.settings ?? {}).map(({area}) => area) : selection ? [selection] : [];
  const held = boxes.map((box, index) => ({box, index, grip: gripAt(box, point, GRIP_REACH * reach(size))})).filter(({grip}) => grip).pop();
  // A crop of the whole picture cannot move, so a drag within it draws a new one.
  const fixed = held?.grip?.x === 0 && held.grip.y === 0 && held.box.width === size.width && held.box.height === size.height;
  return fixed ? undefined : held;
}

/** @param {PointerEvent} down */
function press(down) {
  const {size, tool} = state;
  if (!size || !tool || down.button !== 0) return;
  const from = inPicture(size, onStage(down));
  if (tool === "grey") {
    if (from.x >= 0 && from.y >= 0 && from.x < size.width && from.y < size.height) use(around(size, from, reach(size)));
    return;
  }
  const stage = byId("stage");
  const held = heldAt(size, from);
  if (held && tool === "take") editTake(held.index);
  let moved = false;
  stage.setPointerCapture(down.pointerId);
  stage.onpointermove = (event) => {
    const to = inPicture(size, onStage(event));
    const by = {x: to.x - from.x, y: to.y - from.y};
    const grip = held?.grip ?? {x: by.x < 0 ? -1 : 1, y: by.y < 0 ? -1 : 1};
    moved = true;
    if (state.tool) mark(dragged(held?.box ?? between(size, from, from), grip, by, size, ratio()));
  };
  stage.onlostpointercapture = () => {
    stage.onpointermove = stage.onlostpointercapture = null;
    if (moved && selection && Math.min(selection.width, selection.height) >= reach(size)) use(selection);
    else if (tool === "crop") markCrop();
    else if (!held) mark(null);
  };
}

/** Shows the box that the arrows move, in the middle of the view. */
export function startBox() {
  const {size, tool} = state;
  if (!size || !tool || selection) return;
  const view = visibleArea(size);
  const centre = {x: view.x + view.width / 2, y: view.y + view.height / 2};
  mark(around(size, centre, tool === "grey" ? reach(size) : 4 * Math.ceil(view.width * KEY_STEP)));
}

/** @param {KeyboardEvent} event */
async function steer(event) {
  const {size, tool} = state;
  const arrow = ARROWS[event.key];
  if (!size || !tool || !(arrow || event.key === "Enter")) return;
  startBox();
  if (!selection) return;
  if (arrow) {
    const step = Math.ceil(visibleArea(size).width * KEY_STEP);
    const grip = event.shiftKey ? {x: Math.abs(arrow.x), y: Math.abs(arrow.y)} : {x: 0, y: 0};
    mark(dragged(selection, grip, {x: arrow.x * step, y: arrow.y * step}, size, ratio()));
  } else if (tool !== "crop") {
    await use(selection);
  } else {
    const unchanged = !state.bracket?.settings.area && areaText(selection) === areaText(centred(size, ratio()));
    if (!unchanged) await use(selection);
    update({tool: null});
  }
}

export function setUpTools() {
  byId("stage").addEventListener("pointerdown", press);
  byId("stage").addEventListener("keydown", steer);
  watch(["tool"], () => mark(null));
  watch(["tool", "size", "bracket"], markCrop);
}
