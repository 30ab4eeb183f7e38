// All that the page knows. The settings and their history live on the server; the way of looking outlives a reload here.
/** @import {Area, Bracket, Card, Frame, Picture, Point, Report, Settings, Size, Tool} from "./types.js" */

/**
 * @typedef {object} State
 * @property {Card | null} card
 * @property {Bracket | null} bracket
 * @property {Frame[]} frames None until the bracket is open.
 * @property {Size | null} size The result's.
 * @property {{name: string, value: string, change: (settings: Settings) => Settings} | null} draft A slider that is still held.
 * @property {Report | null} report
 * @property {Record<string, string>} chosen What the look last chose for each parameter.
 * @property {Picture | null} preview
 * @property {{picture: Picture, area: Area} | null} region
 * @property {"start" | number | null} peek What is shown in place of the result while a key is held.
 * @property {Tool | null} tool
 * @property {number} takeFrom
 * @property {Size} stage In the screen's own pixels.
 * @property {number | null} zoom The screen's pixels for each of the picture's, or null to fit.
 * @property {Point} centre Of the view, in shares of the picture.
 * @property {boolean} clipping
 * @property {boolean} movement
 * @property {boolean} panel
 */

/** @type {(keyof State)[]} */
const KEPT = ["zoom", "centre", "clipping", "movement", "panel"];

/** @type {Readonly<State>} */
export const state = {
  card: null,
  bracket: null,
  frames: [],
  size: null,
  draft: null,
  report: null,
  chosen: {},
  preview: null,
  region: null,
  peek: null,
  tool: null,
  takeFrom: 1,
  stage: {width: 1, height: 1},
  zoom: null,
  centre: {x: 0.5, y: 0.5},
  clipping: false,
  movement: false,
  panel: true,
  ...JSON.parse(sessionStorage.getItem("view") ?? "{}"),
};

/** @type {{keys: (keyof State)[], listener: () => void}[]} */
const watchers = [];

/**
 * Calls the listener now, and whenever one of these changes.
 * @param {(keyof State)[]} keys
 * @param {() => void} listener
 */
export function watch(keys, listener) {
  watchers.push({keys, listener});
  listener();
}

/** @param {Partial<State>} changes */
export function update(changes) {
  const changed = /** @type {(keyof State)[]} */ (Object.keys(changes)).filter((key) => state[key] !== changes[key]);
  Object.assign(state, changes);
  for (const {keys, listener} of watchers) {
    if (keys.some((key) => changed.includes(key))) listener();
  }
}

addEventListener("pagehide", () => {
  sessionStorage.setItem("view", JSON.stringify(Object.fromEntries(KEPT.map((key) => [key, state[key]]))));
});
