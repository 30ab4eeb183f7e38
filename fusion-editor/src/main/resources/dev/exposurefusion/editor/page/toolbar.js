// The bar above the picture.
import {byId, find, onHold} from "./dom.js";
import {perform} from "./editing.js";
import {showNotice} from "./messages.js";
import {state, update, watch} from "./state.js";
import {zoomTo} from "./viewport.js";

const ZOOMS = {"zoom-fit": null, "zoom-full": 1, "zoom-double": 2};

/** @param {"clipping" | "movement" | "panel"} view */
export const toggle = (view) => update({[view]: !state[view]});

export const showKeys = () => find("#keys", HTMLDialogElement).showModal();

export async function undo() {
  const wasCopy = state.bracket?.undoesCopy;
  if ((await perform("undo")) && wasCopy) showNotice("The other brackets have their own settings again.");
}

function showTitle() {
  const {card, bracket, frames, size} = state;
  if (!card || !bracket) return;
  const name = card.brackets[bracket.index];
  document.title = `${name} – Exposure Fusion`;
  byId("name").textContent = byId("name").title = name;
  byId("facts").textContent = size ? `${frames.length} frame${frames.length > 1 ? "s" : ""} · ${size.width} × ${size.height}` : "";
}

export function setUpToolbar() {
  for (const [id, zoom] of Object.entries(ZOOMS)) {
    byId(id).onclick = () => zoomTo(zoom);
    watch(["zoom"], () => (byId(id).ariaPressed = String(state.zoom === zoom)));
  }
  for (const view of /** @type {const} */ (["clipping", "movement", "panel"])) {
    byId(`show-${view}`).onclick = () => toggle(view);
    watch([view], () => (byId(`show-${view}`).ariaPressed = String(state[view])));
  }
  onHold(byId("show-start"), (held) => update({peek: held ? "start" : null}));
  watch(["peek"], () => (byId("show-start").ariaPressed = String(state.peek === "start")));

  byId("undo").onclick = undo;
  byId("redo").onclick = () => perform("redo");
  watch(["bracket"], () => {
    find("#undo", HTMLButtonElement).disabled = !state.bracket?.canUndo;
    find("#redo", HTMLButtonElement).disabled = !state.bracket?.canRedo;
  });
  byId("show-keys").onclick = showKeys;
  byId("keys-close").onclick = () => find("#keys", HTMLDialogElement).close();
  watch(["bracket", "size"], showTitle);
}
