// Moving and resizing a rectangle within the picture.
/** @import {Area, Point, Size} from "./types.js" */
import {clamp} from "./viewport.js";

/**
 * Returns which edges a press holds: -1 for the left or top one, 1 for the other, and 0 for neither. It is null outside the box.
 * @param {Area} box
 * @param {Point} point
 * @param {number} reach
 * @returns {Point | null}
 */
export function gripAt(box, point, reach) {
  /** @type {(offset: number, length: number) => number} */
  const edge = (offset, length) =>
    offset < -reach || offset > length + reach ? NaN : offset < reach ? -1 : offset > length - reach ? 1 : 0;
  const grip = {x: edge(point.x - box.x, box.width), y: edge(point.y - box.y, box.height)};
  return Number.isNaN(grip.x + grip.y) ? null : grip;
}

/**
 * Moves the edges that are held, or else the whole box.
 * @param {Area} box
 * @param {Point} grip
 * @param {Point} by
 * @param {Size} size
 * @param {number} [ratio] The width over the height that it must keep.
 * @returns {Area}
 */
export function dragged(box, grip, by, size, ratio) {
  if (grip.x === 0 && grip.y === 0) {
    const x = clamp(Math.round(box.x + by.x), 0, size.width - box.width);
    return {...box, x, y: clamp(Math.round(box.y + by.y), 0, size.height - box.height)};
  }
  const roomAcross = grip.x < 0 ? box.x + box.width : size.width - box.x;
  const roomDown = grip.y < 0 ? box.y + box.height : size.height - box.y;
  let width = clamp(box.width + grip.x * by.x, 1, roomAcross);
  let height = clamp(box.height + grip.y * by.y, 1, roomDown);
  if (ratio) {
    const wanted = grip.x === 0 ? height * ratio : grip.y === 0 ? width : Math.max(width, height * ratio);
    width = Math.min(wanted, roomAcross, roomDown * ratio);
    height = width / ratio;
  }
  [width, height] = [width, height].map((side) => Math.max(1, Math.round(side)));
  return {x: grip.x < 0 ? roomAcross - width : box.x, y: grip.y < 0 ? roomDown - height : box.y, width, height};
}

/**
 * Returns the largest centred box of a shape.
 * @param {Size} size
 * @param {number} [ratio]
 * @returns {Area}
 */
export function centred(size, ratio = size.width / size.height) {
  const width = Math.min(size.width, Math.round(size.height * ratio));
  const height = Math.min(size.height, Math.round(size.width / ratio));
  return {x: (size.width - width) >> 1, y: (size.height - height) >> 1, width, height};
}
