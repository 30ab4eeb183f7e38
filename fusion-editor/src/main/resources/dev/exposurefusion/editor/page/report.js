// Asks what the look chose. That analyses the full size, so it waits until the picture is shown and the hand is still.
/** @import {Bracket, Report} from "./types.js" */
import {showError} from "./messages.js";
import {ask, pauseBeforeRetry, Stale} from "./server.js";
import {fingerprint, parameter} from "./settings.js";
import {state, update} from "./state.js";

const PAUSE_MILLISECONDS = 150;
let timer = 0;
let asked = "";

/** @param {Bracket} bracket */
const keyOf = (bracket) => bracket.index + fingerprint(bracket.settings);

/** @param {Bracket} bracket */
async function fetchReport(bracket) {
  const key = keyOf(bracket);
  asked = key;
  try {
    /** @type {Report} */
    const report = await ask("report", {bracket: bracket.index, settings: bracket.settings});
    if (!state.bracket || keyOf(state.bracket) !== key) throw new Stale();
    // The report has the look's own choice for each automatic control, even if that was given a value.
    const chosen = bracket.controls
      .filter(({name, automatic}) => name in report.chosen && (automatic || parameter(bracket.settings, name) === undefined))
      .map(({name}) => [name, report.chosen[name]]);
    update({report, chosen: {...state.chosen, ...Object.fromEntries(chosen)}});
  } catch (failure) {
    if (failure instanceof Stale && asked === key) {
      asked = "";
      await pauseBeforeRetry();
      // If the render that cancelled it is over already, nothing else would ask again.
      if (timer !== 0 && state.bracket) requestReport(state.bracket);
    }
    showError(failure);
  }
}

export function postponeReport() {
  clearTimeout(timer);
  timer = 0;
  if (!state.size) asked = "";
}

/** @param {Bracket} bracket */
export function requestReport(bracket) {
  clearTimeout(timer);
  timer = setTimeout(() => asked !== keyOf(bracket) && fetchReport(bracket), PAUSE_MILLISECONDS);
}
