// Reads what packing.py writes.

import { lastAtMost, upTo } from "./numbers.js";

/** A two-dimensional array. */
export class Table {
  /** @type {number[][] | undefined} */
  allRows;
  /** @type {number[] | undefined} */
  firstColumn;

  constructor(values, [length, width]) {
    this.values = values;
    this.length = length;
    this.width = width;
  }

  row(index) {
    const row = new Array(this.width);
    for (let k = 0; k < this.width; k++) row[k] = this.values[index * this.width + k];
    return row;
  }

  /** The last row that begins with at most `value`, or 0. The first column must be ascending. */
  lastAtMost(value) {
    this.firstColumn ??= upTo(this.length).map((index) => this.values[index * this.width]);
    return lastAtMost(this.firstColumn, value);
  }

  get rows() {
    this.allRows ??= upTo(this.length).map((index) => this.row(index));
    return this.allRows;
  }
}

/** The base of a class that adds to what Python sent. */
export class Holder {
  constructor(data) {
    Object.assign(this, data);
  }
}

/** Flat arrays come back as typed arrays, and the others as Tables. An array that was sent once stays one object. */
export function unpack(bytes) {
  // The bytes may be a view at any offset of a larger message, and typed arrays must be aligned.
  const { buffer } = bytes.slice();
  const headerLength = new DataView(buffer).getUint32(0, true);
  const arrays = new Map();
  const arrayOf = ([offset, kind, shape]) => {
    const Typed = { f8: Float64Array, i4: Int32Array, u1: Uint8Array }[kind];
    const values = new Typed(buffer, 8 + headerLength + offset, shape[0] * (shape[1] ?? 1));
    return shape.length === 1 ? values : new Table(values, shape);
  };
  // JSON.parse takes such a function too, but is then several times slower.
  const revive = (value) => {
    if (value === null || typeof value !== "object") return value;
    if (!value.$array) {
      for (const key of Object.keys(value)) value[key] = revive(value[key]);
      return value;
    }
    const name = String(value.$array);
    if (!arrays.has(name)) arrays.set(name, arrayOf(value.$array));
    return arrays.get(name);
  };
  return revive(JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 8, headerLength))));
}

export function sameBytes(first, second) {
  if (first === second) return true;
  if (first?.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}
