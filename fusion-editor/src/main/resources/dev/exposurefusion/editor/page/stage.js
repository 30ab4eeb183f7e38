// Shows the picture, and pans and zooms it by pointer and arrows.
/** @import {Area, Point, Size} from "./types.js" */
import {byId} from "./dom.js";
import {state, update, watch} from "./state.js";
import {pan, placement, stepZoom, toggleZoom} from "./viewport.js";

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

/** A touchpad sends dozens of wheel events for one gesture. */
const WHEEL_PAUSE_MILLISECONDS = 250;

/** @type {Record<string, Point | undefined>} */
export const ARROWS = {ArrowLeft: {x: -1, y: 0}, ArrowRight: {x: 1, y: 0}, ArrowUp: {x: 0, y: -1}, ArrowDown: {x: 0, y: 1}};

const stage = byId("stage");

/**
 * @param {MouseEvent} event
 * @returns {Point}
 */
export function onStage(event) {
  const {left, top} = stage.getBoundingClientRect();
  return {x: (event.clientX - left) * devicePixelRatio, y: (event.clientY - top) * devicePixelRatio};
}

/**
 * Lays an element over an area of the picture.
 * @param {HTMLElement} element
 * @param {Area} area
 * @param {Size} size
 */
export function cover(element, area, size) {
  Object.assign(element.style, {
    left: `${(100 * area.x) / size.width}%`,
    top: `${(100 * area.y) / size.height}%`,
    width: `${(100 * area.width) / size.width}%`,
    height: `${(100 * area.height) / size.height}%`,
  });
}

function layOut() {
  const {size, preview} = state;
  const picture = byId("picture");
  picture.hidden = !size || !preview;
  if (!size) return;
  const {scale, x, y} = placement(size);
  /** @param {number} length */
  const css = (length) => `${length / devicePixelRatio}px`;
  Object.assign(picture.style, {left: css(x), top: css(y), width: css(size.width * scale), height: css(size.height * scale)});
  picture.classList.toggle("enlarged", state.zoom === 2);
  stage.dataset.cursor = state.tool ? "tool" : state.zoom === null ? "zoom" : "pan";
}

function showRegion() {
  const {region, size} = state;
  const wanted = region && size && state.zoom !== null;
  byId("region").replaceChildren(...(wanted ? [region.picture.image] : []));
  if (wanted) cover(byId("region"), region.area, size);
}

/** @param {PointerEvent} down */
function press(down) {
  if (state.tool || down.button !== 0) return;
  let last = onStage(down);
  let dragged = false;
  stage.setPointerCapture(down.pointerId);
  stage.onpointermove = (event) => {
    dragged ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_PIXELS;
    if (!dragged) return;
    const now = onStage(event);
    pan({x: now.x - last.x, y: now.y - last.y});
    last = now;
  };
  stage.onlostpointercapture = () => {
    stage.onpointermove = stage.onlostpointercapture = null;
    if (!dragged) toggleZoom(onStage(down));
  };
}

export function setUpStage() {
  new ResizeObserver(() => {
    const {width, height} = stage.getBoundingClientRect();
    update({stage: {width: width * devicePixelRatio, height: height * devicePixelRatio}});
  }).observe(stage);
  watch(["size", "preview", "stage", "zoom", "centre", "tool"], layOut);
  watch(["preview"], () => byId("preview").replaceChildren(...(state.preview ? [state.preview.image] : [])));
  watch(["region", "zoom"], showRegion);

  stage.addEventListener("pointerdown", press);
  let lastWheel = -Infinity;
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    if (event.deltaY === 0) return;
    if (event.timeStamp - lastWheel > WHEEL_PAUSE_MILLISECONDS) stepZoom(event.deltaY < 0 ? 1 : -1, onStage(event));
    lastWheel = event.timeStamp;
  }, {passive: false});
  stage.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (arrow && !state.tool) pan({x: (-arrow.x * state.stage.width) / 8, y: (-arrow.y * state.stage.height) / 8});
  });
}
