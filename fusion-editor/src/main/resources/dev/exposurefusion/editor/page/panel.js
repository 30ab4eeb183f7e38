// The rest of the panel: the method, the notes, and the buttons at its foot.
/** @import {Card} from "./types.js" */
import {byId, find, make} from "./dom.js";
import {change, perform} from "./editing.js";
import {inWords, showNotice} from "./messages.js";
import {withSetting} from "./settings.js";
import {state, watch} from "./state.js";

const method = find("#method", HTMLSelectElement);

/** @param {Card} card */
function showMethod(card) {
  const name = state.bracket?.settings.method?.[0] ?? "";
  if (![...method.options].some((option) => option.value === name) && state.bracket) {
    method.add(new Option(name || "its own parts", name));
  }
  method.value = name;
  byId("method-help").textContent = card.methods.find((one) => one.name === name)?.help ?? "";
}

async function chooseMethod() {
  const name = method.value;
  const before = state.bracket;
  if (!(await perform("method", () => ({name}))) || !before || !state.bracket) return;
  const {deghostsByDefault, settings} = state.bracket;
  const moving = deghostsByDefault ? " Moving things are now shown once." : " Moving things are now left alone; see Frames to change that.";
  const changed = !settings.deghost && deghostsByDefault !== before.deghostsByDefault;
  showNotice(`Fusing with ${name}. The values of ${before.settings.method?.[0] ?? "the last method"} are kept.${changed ? moving : ""}`);
}

function showProblems() {
  const problems = state.bracket?.problems ?? [];
  byId("problems").hidden = problems.length === 0;
  find("#problems summary", HTMLElement).textContent = `${problems.length} thing${problems.length > 1 ? "s" : ""} to check`;
  find("#problems ul", HTMLElement).replaceChildren(...problems.map((problem) => make("li", {}, inWords(problem))));
}

/** @param {Card} card */
function showNotes(card) {
  const notes = [...(state.report?.warnings ?? []), ...card.notes];
  byId("notes").hidden = notes.length === 0;
  find("#notes ul", HTMLElement).replaceChildren(...notes.map((note) => make("li", {}, inWords(note))));
}

/** @param {Card} card */
export function setUpPanel(card) {
  method.append(...card.methods.map(({name}) => new Option(name)));
  method.onchange = chooseMethod;
  byId("reset").onclick = () =>
    change((settings) => withSetting(settings, "parameter", ...(settings.parameter ?? []).filter((one) => one.startsWith("look="))));
  byId("copy").hidden = card.brackets.length === 1;
  byId("copy").onclick = async () => {
    if (await perform("copy")) showNotice(`All ${card.brackets.length} brackets now have these settings. Undo takes that back.`);
  };
  watch(["bracket"], () => showMethod(card));
  watch(["bracket"], showProblems);
  watch(["report"], () => showNotes(card));
  watch(["panel"], () => (byId("panel").hidden = !state.panel));
  if (card.notes.length > 0) {
    showNotice(inWords(card.notes[0]) + (card.notes.length > 1 ? ` ${card.notes.length - 1} more under Notes.` : ""));
  }
}
