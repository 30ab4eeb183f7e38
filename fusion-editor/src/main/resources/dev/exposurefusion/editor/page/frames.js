// The bracket's frames, the choice of the reference, and how the others are made to agree with it.
import {byId, find, make, onHold} from "./dom.js";
import {change} from "./editing.js";
import {withSetting} from "./settings.js";
import {state, update, watch} from "./state.js";
import {loadThumbnail} from "./thumbnails.js";

const reference = find("#reference", HTMLSelectElement);
const deghost = find("#deghost", HTMLSelectElement);
const align = find("#align", HTMLInputElement);
const crop = find("#crop", HTMLInputElement);

/** @type {HTMLElement[]} */
let buttons = [];

/** @type {HTMLElement[]} */
let withoutThumbnail = [];

function build() {
  withoutThumbnail = state.frames.map(() => make("span", {className: "thumbnail"}));
  buttons = withoutThumbnail.map((thumbnail, index) => {
    const button = make("button", {}, thumbnail, `${index + 1}`);
    onHold(button, (held) => update({peek: held ? index + 1 : null}));
    return button;
  });
  byId("frames").replaceChildren(...buttons);
  const options = state.frames.map((_, index) => new Option(`Frame ${index + 1}`, `${index + 1}`));
  reference.replaceChildren(new Option("Automatic", ""), ...options);
}

/** The picture itself comes first. */
function loadThumbnails() {
  const {bracket} = state;
  if (!bracket || !state.preview) return;
  withoutThumbnail.forEach((holder, index) => loadThumbnail(holder, {bracket: bracket.index, frame: index + 1}));
  withoutThumbnail = [];
}

/** @param {number} index */
function describe(index) {
  const {frames, report} = state;
  const stops = (frames[index].exposure ?? NaN) - (frames[(report?.reference ?? 0) - 1]?.exposure ?? NaN);
  const replaced = report?.replaced[index] ?? 0;
  return [
    `Frame ${index + 1}: ${frames[index].name}`,
    report?.reference === index + 1 ? "the reference" : Number.isNaN(stops) ? "" : `${stops > 0 ? "+" : ""}${stops.toFixed(1)} EV`,
    replaced > 0 ? `${(100 * replaced).toFixed(1)}% replaced` : "",
  ].filter(Boolean).join(", ");
}

function show() {
  const {report} = state;
  const settings = state.bracket?.settings ?? {};
  buttons.forEach((button, index) => {
    button.ariaLabel = describe(index);
    button.title = `${describe(index)}. Hold to see it.`;
    button.ariaPressed = String(state.peek === index + 1);
    button.classList.toggle("reference", report?.reference === index + 1);
  });
  reference.options[0].text = report && !settings.reference ? `Automatic (${report.reference})` : "Automatic";
  reference.value = settings.reference?.[0] ?? "";
  deghost.options[0].text = `Auto: ${state.bracket?.deghostsByDefault ? "once" : "leave"}`;
  deghost.value = settings.deghost?.[0] ?? "";
  align.checked = settings.align?.[0] !== "false";
  crop.checked = settings.crop?.[0] === "true";
}

export function setUpFrames() {
  for (const input of [reference, deghost, align, crop]) {
    input.onchange = () => {
      const value = input instanceof HTMLSelectElement ? input.value : String(input.checked);
      change((settings) => withSetting(settings, input.id, value));
    };
  }
  watch(["frames"], build);
  watch(["preview"], loadThumbnails);
  watch(["frames", "bracket", "report", "peek"], show);
}
