// Where the picture lies in the window. Lengths are in the screen's own pixels, so 100% is sharp on any screen.
/** @import {Area, Point, Size} from "./types.js" */
import {state, update} from "./state.js";

const MARGIN = 10;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} greatest
 */
export const clamp = (value, least, greatest) => Math.max(least, Math.min(greatest, value));

/** @param {Size} size */
export function fitScale(size) {
  const margins = 2 * MARGIN * devicePixelRatio;
  return Math.max(1e-3, Math.min((state.stage.width - margins) / size.width, (state.stage.height - margins) / size.height));
}

/**
 * Returns the scale, and the place of the picture's top left corner.
 * @param {Size} size
 */
export function placement(size) {
  const scale = state.zoom ?? fitScale(size);
  /** @type {(room: number, length: number, centre: number) => number} */
  const start = (room, length, centre) =>
    Math.round(length <= room ? (room - length) / 2 : clamp(room / 2 - centre * length, room - length, 0));
  return {
    scale,
    x: start(state.stage.width, size.width * scale, state.centre.x),
    y: start(state.stage.height, size.height * scale, state.centre.y),
  };
}

/**
 * @param {Size} size
 * @param {Point} point On the stage.
 * @returns {Point} In the picture, or beyond it.
 */
export function inPicture(size, point) {
  const {scale, x, y} = placement(size);
  return {x: (point.x - x) / scale, y: (point.y - y) / scale};
}

/**
 * Returns the whole pixels between two corners, as far as they are in the picture, and at least one.
 * @param {Size} size
 * @param {Point} from
 * @param {Point} to
 * @returns {Area}
 */
export function between(size, from, to) {
  const x = clamp(Math.floor(Math.min(from.x, to.x)), 0, size.width - 1);
  const y = clamp(Math.floor(Math.min(from.y, to.y)), 0, size.height - 1);
  return {
    x,
    y,
    width: clamp(Math.ceil(Math.max(from.x, to.x)) - x, 1, size.width - x),
    height: clamp(Math.ceil(Math.max(from.y, to.y)) - y, 1, size.height - y),
  };
}

/** @param {Size} size */
export const visibleArea = (size) =>
  between(size, inPicture(size, {x: 0, y: 0}), inPicture(size, {x: state.stage.width, y: state.stage.height}));

/** @returns {Point} */
const middle = () => ({x: state.stage.width / 2, y: state.stage.height / 2});

/** @param {Point} by How far the picture moves. */
export function pan(by) {
  const {size} = state;
  if (!size || state.zoom === null) return;
  const {scale} = placement(size);
  const centre = inPicture(size, middle());
  update({centre: {x: (centre.x - by.x / scale) / size.width, y: (centre.y - by.y / scale) / size.height}});
}

/**
 * @param {number | null} zoom
 * @param {Point} fixed The point of the stage that keeps what it shows.
 */
export function zoomTo(zoom, fixed = middle()) {
  const {size} = state;
  if (!size) return;
  const kept = inPicture(size, fixed);
  const scale = zoom ?? fitScale(size);
  const x = kept.x + (middle().x - fixed.x) / scale;
  const y = kept.y + (middle().y - fixed.y) / scale;
  update({zoom, centre: {x: x / size.width, y: y / size.height}});
}

/** @param {Point} [fixed] */
export const toggleZoom = (fixed) => zoomTo(state.zoom === null ? 1 : null, fixed);

/**
 * @param {1 | -1} direction
 * @param {Point} [fixed]
 */
export function stepZoom(direction, fixed) {
  if (!state.size) return;
  const fit = fitScale(state.size);
  const steps = [null, 1, 2].sort((a, b) => (a ?? fit) - (b ?? fit));
  zoomTo(steps[clamp(steps.indexOf(state.zoom) + direction, 0, steps.length - 1)], fixed);
}
