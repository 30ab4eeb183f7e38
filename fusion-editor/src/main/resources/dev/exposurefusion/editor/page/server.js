// Requests to the server. Their addresses are relative, so each carries the key.
/** @import {Picture} from "./types.js" */

const CONFLICT = 409;
const RETRY_MILLISECONDS = 200;

/** The server dropped the request for a later one. */
export class Stale extends Error {}

/**
 * A request that is still wanted may be dropped for one that overtook it, or for another window's. Only the window in use
 * asks again, for two would cancel each other without end.
 */
export async function pauseBeforeRetry() {
  await new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
  if (!document.hasFocus()) await new Promise((resume) => addEventListener("focus", resume, {once: true}));
}

/**
 * @param {string} action
 * @param {object} body
 * @param {AbortSignal} [signal]
 */
async function post(action, body, signal) {
  const response = await fetch(action, {method: "POST", body: JSON.stringify(body), signal}).catch(() => {
    throw new Error("The editor does not answer. If it has been stopped, run 'fusion edit' again and open its new address");
  });
  if (response.ok) return response;
  const {error} = await response.json();
  throw response.status === CONFLICT ? new Stale(error) : new Error(error);
}

/**
 * @param {string} action
 * @param {object} [body]
 */
export async function ask(action, body = {}) {
  return (await post(action, body)).json();
}

/**
 * Returns a picture that is decoded, and so can be shown without a flicker.
 * @param {string} action
 * @param {object} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Picture>}
 */
export async function askForPicture(action, body, signal) {
  const response = await post(action, body, signal);
  const image = new Image();
  image.alt = "";
  image.src = URL.createObjectURL(await response.blob());
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return {image, facts: JSON.parse(response.headers.get("Picture-Facts") ?? "{}")};
}
