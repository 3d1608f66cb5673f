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

/**
 * A stride of over a third of the way round a ring, which comes to each of its stops in turn.
 * @param {number} stops
 */
export function longStride(stops) {
  /** @type {(a: number, b: number) => number} */
  const divisor = (a, b) => (b ? divisor(b, a % b) : a);
  let stride = Math.ceil(0.38 * stops);
  while (divisor(stops, stride) > 1) stride += 1;
  return stride;
}
