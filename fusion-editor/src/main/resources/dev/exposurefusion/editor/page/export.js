// Starts an export, follows it and stops it. It runs on the server, so a reload finds it again.
/** @import {Card, ExportProgress} from "./types.js" */
import {byId, find, make} from "./dom.js";
import {settled, synchronise} from "./editing.js";
import {chosenOptions, planExport, setUpExportOptions} from "./export-options.js";
import {inWords} from "./messages.js";
import {ask} from "./server.js";
import {state} from "./state.js";

const POLL_MILLISECONDS = 200;
const dialog = find("#export", HTMLDialogElement);
let running = false;

/** @param {boolean} now */
function setRunning(now) {
  running = now;
  find("#export-options", HTMLFieldSetElement).disabled = now;
  byId("export-running").hidden = byId("export-stop").hidden = !now;
  byId("export-one").hidden = byId("export-close").hidden = now;
  byId("export-all").hidden = now || state.card?.brackets.length === 1;
}

/** @param {ExportProgress} progress */
function show({count, step, share = 0, files}) {
  const which = count > 1 ? `${Math.min(count, files.length + 1)} of ${count}` : "Exporting";
  byId("export-step").textContent = step ? `${which}: ${step}…` : `${which}…`;
  find("#export-share", HTMLProgressElement).value = share;
  const list = byId("export-files");
  for (const {name, also = [], error, warnings = []} of files.slice(list.children.length)) {
    const text = error ? `${name} failed. ${inWords(error)}` : [`Wrote ${[name, ...also].join(", ")}.`, ...warnings.map(inWords)].join(" ");
    list.append(make("li", {className: error ? "failed" : ""}, text));
    list.scrollTop = list.scrollHeight;
  }
  const failures = files.filter(({error}) => error).map(({name}) => name);
  byId("export-summary").textContent = failures.length > 0 ? `${failures.length} of ${count} failed: ${failures.join(", ")}` : "";
}

/** @param {Promise<ExportProgress>} started */
async function follow(started) {
  byId("export-files").replaceChildren();
  setRunning(true);
  byId("export-stop").focus();
  try {
    let progress = await started;
    for (show(progress); progress.running; show(progress)) {
      await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
      progress = await ask("export-progress");
    }
    if (progress.files.length < progress.count) byId("export-files").append(make("li", {}, "Stopped."));
    await synchronise();
    await planExport(false);
  } catch (failure) {
    byId("export-error").textContent = inWords(failure);
    await synchronise();
  }
  setRunning(false);
  byId("export-close").focus();
}

/** @param {boolean} all */
async function start(all) {
  // The revision is that of the picture which the user saw on clicking.
  await settled();
  const shown = {bracket: state.bracket?.index, revision: state.bracket?.revision};
  if ((await planExport(true)) && !running) await follow(ask("export", {...shown, ...chosenOptions(), all}));
}

export async function openExport() {
  if (!running) for (const id of ["export-files", "export-summary"]) byId(id).replaceChildren();
  find("#export-replace", HTMLSelectElement).value = "";
  await planExport(false);
  setRunning(running);
  dialog.showModal();
}

/** @param {Card} card */
export async function setUpExport(card) {
  setUpExportOptions(card.presets);
  byId("export-all").textContent = `Export all ${card.brackets.length}`;
  byId("open-export").onclick = openExport;
  byId("export-one").onclick = () => start(false);
  byId("export-options").onkeydown = (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) start(false);
  };
  byId("export-all").onclick = () => start(true);
  byId("export-stop").onclick = () => ask("export-stop");
  byId("export-close").onclick = () => dialog.close();
  // No picture can be rendered meanwhile, so the dialog stays.
  dialog.addEventListener("cancel", (event) => running && event.preventDefault());
  dialog.addEventListener("close", () => running && dialog.showModal());

  /** @type {ExportProgress} */
  const progress = await ask("export-progress");
  if (progress.running) {
    await openExport();
    await follow(Promise.resolve(progress));
  }
}
