// Tilts a surface. Python sends it once, with a slope for each vertex, and not once for each α.

/** @import { Trace } from "./figure.js" */

/**
 * A trace with no `tilt` comes back as the same object.
 * @param {Trace} given
 * @param {number} alpha
 * @returns {Trace}
 */
export function tilted(given, alpha) {
  if (!given.tilt || !given.z) return given;
  const { tilt, ...trace } = given;
  const z = given.z.map((height, k) => {
    const slope = tilt[k];
    return height === null || slope === null ? null : height - alpha * slope;
  });
  return trace.type === "mesh3d" ? { ...trace, z, intensity: z } : { ...trace, z };
}
