// How a slider's positions stand for a parameter's values.
/** @import {Control} from "./types.js" */

/** A default nearer than this to the least value would leave no room to go below it. */
const CRAMPED = 1 / 12;
const BENT_STEPS = 200;

/**
 * @typedef {object} Scale
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {(value: number) => number} position
 * @property {(position: number) => number} value
 * @property {(value: number) => string} text
 */

/**
 * The scale is even, unless the range is so wide that it must be bent to have the default a third of the way along.
 * @param {Control} control
 * @returns {Scale}
 */
export function scaleOf({least = 0, greatest = 1, usual, whole}) {
  const span = greatest - least;
  const share = (Number(usual) - least) / span;
  if (!whole && span > 10 && share < CRAMPED) {
    const power = share > 0 ? Math.log(share) / Math.log(1 / 3) : 3;
    return {
      min: 0,
      max: BENT_STEPS,
      step: 1,
      position: (value) => BENT_STEPS * ((value - least) / span) ** (1 / power),
      value: (position) => {
        const rounded = Number((least + span * (position / BENT_STEPS) ** power).toPrecision(3));
        return Math.max(least, Math.min(greatest, rounded));
      },
      text: (value) => String(Number(value.toPrecision(5))),
    };
  }
  const decimals = whole ? 0 : Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(span))));
  return {
    min: least,
    max: greatest,
    step: Number((10 ** -decimals).toFixed(decimals)),
    position: (value) => value,
    value: (position) => position,
    text: (value) => {
      const rounded = Number(value.toFixed(decimals));
      return (least < 0 && rounded > 0 ? "+" : "") + rounded.toFixed(decimals);
    },
  };
}
