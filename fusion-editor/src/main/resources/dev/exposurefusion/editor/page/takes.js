// The areas that are taken from one frame: their list, and their outlines in the picture.
import {byId, find, make} from "./dom.js";
import {change} from "./editing.js";
import {takes, withSetting} from "./settings.js";
import {cover} from "./stage.js";
import {state, update, watch} from "./state.js";
import {toggleTool} from "./tools.js";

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
    return make("li", {className: "row"}, text, make("button", {className: "icon", ariaLabel: `Remove ${text}`, onclick}, "×"));
  });
  byId("takes").replaceChildren(...items);
}

function outline() {
  const {bracket, size} = state;
  const wanted = state.tool === "take" || state.movement || byId("takes").matches(":hover, :focus-within");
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
