// Which files make up the bracket.
import {byId, find, make} from "./dom.js";
import {perform} from "./editing.js";
import {state, watch} from "./state.js";

let listed = "";

function list() {
  const {bracket, card} = state;
  const wanted = JSON.stringify([bracket?.index, bracket?.files]);
  if (!bracket || wanted === listed) return;
  listed = wanted;
  const rows = bracket.files.map(({name, used}, file) => {
    const box = make("input", {type: "checkbox", checked: used, ariaLabel: `Use ${name}`});
    box.onchange = async () => (await perform("toggle-frame", () => ({file}))) || (box.checked = used);
    const split = make("button", {ariaLabel: `Start a new bracket at ${name}`, hidden: file === 0}, "Split here");
    split.onclick = () => perform("split", () => ({file}));
    return make("li", {className: "row"}, make("label", {}, box, name), split);
  });
  byId("files").replaceChildren(...rows);
  byId("join").hidden = bracket.index + 1 === card?.brackets.length;
}

export function setUpGrouping() {
  byId("join").onclick = () => perform("join");
  // Regrouping loads the page again, and the user may well have more to change.
  const section = find("#grouping", HTMLDetailsElement);
  section.open = sessionStorage.getItem("grouping") === "true";
  section.ontoggle = () => sessionStorage.setItem("grouping", String(section.open));
  watch(["bracket"], list);
}
