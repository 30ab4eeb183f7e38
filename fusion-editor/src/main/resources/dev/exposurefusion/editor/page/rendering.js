// Keeps the picture up with the state. One render is on its way at a time, and those that nobody wants any more are dropped.
/** @import {Area, Bracket, Picture, Size} from "./types.js" */
import {showingActivity} from "./activity.js";
import {byId} from "./dom.js";
import {ANGLES} from "./geometry.js";
import {showError} from "./messages.js";
import {postponeReport, requestReport} from "./report.js";
import {askForPicture, pauseBeforeRetry, Stale} from "./server.js";
import {fingerprint, uncropped, withSetting} from "./settings.js";
import {state, update, watch} from "./state.js";
import {fitScale, visibleArea} from "./viewport.js";

/**
 * @typedef {object} Render
 * @property {object} request
 * @property {string} subject Is the same for all sizes and areas of one picture.
 * @property {string} layout Is the same while the result's size cannot have changed.
 * @property {string} key Is the same for the same request.
 * @property {Area} [area]
 */

/** Undo, and letting go of a key, then need no render. */
const PICTURES_KEPT = 16;

/** A window that is resized a little keeps its preview. */
const SIDE_STEP = 64;

/** @type {Map<string, Picture>} */
const kept = new Map();

/** @type {{preview?: Render, region?: Render}} */
let shown = {};

/** @type {{render: Render, abort: AbortController} | null} */
let underWay = null;
let failed = "";

/**
 * @param {Bracket} bracket
 * @param {{side: number} | {area: Area}} part
 * @returns {Render}
 */
function describe(bracket, part) {
  const {draft, peek, clipping} = state;
  let edited = draft ? draft.change(bracket.settings) : bracket.settings;
  // The server fits the crop to a new angle only when the slider is let go.
  if (draft && ANGLES.includes(draft.name)) edited = withSetting(edited, "area");
  const chosen = peek === "start" ? bracket.start : edited;
  const settings = state.tool === "crop" ? uncropped(chosen) : chosen;
  const frame = typeof peek === "number" ? peek : !peek && state.tool === "take" ? state.takeFrom : undefined;
  const view = {bracket: bracket.index, frame, uncorrected: state.tool === "take", clipping, movement: state.movement && !frame};
  const layout = `${bracket.index} ${view.uncorrected}` + fingerprint(withSetting(settings, "parameter"));
  const subject = JSON.stringify(view) + (frame ? layout : fingerprint(settings));
  return {request: {...view, settings, ...part}, subject, layout, key: subject + JSON.stringify(part), ...part};
}

/**
 * Returns what is to be rendered next, if anything.
 * @param {Bracket} bracket
 * @param {Size} size
 */
function needed(bracket, size) {
  const side = Math.ceil((Math.max(size.width, size.height) * fitScale(size)) / SIDE_STEP) * SIDE_STEP;
  const preview = describe(bracket, {side});
  const coarse = state.zoom !== null && (state.preview?.image.naturalWidth ?? 0) < size.width;
  if (coarse && shown.preview?.layout === preview.layout) {
    const region = describe(bracket, {area: visibleArea(size)});
    if (shown.region?.key !== region.key) return region;
    // Under the hand, only what can be seen is rendered.
    if (state.draft) return null;
  }
  return shown.preview?.key === preview.key ? null : preview;
}

/**
 * @param {Render} render
 * @param {Picture} picture
 */
function show(render, picture) {
  if (render.area) {
    shown.region = render;
    update({region: {picture, area: render.area}});
    return;
  }
  const regionStays = shown.region?.subject === render.subject;
  shown = {preview: render, region: regionStays ? shown.region : undefined};
  const {width, height} = picture.facts;
  const sameSize = width === state.size?.width && height === state.size.height;
  update({preview: picture, region: regionStays ? state.region : null, size: sameSize ? state.size : {width, height}});
}

/**
 * @param {Render} render
 * @param {Picture} picture
 */
function keep(render, picture) {
  kept.delete(render.key);
  kept.set(render.key, picture);
  if (kept.size > PICTURES_KEPT) kept.delete([...kept.keys()][0]);
}

/** @param {Render} render */
async function fetchPicture(render) {
  const abort = new AbortController();
  const passing = state.draft !== null;
  underWay = {render, abort};
  try {
    const picture = await showingActivity(askForPicture("render", render.request, abort.signal));
    if (abort.signal.aborted) return;
    if (!passing || !state.draft) keep(render, picture);
    show(render, picture);
  } catch (failure) {
    if (abort.signal.aborted) return;
    if (failure instanceof Stale) await pauseBeforeRetry();
    else failed = render.key;
    showError(failure);
  }
  if (underWay?.abort === abort) underWay = null;
  refresh();
}

function drop() {
  underWay?.abort.abort();
  underWay = null;
}

function refresh() {
  const {bracket, size} = state;
  if (!bracket || !size) {
    shown = {};
    drop();
    postponeReport();
    byId("stage").ariaBusy = "true";
    return;
  }
  // A dragged slider lets each render finish, for otherwise nothing would show until it stopped.
  if (!state.draft && underWay?.render.subject !== describe(bracket, {side: 0}).subject) drop();
  const next = needed(bracket, size);
  const picture = next && kept.get(next.key);
  if (next && picture && !underWay) {
    keep(next, picture);
    show(next, picture);
    refresh();
    return;
  }
  if (next && !underWay && next.key !== failed) fetchPicture(next);
  byId("stage").ariaBusy = String(underWay !== null);
  if (next || state.draft) postponeReport();
  else requestReport(bracket);
}

export function setUpRendering() {
  watch(["bracket", "size", "draft", "peek", "tool", "takeFrom", "stage", "zoom", "centre", "clipping", "movement"], () => {
    failed = "";
    // Showing a picture changes the state too, and must be over first.
    queueMicrotask(refresh);
  });
}
