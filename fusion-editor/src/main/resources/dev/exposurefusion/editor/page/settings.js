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
  return (settings.take ?? []).map((take) => {
    const [frame, x, y, width, height] = take.split(/[:,]/).map(Number);
    return {frame, area: {x, y, width, height}};
  });
}

/**
 * @param {Settings} settings
 * @param {number} frame
 * @param {Area} area
 */
export function withTake(settings, frame, {x, y, width, height}) {
  return withSetting(settings, "take", ...(settings.take ?? []), `${frame}:${x},${y},${width},${height}`);
}
