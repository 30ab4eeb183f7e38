// The export dialog's fields, and the file and the command line that follow from them.
/** @import {ExportPlan, Preset, Settings} from "./types.js" */
import {byId, find, make} from "./dom.js";
import {settled} from "./editing.js";
import {inWords} from "./messages.js";
import {ask} from "./server.js";
import {withSetting} from "./settings.js";
import {state} from "./state.js";

const format = find("#export-format", HTMLSelectElement);
const command = find("#command", HTMLTextAreaElement);
const values = {
  size: find("#export-size", HTMLInputElement),
  quality: find("#export-quality", HTMLInputElement),
  "max-bytes": find("#export-max-bytes", HTMLInputElement),
  sharpen: find("#export-sharpen", HTMLInputElement),
  depth: find("#export-depth", HTMLSelectElement),
};
const preset = find("#export-preset", HTMLSelectElement);
const replace = find("#export-replace", HTMLSelectElement);
const metadata = find("#export-metadata", HTMLSelectElement);
const STRIPPING = ["strip", "private"];
const switches = Object.fromEntries(["srgb", "subsample", "hdr"].map((key) => [key, find(`#export-${key}`, HTMLInputElement)]));

/** @type {HTMLInputElement[]} A box for each preset, which adds it as a further output. */
let further = [];

/** @type {Settings} */
let settings = {};

/** @type {Promise<boolean>} */
let latest = Promise.resolve(true);

/** @param {ExportPlan} plan */
function showPlan(plan) {
  settings = plan.settings;
  for (const element of document.querySelectorAll("[data-formats]")) {
    element.toggleAttribute("hidden", !element.getAttribute("data-formats")?.includes(plan.format));
  }
  byId("export-conflict").hidden = plan.conflict === "";
  find("#export-conflict span", HTMLElement).textContent = `Another program wrote or changed ${plan.conflict}`;
  replace.value ||= String(plan.replace);
  const others = plan.existing - Number(plan.exists);
  byId("export-target").textContent =
    `${plan.exists ? "Replaces" : "Writes"} ${plan.name} in ${plan.folder}` +
    (others > 0 ? `. Exporting all replaces ${others} other file${others > 1 ? "s" : ""}.` : "");
  command.value = plan.command;
}

/** @param {{format: string, settings: Settings}} plan */
function fill(plan) {
  format.value = plan.format;
  for (const [key, input] of Object.entries(values)) input.value = plan.settings[key]?.[0] ?? "";
  for (const [key, box] of Object.entries(switches)) box.checked = plan.settings[key]?.[0] === "true";
  metadata.value = STRIPPING.find((key) => plan.settings[key]?.[0] === "true") ?? "";
  for (const box of further) box.checked = plan.settings.also?.includes(box.value) ?? false;
}

/**
 * A preset never makes an export show more metadata.
 * @param {Preset | undefined} chosen
 */
function usePreset(chosen) {
  const now = chosenOptions().settings;
  const kept = Object.fromEntries([...STRIPPING, "also"].filter((key) => now[key]).map((key) => [key, now[key]]));
  fill({format: chosen?.settings.format?.[0] ?? format.value, settings: {...chosen?.settings, ...kept}});
}

export function chosenOptions() {
  let all = withSetting(settings, "also", ...further.filter((box) => box.checked).map((box) => box.value));
  for (const [key, input] of Object.entries(values)) all = withSetting(all, key, input.value.trim());
  for (const [key, box] of Object.entries(switches)) all = withSetting(all, key, box.checked ? "true" : "");
  for (const key of STRIPPING) all = withSetting(all, key, metadata.value === key ? "true" : "");
  return {format: format.value, settings: all, replace: replace.value || undefined};
}

/**
 * Plans go one after another, so that the server is left with the last.
 * @param {boolean} fromFields Otherwise the fields are filled from the server.
 * @returns {Promise<boolean>} Whether the options can be used.
 */
export function planExport(fromFields) {
  latest = latest.then(settled).then(async () => {
    try {
      const plan = await ask("export-plan", {bracket: state.bracket?.index, ...(fromFields ? chosenOptions() : {replace: replace.value || undefined})});
      if (!fromFields) fill(plan);
      showPlan(plan);
      byId("export-error").textContent = "";
      return true;
    } catch (failure) {
      command.value = "";
      byId("export-error").textContent = inWords(failure);
      return false;
    }
  });
  return latest;
}

/** @param {Preset[]} presets */
export function setUpExportOptions(presets) {
  const copy = byId("copy-command");
  preset.append(...presets.map(({name}) => new Option(name)));
  further = presets.map(({text}) => make("input", {type: "checkbox", value: text}));
  byId("export-also").append(...further.map((box, index) => make("label", {className: "row"}, `Also write a copy for ${presets[index].name}`, box)));
  byId("export-options").oninput = ({target}) => {
    if (target === preset) usePreset(presets[preset.selectedIndex - 2]);
    else if (!further.some((box) => box === target) && target !== replace) preset.selectedIndex = 0;
    if (format.value === "png" && values.depth.value === "32") values.depth.value = "16";
    planExport(true);
  };
  copy.onclick = async () => {
    command.select();
    await navigator.clipboard.writeText(command.value);
    copy.textContent = "Copied";
  };
  copy.onblur = () => (copy.textContent = "Copy");
}
