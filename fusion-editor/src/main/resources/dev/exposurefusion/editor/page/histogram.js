// Draws the histogram that the server counted.
import {byId, find} from "./dom.js";
import {state, watch} from "./state.js";

const COLOURS = ["red", "green", "blue"];
const LEAST_SHARE_SHOWN = 0.0005;

/**
 * @param {number[]} heights
 * @param {string} colour
 */
function curve(heights, colour) {
  const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
  path.setAttribute("class", colour);
  path.setAttribute("d", `M0,100 ${heights.map((height, bin) => `${bin},${100 - height}`).join(" ")} V100 Z`);
  return path;
}

/** @type {(share: number, tone: string) => string} */
const clipped = (share, tone) => (share < LEAST_SHARE_SHOWN ? "" : `${(100 * share).toFixed(1)}% ${tone}`);

export function setUpHistogram() {
  watch(["preview"], () => {
    const {heights, black, white} = state.preview?.facts.histogram ?? {heights: [], black: 0, white: 0};
    const curves = heights.map((channel, index) => curve(channel, heights.length === 1 ? "grey" : COLOURS[index]));
    find("#histogram", SVGElement).replaceChildren(...curves);
    byId("clipped-black").textContent = clipped(black, "black");
    byId("clipped-white").textContent = clipped(white, "clipped");
  });
}
