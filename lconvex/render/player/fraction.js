// Exact fractions, so that what the viewer does gets the library's own numbers.

// A sign, then digits with perhaps a decimal point, then perhaps an exponent or a divisor.
const WRITTEN = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,3})|\/(\d+))?$/;
// Only rounded values, such as logarithms, have longer ones.
const LONGEST_DIVISOR = 10n ** 12n;

export class Fraction {
  /**
   * @param {bigint} top
   * @param {bigint} [bottom] It must be positive.
   */
  constructor(top, bottom = 1n) {
    const common = greatestCommonDivisor(top < 0n ? -top : top, bottom);
    this.top = top / common;
    this.bottom = bottom / common;
  }

  /** @param {number} integer */
  static of(integer) {
    return new Fraction(BigInt(integer));
  }

  /**
   * Reads "3", "−0.25" or "7/3", and gives null for anything that is not a number.
   * @param {string} text
   */
  static read(text) {
    const match = WRITTEN.exec(text.replace("−", "-"));
    if (!match) return null;
    const [, sign, whole, decimals = "", exponent = "0", divisor = "1"] = match;
    const shift = decimals.length - Number(exponent);
    const digits = BigInt(whole + decimals) * 10n ** BigInt(Math.max(-shift, 0));
    const bottom = 10n ** BigInt(Math.max(shift, 0)) * BigInt(divisor);
    if (bottom === 0n) return null;
    return new Fraction(sign === "-" ? -digits : digits, bottom);
  }

  /** @param {Fraction[]} terms */
  static sum(terms) {
    return terms.reduce((sum, term) => sum.plus(term), Fraction.of(0));
  }

  get isZero() {
    return this.top === 0n;
  }

  get isNegative() {
    return this.top < 0n;
  }

  /** @param {Fraction} other */
  plus(other) {
    const top = this.top * other.bottom + other.top * this.bottom;
    return new Fraction(top, this.bottom * other.bottom);
  }

  /** @param {Fraction} other */
  minus(other) {
    return this.plus(other.negated());
  }

  /** @param {Fraction} other */
  times(other) {
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  /** @param {Fraction} other It must not be 0. */
  over(other) {
    const sign = other.isNegative ? -1n : 1n;
    return new Fraction(sign * this.top * other.bottom, sign * this.bottom * other.top);
  }

  negated() {
    return new Fraction(-this.top, this.bottom);
  }

  size() {
    return this.isNegative ? this.negated() : this;
  }

  /** @param {Fraction} other */
  equals(other) {
    return this.top === other.top && this.bottom === other.bottom;
  }

  /** @param {Fraction} other */
  isBelow(other) {
    return this.minus(other).isNegative;
  }

  floor() {
    // Division of bigints rounds towards 0.
    const top = this.isNegative ? this.top - (this.bottom - 1n) : this.top;
    return Number(top / this.bottom);
  }

  toNumber() {
    const excess = BigInt(Math.max(this.bottom.toString(2).length - 1000, 0)); // Floats end at 2¹⁰²⁴.
    return Number(this.top >> excess) / Number(this.bottom >> excess);
  }

  /** As the sentences of Python write it: halves and thirds stay fractions. */
  asWritten() {
    const isDecimal = this.bottom % 10n === 0n || this.bottom % 25n === 0n;
    if (this.bottom === 1n || isDecimal || this.bottom > LONGEST_DIVISOR) return this.toString();
    return `${this.top}/${this.bottom}`.replace("-", "−");
  }

  /** Tenths read better as decimals, and a short decimal is exact too. */
  toString() {
    const isShort = 1000n % this.bottom === 0n && Math.abs(this.toNumber()) < 1e9;
    let text = `${this.top}/${this.bottom}`;
    if (isShort) text = String(this.toNumber());
    else if (this.bottom === 1n) text = String(this.top);
    else if (this.bottom > LONGEST_DIVISOR) text = `≈${Number(this.toNumber().toPrecision(6))}`;
    return text.replace("-", "−");
  }
}

/**
 * @param {bigint} first
 * @param {bigint} second
 */
function greatestCommonDivisor(first, second) {
  let a = first;
  let b = second;
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** @param {string} text A number that Python wrote. */
export function exactly(text) {
  const number = Fraction.read(text);
  if (!number) throw new Error(`"${text}" is not a number.`);
  return number;
}
