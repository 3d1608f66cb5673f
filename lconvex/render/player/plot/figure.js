// The keys of Plotly's traces and layouts that the player reads, as render/traces.py writes them.
// All other keys go to Plotly unread. This file holds only types.

/** @typedef {(number | null)[]} Coordinates Along one axis. A null is a gap between two paths. */

/**
 * A mark, or one piece of it.
 * @typedef {object} Trace
 * @property {"scatter" | "scatter3d" | "mesh3d" | "bar" | "heatmap"} type
 * @property {string} name The mark's role.
 * @property {string} [mode] "lines", "markers" and "text", joined by "+"; or "none".
 * @property {Coordinates} [x]
 * @property {Coordinates} [y]
 * @property {Coordinates} [z] A heatmap has rows here, which the player never reads.
 * @property {Coordinates} [intensity] What a surface is coloured by.
 * @property {Coordinates} [tilt] The player's own key: each height falls by α times its entry.
 * @property {"toself"} [fill]
 * @property {string} [fillcolor]
 * @property {Line} [line]
 * @property {Marker} [marker]
 * @property {string[]} [text] A label for each point, escaped for Plotly.
 * @property {string | string[]} [textposition] Such as "top left", for all labels or for each.
 * @property {Font} [textfont]
 * @property {string[]} [hovertext]
 */

/** @typedef {{color: string, width: number, dash: "solid" | "dot" | "dash"}} Line */
/** @typedef {{color: string, size: number, weight: string}} Font */

/**
 * @typedef {object} Marker
 * @property {string} symbol Such as "square" or "circle-open".
 * @property {number | number[]} size
 * @property {string} color
 * @property {{width: number, color?: string}} [line]
 */

/** @typedef {Layout2d | Layout3d} Layout */

/**
 * @typedef {object} Layout2d
 * @property {{family?: string}} font
 * @property {{l: number, r: number, t: number, b: number}} margin
 * @property {Axis} xaxis
 * @property {Axis} yaxis
 * @property {{square: boolean}} meta Whether a unit must be as long on both axes.
 * @property {undefined} [scene]
 */

/**
 * @typedef {object} Layout3d
 * @property {{family?: string}} font
 * @property {{camera: Camera}} scene
 */

/** @typedef {{range: [number, number], domain?: [number, number]}} Axis */
/** @typedef {{eye: {x: number, y: number, z: number}}} Camera */
/** @typedef {{width: number, height: number}} Size In pixels. */

export {};
