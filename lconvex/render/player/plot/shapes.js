// Marks and panels as render/deck.py writes them. This file holds only types.

/** @typedef {number[]} Position In a panel's coordinates. */
/** @typedef {[x: number, y: number]} Pixel From the plot's top left corner. */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box In pixels. */
/** @typedef {{width: number, height: number}} Size In pixels. */

/**
 * A mark. boards/scene.py says what each kind is.
 * @typedef {object} Shape
 * @property {"dots" | "labels" | "lines" | "fill" | "solid" | "arrow" | "field" | "bars" | "picture"} kind
 * @property {string} name Its role and its tag, which name its style.
 * @property {Position[][]} paths Dots, labels, fields and bars have all their points in one.
 * @property {string[]} [labels] One for each point. A line break starts a second, quieter line.
 * @property {string | Position} [side] Such as "top left", or a direction.
 * @property {number[]} [subjects] What each point stands for, as an index into the readings.
 * @property {[group: string, rank: number]} [layer]
 * @property {Position} [shift]
 * @property {Position[]} [seenFrom]
 * @property {Field} [field]
 * @property {{width: number, bases: number[]}} [bars]
 * @property {number[][]} [rows] The shades of a picture.
 * @property {number} [opacity] While it fades in.
 */

/**
 * @typedef {object} Field
 * @property {number[]} values
 * @property {number[]} slopes
 * @property {number[][]} triangles
 * @property {number[][]} edges
 * @property {boolean} numbered
 * @property {"value" | "share" | null} height
 */

/**
 * See render/style.py.
 * @typedef {object} Style
 * @property {string} colour A name in the palette.
 * @property {string} symbol
 * @property {number} size
 * @property {number} width
 * @property {"solid" | "dot" | "dash" | "dashdot" | "long" | "dashdotdot"} dash
 * @property {number} opacity
 * @property {number} fill
 * @property {boolean} hatched
 * @property {number} text
 * @property {boolean} bold
 * @property {boolean} glides
 * @property {boolean} avoided
 * @property {boolean} encircles
 * @property {"tick" | "axis" | "name"} rank
 * @property {number} gap
 */

/**
 * @typedef {object} Axis
 * @property {string} name
 * @property {number} low
 * @property {number} high
 * @property {boolean} hidden
 * @property {[at: number, text: string][]} ticks
 * @property {boolean} isNamed Its ticks are names, of which none may be left out.
 */

/** @typedef {[around: number, above: number]} Eye In degrees. */
/** @typedef {{axes: Axis[], square: boolean, eye: Eye}} Space */
/** @typedef {{name: string, levels: number[], texts: string[], decimals: number, where: string}} Scale */

/**
 * How large things are drawn, and in what.
 * @typedef {object} Look
 * @property {Record<string, Style>} styles By name.
 * @property {Record<string, string>} palette
 * @property {string} family
 * @property {number} em The size of the smallest text. The style sheet sets it.
 * @property {number} zoom For dots and lines.
 */

export {};
