// Errors and notices, over the foot of the picture.
import {byId, capitalised, find} from "./dom.js";
import {Stale} from "./server.js";

const NOTICE_MILLISECONDS = 5000;
let noticeTimer = 0;

/**
 * A message that starts with a file's name keeps its case.
 * @param {unknown} failure
 */
export function inWords(failure) {
  const text = failure instanceof Error ? failure.message : String(failure);
  return (/^[a-z]+ /.test(text) ? capitalised(text) : text) + (text.endsWith(".") ? "" : ".");
}

/**
 * @param {string} id
 * @param {string} text
 */
function show(id, text) {
  byId(id).hidden = text === "";
  find(`#${id} p`, HTMLElement).textContent = text;
}

/** @param {unknown} failure */
export function showError(failure) {
  if (!(failure instanceof Stale)) show("error", inWords(failure));
}

export function clearError() {
  show("error", "");
}

/** @param {string} text */
export function showNotice(text) {
  show("notice", text);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => show("notice", ""), NOTICE_MILLISECONDS);
}

export function setUpMessages() {
  for (const id of ["error", "notice"]) find(`#${id} button`, HTMLElement).onclick = () => show(id, "");
  addEventListener("error", (event) => showError(event.message));
  addEventListener("unhandledrejection", (event) => showError(event.reason));
}
