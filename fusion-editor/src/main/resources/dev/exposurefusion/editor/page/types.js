// The shapes of what the server sends and the page keeps.

/** @typedef {Record<string, string[]>} Settings The keys of saved settings, each with its values. */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & Size} Area In the result's pixels. */
/** @typedef {Size & {name: string, exposure?: number}} Frame */
/** @typedef {{heights: number[][], black: number, white: number}} Histogram */
/** @typedef {{image: HTMLImageElement, facts: Size & {histogram: Histogram}}} Picture The facts' size is the whole result's. */
/** @typedef {{name: string, text: string, settings: Settings}} Preset Its text is what the setting "also" takes. */
/** @typedef {"grey" | "take" | "crop"} Tool */
/** @typedef {{chosen: Record<string, string>, reference: number, replaced: number[], warnings: string[]}} Report */

/**
 * @typedef {object} Card
 * @property {number} selected
 * @property {number} grouping How often the brackets have been regrouped.
 * @property {string[]} brackets
 * @property {string[]} notes
 * @property {{name: string, help: string}[]} methods
 * @property {Preset[]} presets
 */

/**
 * @typedef {object} Control A parameter's declaration.
 * @property {string} name
 * @property {string} help
 * @property {string} usual The method's own default.
 * @property {string} range The allowed values, in words.
 * @property {boolean} whole
 * @property {boolean} automatic Whether a look chooses its value.
 * @property {string[]} choices
 * @property {number} [least]
 * @property {number} [greatest]
 */

/**
 * @typedef {object} Bracket
 * @property {number} index
 * @property {number} revision
 * @property {number} grouping
 * @property {boolean} stale The request was not carried out, because another window had changed the bracket.
 * @property {Settings} settings
 * @property {Settings} start
 * @property {Control[]} controls
 * @property {boolean} deghostsByDefault
 * @property {{name: string, used: boolean}[]} files
 * @property {boolean} canUndo
 * @property {boolean} undoesCopy
 * @property {boolean} canRedo
 * @property {("untouched" | "edited" | "exported" | "failed")[]} statuses Of all the card's brackets.
 * @property {string[]} problems
 */

/**
 * @typedef {object} ExportPlan
 * @property {string} format
 * @property {Settings} settings
 * @property {string} folder
 * @property {string} name
 * @property {boolean} exists
 * @property {number} existing How many of the card's brackets have such a file.
 * @property {string} conflict A file of the usual name that another program wrote or changed, or nothing.
 * @property {boolean} replace
 * @property {string} command
 */

/**
 * @typedef {object} ExportProgress
 * @property {boolean} running
 * @property {number} count
 * @property {string} [step]
 * @property {number} [share]
 * @property {{name: string, also?: string[], error?: string, warnings?: string[]}[]} files Those that are done or have failed.
 */

export {};
