// Changes to a bracket's settings. They go to the server one at a time, each on top of the last.
/** @import {Bracket, Frame, Settings} from "./types.js" */
import {showingActivity} from "./activity.js";
import {clearError, showError, showNotice} from "./messages.js";
import {ask, pauseBeforeRetry, Stale} from "./server.js";
import {state, update} from "./state.js";

const SYNC_MILLISECONDS = 1000;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @type {object | null} Stands for the latest attempt to open a bracket, while it lasts. */
let opening = null;

/**
 * The page starts again if the brackets have been regrouped, in this window or another.
 * @param {Bracket} bracket
 */
function checked(bracket) {
  if (bracket.grouping !== state.card?.grouping) location.reload();
  return bracket;
}

/**
 * @param {string} action
 * @param {(bracket: Bracket) => object} [details]
 * @returns {Promise<boolean>} Whether it was done.
 */
export function perform(action, details = () => ({})) {
  const {draft} = state;
  const index = state.bracket?.index;
  const done = queue.then(async () => {
    const before = state.bracket;
    if (!before || before.index !== index) return false;
    clearError();
    const request = ask(action, {bracket: index, revision: before.revision, ...details(before)});
    const after = await showingActivity(request).then(checked).catch(showError);
    if (state.bracket?.index !== index) return false;
    if (after?.stale) showNotice("Another window has changed this bracket. This one is now up to date; make your change again.");
    update({bracket: after ?? {...before}, draft: state.draft === draft ? null : state.draft});
    // The change may have mended what kept the bracket from opening.
    if (state.frames.length === 0 && !opening) open(before.index);
    return Boolean(after && !after.stale);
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
  const bracket = checked(await ask("select", {bracket: index}));
  if (index === state.bracket?.index && (opening || state.frames.length > 0)) return;
  clearError();
  update({
    bracket, frames: [], size: null, draft: null, report: null, chosen: {},
    preview: null, region: null, peek: null, tool: null, takeFrom: 1, zoom: first ? state.zoom : null,
  });
  open(index);
}

/**
 * @param {(settings: Settings) => Settings} changed
 * @param {boolean} amend Whether it takes the place of the change before it.
 */
export const change = (changed, amend = false) => perform("change", (bracket) => ({settings: changed(bracket.settings), amend}));

/** Fetches what other windows and exports have changed. */
export function synchronise() {
  queue = queue.then(async () => {
    const before = state.bracket;
    if (!before || state.draft) return;
    // The user's next action reports a server that is gone.
    const now = await ask("state", {bracket: before.index}).then(checked, () => before);
    const differs = JSON.stringify({...now, stale: false}) !== JSON.stringify({...before, stale: false});
    if (differs && state.bracket === before && !state.draft) update({bracket: now});
  });
  return queue;
}

export function setUpSynchronising() {
  addEventListener("focus", synchronise);
  setInterval(() => document.hidden || synchronise(), SYNC_MILLISECONDS);
}

/** Waits for the changes that are on their way. */
export const settled = () => queue;
