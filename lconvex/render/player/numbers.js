// Arithmetic that JavaScript lacks.

/**
 * If the bounds cross, `low` wins.
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

/**
 * @param {number[]} a
 * @param {number[]} b
 */
export function dot(a, b) {
  return a.reduce((sum, c, i) => sum + c * b[i], 0);
}

/**
 * The index of the first least number.
 * @param {number[]} numbers
 */
export function indexOfLeast(numbers) {
  let best = 0;
  for (const [k, number] of numbers.entries()) {
    if (number < numbers[best]) best = k;
  }
  return best;
}
