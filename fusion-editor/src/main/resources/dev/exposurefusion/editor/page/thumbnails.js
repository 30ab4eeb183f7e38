// Fetches thumbnails one at a time, so that they never hold all of the browser's connections.
import {askForPicture} from "./server.js";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * @param {Element} holder It is skipped if it has left the page by its turn.
 * @param {{bracket: number, frame?: number}} request
 */
export function loadThumbnail(holder, request) {
  queue = queue
    .then(async () => holder.isConnected && holder.replaceChildren((await askForPicture("thumbnail", request)).image))
    // A file that cannot be read says so when its bracket is opened.
    .catch(() => {});
}
