// Changes to a bracket's settings. They go to the server one at a time, each on top of the last.
/** @import {Area, Bracket, Frame, Settings} from "./types.js" */
import {showingActivity} from "./activity.js";
import {clearError, showError} from "./messages.js";
import {ask, pauseBeforeRetry, Stale} from "./server.js";
import {withParameter} from "./settings.js";
import {state, update} from "./state.js";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @type {object | null} Stands for the latest attempt to open a bracket, while it lasts. */
let opening = null;

/**
 * @param {(bracket: Bracket) => Promise<Bracket>} request
 * @returns {Promise<boolean>} Whether it was done.
 */
function enqueue(request) {
  const {draft} = state;
  const index = state.bracket?.index;
  const done = queue.then(async () => {
    const before = state.bracket;
    if (!before || before.index !== index) return false;
    clearError();
    const after = await request(before).catch(showError);
    if (state.bracket?.index !== index) return false;
    update({bracket: after ?? {...before}, draft: state.draft === draft ? null : state.draft});
    // The change may have mended what kept the bracket from opening.
    if (state.frames.length === 0 && !opening) open(before.index);
    return Boolean(after);
  });
  queue = done.catch(showError);
  return done;
}

/** @param {number} index */
async function open(index) {
  const own = {};
  opening = own;
  try {
    /** @type {Frame[]} */
    const frames = await showingActivity(ask("frames", {bracket: index}));
    if (opening === own) update({frames, size: {width: frames[0].width, height: frames[0].height}});
  } catch (failure) {
    if (failure instanceof Stale) {
      await pauseBeforeRetry();
      if (opening === own) open(index);
    } else if (opening === own) {
      showError(failure);
    }
  }
  if (opening === own) opening = null;
}

/** @param {number} index */
export async function select(index) {
  const first = !state.bracket;
  const bracket = await ask("select", {bracket: index});
  if (index === state.bracket?.index && (opening || state.frames.length > 0)) return;
  clearError();
  update({
    bracket, frames: [], size: null, draft: null, report: null, chosen: {},
    preview: null, region: null, peek: null, tool: null, takeFrom: 1, zoom: first ? state.zoom : null,
  });
  open(index);
}

/** @param {(settings: Settings) => Settings} changed */
export const change = (changed) =>
  enqueue((bracket) => ask("change", {bracket: bracket.index, settings: changed(bracket.settings)}));

/**
 * @param {string} name
 * @param {string} value Empty resets it.
 */
export const setParameter = (name, value) => change((settings) => withParameter(settings, name, value));

/** @param {Area} area */
export const makeGrey = (area) =>
  enqueue(({index, settings}) => showingActivity(ask("grey", {bracket: index, settings, area})));

/** @param {"undo" | "redo" | "copy" | "select"} action "select" only fetches the statuses anew. */
export const perform = (action) => enqueue((bracket) => ask(action, {bracket: bracket.index}));

/** Waits for the changes that are on their way. */
export const settled = () => queue;
