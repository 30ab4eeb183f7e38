// The areas that are taken from one frame: their list, and their outlines in the picture.
import {byId, find, make} from "./dom.js";
import {change} from "./editing.js";
import {ANGLES} from "./geometry.js";
import {takes, withSetting} from "./settings.js";
import {cover} from "./stage.js";
import {state, update, watch} from "./state.js";
import {editTake, toggleTool} from "./tools.js";

const from = find("#take-from", HTMLSelectElement);

/** @param {string} take */
async function remove(take) {
  await change((settings) => withSetting(settings, "take", ...(settings.take ?? []).filter((other) => other !== take)));
  byId("take").focus();
}

function list() {
  const settings = state.bracket?.settings ?? {};
  const items = takes(settings).map(({frame, area}, index) => {
    const text = `${area.width} × ${area.height} from frame ${frame}`;
    const onclick = () => remove(settings.take[index]);
    const edit = make("button", {title: "Move or resize it", onclick: () => editTake(index)}, text);
    return make("li", {className: "row"}, edit, make("button", {className: "icon", ariaLabel: `Remove ${text}`, onclick}, "×"));
  });
  byId("takes").replaceChildren(...items);
}

function outline() {
  const {bracket, size} = state;
  // They are measured in the uncorrected picture, which the tool shows.
  const corrected = [...ANGLES, "lens", "upright", "area", "aspect"].some((key) => bracket?.settings[key]);
  const wanted = state.tool === "take" || (!corrected && (state.movement || byId("takes").matches(":hover, :focus-within")));
  byId("outlines").replaceChildren();
  if (!bracket || !size || !wanted) return;
  for (const {frame, area} of takes(bracket.settings)) {
    cover(byId("outlines").appendChild(make("div", {}, make("span", {}, `${frame}`))), area, size);
  }
}

export function setUpTakes() {
  byId("take").onclick = () => toggleTool("take");
  from.onchange = () => update({takeFrom: Number(from.value)});
  watch(["frames"], () => {
    from.replaceChildren(...state.frames.map((_, index) => new Option(`from frame ${index + 1}`, `${index + 1}`)));
  });
  watch(["frames", "takeFrom", "tool"], () => {
    from.value = `${state.takeFrom}`;
    byId("take").ariaPressed = String(state.tool === "take");
  });
  watch(["bracket"], list);
  watch(["bracket", "size", "tool", "movement"], outline);
  for (const event of ["pointerenter", "pointerleave", "focusin", "focusout"]) byId("takes").addEventListener(event, outline);
}
