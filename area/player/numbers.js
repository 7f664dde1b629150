// Small sums and number formats.

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const dot = (a, b) => a.reduce((total, value, k) => total + value * b[k], 0);
export const isDefined = (vector) => vector.every(Number.isFinite);
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
export const between = (from, to, share) => from.map((value, k) => value + share * (to[k] - value));

/** Eases from 0 to 1 while `time` goes from `start` to `end`. */
export function ramp(time, start, end) {
  const share = clamp((time - start) / (end - start), 0, 1);
  return share * share * (3 - 2 * share);
}

export const formatCount = (count) => count.toLocaleString("en-US");

export function formatNumber(value, digits = 4) {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "∞").replace("-", "−");
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  return text.replace("e+", "e").replaceAll("-", "−");
}

/** At most about `count` round numbers from `low` to `high`. */
export function roundTicks(low, high, count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 2.5, 5, 10].find((factor) => factor * power >= rough * (1 - 1e-9));
  const first = Math.ceil(low / step - 1e-6);
  return upTo(Math.floor(high / step + 1e-6) - first + 1).map((index) => (first + index) * step + 0);
}

/** As `roundTicks`, but finer if that leaves fewer than two. */
export function twoOrMoreTicks(low, high, count) {
  const ticks = roundTicks(low, high, count);
  return ticks.length < 2 && count < 8 ? twoOrMoreTicks(low, high, count + 1) : ticks;
}

/** The index of the last of the ascending `values` that is at most `value`, or 0. */
export function lastAtMost(values, value) {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
