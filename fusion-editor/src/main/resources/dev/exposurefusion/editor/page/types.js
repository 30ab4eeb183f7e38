// The shapes of what the server sends and the page keeps.

/** @typedef {Record<string, string[]>} Settings The keys of saved settings, each with its values. */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & Size} Area In the result's pixels. */
/** @typedef {Size & {name: string, exposure?: number}} Frame */
/** @typedef {{heights: number[][], black: number, white: number}} Histogram */
/** @typedef {{image: HTMLImageElement, facts: Size & {histogram: Histogram}}} Picture The facts' size is the whole result's. */
/** @typedef {{selected: number, brackets: string[], notes: string[], methods: {name: string, help: string}[]}} Card */
/** @typedef {{values: Record<string, string>, reference: number, replaced: number[], warnings: string[]}} Report */

/**
 * @typedef {object} Control A parameter's declaration.
 * @property {string} name
 * @property {string} help
 * @property {string} usual The method's own default.
 * @property {string} range The allowed values, in words.
 * @property {boolean} whole
 * @property {string[]} choices
 * @property {number} [least]
 * @property {number} [greatest]
 */

/**
 * @typedef {object} Bracket
 * @property {number} index
 * @property {Settings} settings
 * @property {Settings} start
 * @property {Control[]} controls
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {("untouched" | "edited" | "exported")[]} statuses Of all the card's brackets.
 */

/**
 * @typedef {object} ExportPlan
 * @property {string} format
 * @property {Settings} settings
 * @property {string} folder
 * @property {string} name
 * @property {boolean} exists
 * @property {number} existing How many of the card's brackets have such a file.
 * @property {string} command
 */

/**
 * @typedef {object} ExportProgress
 * @property {boolean} running
 * @property {number} count
 * @property {string} [step]
 * @property {number} [share]
 * @property {{name: string, error?: string, warnings?: string[]}[]} files Those that are done or have failed.
 */

export {};
