// A progress bar for work that takes long enough to be noticed.
import {byId, capitalised, find} from "./dom.js";
import {ask} from "./server.js";

const PATIENCE_MILLISECONDS = 500;
const POLL_MILLISECONDS = 250;
let waiting = 0;
let timer = 0;

async function poll() {
  const own = timer;
  // The work itself reports a server that is gone.
  const {step, share} = await ask("activity").catch(() => ({step: "", share: 0}));
  if (waiting === 0 || own !== timer) return;
  byId("activity").hidden = false;
  byId("activity-step").textContent = `${capitalised(step || "working")}…`;
  find("#activity-share", HTMLProgressElement).value = share;
  timer = setTimeout(poll, POLL_MILLISECONDS);
}

/**
 * @template T
 * @param {Promise<T>} work
 */
export async function showingActivity(work) {
  if (waiting++ === 0) timer = setTimeout(poll, PATIENCE_MILLISECONDS);
  try {
    return await work;
  } finally {
    if (--waiting === 0) {
      clearTimeout(timer);
      byId("activity").hidden = true;
    }
  }
}
