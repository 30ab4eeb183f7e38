// The export dialog's fields, and the file and the command line that follow from them.
/** @import {ExportPlan, Settings} from "./types.js" */
import {byId, find} from "./dom.js";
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
  depth: find("#export-depth", HTMLSelectElement),
};
const metadata = find("#export-metadata", HTMLSelectElement);
const STRIPPING = ["strip", "private"];
const switches = Object.fromEntries(["srgb", "subsample", "hdr"].map((key) => [key, find(`#export-${key}`, HTMLInputElement)]));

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
  const others = plan.existing - Number(plan.exists);
  byId("export-target").textContent =
    `${plan.exists ? "Replaces" : "Writes"} ${plan.name} in ${plan.folder}` +
    (others > 0 ? `. Exporting all replaces ${others} other file${others > 1 ? "s" : ""}.` : "");
  command.value = plan.command;
}

/** @param {ExportPlan} plan */
function fill(plan) {
  format.value = plan.format;
  for (const [key, input] of Object.entries(values)) input.value = plan.settings[key]?.[0] ?? "";
  for (const [key, box] of Object.entries(switches)) box.checked = plan.settings[key]?.[0] === "true";
  metadata.value = STRIPPING.find((key) => plan.settings[key]?.[0] === "true") ?? "";
}

function typed() {
  let all = settings;
  for (const [key, input] of Object.entries(values)) all = withSetting(all, key, input.value.trim());
  for (const [key, box] of Object.entries(switches)) all = withSetting(all, key, box.checked ? "true" : "");
  for (const key of STRIPPING) all = withSetting(all, key, metadata.value === key ? "true" : "");
  return {format: format.value, settings: all};
}

/**
 * Plans go one after another, so that the server is left with the last.
 * @param {boolean} fromFields Otherwise the fields are filled from the server.
 * @returns {Promise<boolean>} Whether the options can be used.
 */
export function planExport(fromFields) {
  latest = latest.then(settled).then(async () => {
    try {
      const plan = await ask("export-plan", {bracket: state.bracket?.index, ...(fromFields ? typed() : {})});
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

export function setUpExportOptions() {
  const copy = byId("copy-command");
  byId("export-options").oninput = () => planExport(true);
  copy.onclick = async () => {
    command.select();
    await navigator.clipboard.writeText(command.value);
    copy.textContent = "Copied";
  };
  copy.onblur = () => (copy.textContent = "Copy");
}
