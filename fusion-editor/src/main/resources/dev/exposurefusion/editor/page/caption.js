// Says what the picture shows when that is not simply the result, and what a tool waits for.
import {byId} from "./dom.js";
import {state, watch} from "./state.js";

const KEYS = "The arrows move the box, and with Shift they size it. Enter uses it, and Esc leaves.";

function text() {
  const {peek, tool, frames, report} = state;
  if (peek === "start") return "As it was opened";
  if (peek) return `Frame ${peek}: ${frames[peek - 1].name}`;
  if (tool === "grey") return `Click something that should be grey or white. ${KEYS}`;
  if (tool === "take") return `Drag round what to take from frame ${state.takeFrom}, or drag an area. A number key changes the frame. ${KEYS}`;
  if (tool === "crop") return `Drag the crop or its edges. ${KEYS}`;
  if (!state.movement || !report) return "";
  return report.replaced.some((share) => share > 0)
    ? `Marked: where frames were made to agree with frame ${report.reference}`
    : "Nothing was replaced";
}

export function setUpCaption() {
  watch(["peek", "tool", "takeFrom", "movement", "report"], () => {
    byId("caption").textContent = text();
  });
}
