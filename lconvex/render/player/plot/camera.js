// Moves the camera of a 3D panel.

import { clamp } from "../numbers.js";

/** @import { Camera, Size } from "./figure.js" */

const HIGHEST_LATITUDE = 1.4; // Just short of the pole, where "up" has no meaning.
const NARROWEST_FIT = 1.12; // The least width, over the height, that shows a whole scene.

/**
 * A narrow plot would cut the scene off at its sides, so the camera starts further away.
 * @param {Camera} camera
 * @param {Size} size
 * @returns {Camera}
 */
export function fitted(camera, { width, height }) {
  const { x, y, z } = camera.eye;
  const factor = Math.max(1, (NARROWEST_FIT * height) / width);
  return { ...camera, eye: { x: x * factor, y: y * factor, z: z * factor } };
}

/**
 * @param {Camera} camera
 * @param {number} around In radians.
 * @param {number} upward In radians.
 * @returns {Camera}
 */
export function turned(camera, around, upward) {
  const { x, y, z } = camera.eye;
  const radius = Math.hypot(x, y, z);
  const longitude = Math.atan2(y, x) + around;
  const latitude = clamp(Math.asin(z / radius) + upward, -HIGHEST_LATITUDE, HIGHEST_LATITUDE);
  const fromAxis = radius * Math.cos(latitude);
  const eye = {
    x: fromAxis * Math.cos(longitude),
    y: fromAxis * Math.sin(longitude),
    z: radius * Math.sin(latitude),
  };
  return { ...structuredClone(camera), eye };
}
