// Fetches thumbnails one at a time, so that they never hold all of the browser's connections.
import {make} from "./dom.js";
import {askForPicture} from "./server.js";

const WIDTH = 200;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * @param {Element} holder It is skipped if it has left the page by its turn.
 * @param {{bracket: number, frame?: number}} request
 */
export function loadThumbnail(holder, request) {
  queue = queue
    .then(async () => {
      if (!holder.isConnected) return;
      const {image} = await askForPicture("thumbnail", request);
      if (!holder.hasChildNodes()) holder.append(image);
    })
    // A file that cannot be read says so when its bracket is opened.
    .catch(() => {});
}

/**
 * @param {Element} holder
 * @param {HTMLImageElement} image
 */
export function showSmall(holder, image) {
  const canvas = make("canvas", {width: WIDTH, height: Math.ceil((WIDTH * image.naturalHeight) / image.naturalWidth)});
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  holder.replaceChildren(canvas);
}
