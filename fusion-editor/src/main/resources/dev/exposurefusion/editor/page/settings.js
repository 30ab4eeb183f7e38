// Reading settings, and making changed copies of them.
/** @import {Area, Settings} from "./types.js" */

/**
 * @param {Settings} settings
 * @param {string} key
 * @param {string[]} values None takes the setting out.
 * @returns {Settings}
 */
export function withSetting(settings, key, ...values) {
  const entries = Object.entries({...settings, [key]: values.filter((value) => value !== "")});
  return Object.fromEntries(entries.filter(([, all]) => all.length > 0));
}

/**
 * @param {Settings} settings
 * @param {string} name
 */
export function parameter(settings, name) {
  return settings.parameter?.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
}

/**
 * @param {Settings} settings
 * @param {string} name
 * @param {string} value Empty leaves it to the look, or to its default.
 */
export function withParameter(settings, name, value) {
  const others = (settings.parameter ?? []).filter((entry) => !entry.startsWith(`${name}=`));
  return withSetting(settings, "parameter", ...others, value && `${name}=${value}`);
}

/**
 * Returns a text that is the same for equal settings.
 * @param {Settings} settings
 */
export function fingerprint(settings) {
  const sorted = withSetting(settings, "parameter", ...[...(settings.parameter ?? [])].sort());
  return JSON.stringify(sorted, Object.keys(sorted).sort());
}

/**
 * @param {Settings} settings
 * @returns {{frame: number, area: Area}[]}
 */
export function takes(settings) {
  return (settings.take ?? []).map((take) => ({frame: parseInt(take), area: parseArea(take.split(":")[1])}));
}

/**
 * @param {Settings} settings
 * @param {number} frame
 * @param {Area} area
 * @param {number} [index] That of the take which it replaces.
 */
export function withTake(settings, frame, area, index) {
  const all = [...(settings.take ?? [])];
  all[index ?? all.length] = `${frame}:${areaText(area)}`;
  return withSetting(settings, "take", ...all);
}

/** @param {string} text */
export function parseArea(text) {
  const [x, y, width, height] = text.split(",").map(Number);
  return {x, y, width, height};
}

/** @param {Area} area */
export const areaText = ({x, y, width, height}) => `${x},${y},${width},${height}`;

/** @param {Settings} settings */
export const uncropped = (settings) => withSetting(withSetting(settings, "area"), "aspect");

/**
 * Returns the width over the height of the crop's shape, if it has one.
 * @param {Settings} settings
 */
export function aspectRatio(settings) {
  const [width, height] = settings.aspect?.[0].split(":").map(Number) ?? [];
  return width ? width / height : undefined;
}

/**
 * Returns the number that a value such as "0.4" or "auto+0.2" stands for.
 * @param {string} value
 * @param {string} chosen What "auto" stands for.
 */
export const resolved = (value, chosen) => (value.startsWith("auto") ? Number(chosen) + Number(value.slice(4)) : Number(value));
