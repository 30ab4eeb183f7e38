// Pointing at a place in the picture: something grey, or an area to take from a frame.
/** @import {Area, Point, Size} from "./types.js" */
import {byId} from "./dom.js";
import {change, makeGrey} from "./editing.js";
import {withTake} from "./settings.js";
import {ARROWS, cover, onStage} from "./stage.js";
import {state, update, watch} from "./state.js";
import {between, clamp, inPicture, placement, visibleArea} from "./viewport.js";

/** In the window's pixels: half the side of the patch that is made grey, and the least side of a drawn area. */
const REACH = 4;

/** The share of the view by which an arrow moves the box. */
const KEY_STEP = 1 / 50;

/** @type {Area | null} */
let selection = null;

/** @param {"grey" | "take"} tool */
export function toggleTool(tool) {
  if (!state.size) return;
  update({tool: state.tool === tool ? null : tool});
  if (state.tool) byId("stage").focus();
}

/** @param {Area | null} area */
function mark(area) {
  selection = area;
  byId("selection").hidden = !area;
  if (area && state.size) cover(byId("selection"), area, state.size);
}

/** @param {Area} area */
async function use(area) {
  const {tool, takeFrom} = state;
  if (tool === "take") {
    // The last result comes back at once, while the frames are prepared anew.
    update({tool: null});
    await change((settings) => withTake(settings, takeFrom, area));
  } else if (await makeGrey(area)) {
    update({tool: null});
  }
}

/** @param {Size} size */
const reach = (size) => (REACH * devicePixelRatio) / placement(size).scale;

/** @type {(size: Size, centre: Point, radius: number) => Area} */
const around = (size, {x, y}, radius) => between(size, {x: x - radius, y: y - radius}, {x: x + radius, y: y + radius});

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
  mark(null);
  stage.setPointerCapture(down.pointerId);
  stage.onpointermove = (event) => state.tool && mark(between(size, from, inPicture(size, onStage(event))));
  stage.onlostpointercapture = () => {
    stage.onpointermove = stage.onlostpointercapture = null;
    if (selection && Math.min(selection.width, selection.height) >= reach(size)) use(selection);
    else mark(null);
  };
}

/** @param {KeyboardEvent} event */
function steer(event) {
  const {size, tool} = state;
  const arrow = ARROWS[event.key];
  if (!size || !tool || !(arrow || event.key === "Enter")) return;
  const view = visibleArea(size);
  const step = Math.ceil(view.width * KEY_STEP);
  const centre = {x: view.x + view.width / 2, y: view.y + view.height / 2};
  const box = selection ?? around(size, centre, tool === "grey" ? reach(size) : 4 * step);
  if (!arrow) {
    use(box);
  } else if (event.shiftKey) {
    const width = clamp(box.width + arrow.x * step, 1, size.width - box.x);
    mark({...box, width, height: clamp(box.height + arrow.y * step, 1, size.height - box.y)});
  } else {
    const x = clamp(box.x + arrow.x * step, 0, size.width - box.width);
    mark({...box, x, y: clamp(box.y + arrow.y * step, 0, size.height - box.height)});
  }
}

export function setUpTools() {
  byId("stage").addEventListener("pointerdown", press);
  byId("stage").addEventListener("keydown", steer);
  watch(["tool"], () => mark(null));
}
