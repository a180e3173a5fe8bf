/** Stands for no index, such as that of a node or of an entry. */
export const NONE = -1;

/** What an array is until its first use. Making an empty one costs as much as ten small ones. */
export const NO_INTS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** V8 keeps a typed array of up to this many integers on its heap, where it is cheap to make. */
const ON_HEAP = 16;
/** In integers. A slab lives as long as any array that was cut from it, so it is kept small. */
const SLAB = 4096;

let slab: ArrayBuffer;
let used = SLAB;

/**
 * An array of zeros. A buffer of its own costs twenty times as much as a view, so small arrays are
 * cut from a shared slab. Never hand one to users, who may transfer its buffer.
 */
export function ints(length: number): Int32Array {
  if (length <= ON_HEAP || length > SLAB / 4) return length > 0 ? new Int32Array(length) : NO_INTS;
  if (used + length > SLAB) {
    slab = new ArrayBuffer(4 * SLAB);
    used = 0;
  }
  used += length;
  return new Int32Array(slab, 4 * (used - length), length);
}

/** Growing fourfold spares copies, and a large array costs nothing until its room is used. */
function roomFor(needed: number, present: number): number {
  return Math.max(needed, ON_HEAP, present * (present < 1 << 22 ? 4 : 2));
}

/** A longer copy, padded with zeros, of at least `length` places. */
export function longer(array: Int32Array, length: number): Int32Array {
  const copy = ints(roomFor(length, array.length));
  if (array.length > 0) copy.set(array);
  return copy;
}

/** {@link longer} for bytes. */
export function longerBytes(array: Int8Array, length: number): Int8Array {
  const copy = new Int8Array(roomFor(length, array.length));
  copy.set(array);
  return copy;
}

/** {@link longer} for doubles. */
export function longerDoubles(array: Float64Array, length: number): Float64Array {
  const copy = new Float64Array(roomFor(length, array.length));
  copy.set(array);
  return copy;
}
