// The card's brackets, in a row under the picture.
/** @import {Card} from "./types.js" */
import {byId, make} from "./dom.js";
import {select} from "./editing.js";
import {state, watch} from "./state.js";
import {loadThumbnail, showSmall} from "./thumbnails.js";

const MARKS = {untouched: "", edited: "●", exported: "✓", failed: "!"};

/** @param {1 | -1} direction */
export function selectNeighbour(direction) {
  const index = (state.bracket?.index ?? 0) + direction;
  if (state.card?.brackets[index] !== undefined) select(index);
}

/** @param {Card} card */
export function setUpStrip(card) {
  if (card.brackets.length === 1) return;
  const strip = byId("strip");
  const entries = card.brackets.map((name, index) => {
    const thumbnail = make("span", {className: "thumbnail"});
    const status = make("span", {className: "status"});
    const button = make("button", {onclick: () => select(index)}, thumbnail, make("span", {className: "name"}, name), status);
    // A long card reads only the thumbnails that come into view.
    const observer = new IntersectionObserver((changes) => {
      if (!changes.some((change) => change.isIntersecting)) return;
      observer.disconnect();
      loadThumbnail(thumbnail, {bracket: index});
    });
    observer.observe(button);
    return {name, button, status, thumbnail};
  });
  strip.replaceChildren(...entries.map(({button}) => button));
  strip.hidden = false;
  strip.addEventListener("wheel", (event) => strip.scrollBy(event.deltaY, 0), {passive: true});

  watch(["report"], () => {
    const {bracket, preview, peek, tool, clipping, movement} = state;
    if (bracket && preview && !(peek || tool || clipping || movement)) showSmall(entries[bracket.index].thumbnail, preview.image);
  });

  let inView = -1;
  watch(["bracket"], () => {
    const {bracket} = state;
    if (!bracket) return;
    entries.forEach(({name, button, status}, index) => {
      const word = bracket.statuses[index];
      button.title = button.ariaLabel = word === "untouched" ? name : `${name}, ${word}`;
      button.ariaCurrent = String(index === bracket.index);
      button.dataset.status = word;
      status.textContent = MARKS[word];
    });
    if (inView !== bracket.index) entries[bracket.index].button.scrollIntoView({inline: "nearest", block: "nearest"});
    inView = bracket.index;
  });
}
