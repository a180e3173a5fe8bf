/** Stands for no term, node, literal or clause. */
export const NONE = -1;

/** Growing fourfold spares copies, and costs nothing until the room is used. */
function roomFor(needed: number, present: number): number {
  return Math.max(needed, present * (present < 1 << 22 ? 4 : 2));
}

/** A longer copy, padded with zeros, of at least `length` places. */
export function longer(array: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(roomFor(length, array.length));
  copy.set(array);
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

/** A stack of integers. Lowering `length` drops items and keeps the memory. */
export class Stack {
  /** Replaced by a `push` that finds it full. */
  items: Int32Array = new Int32Array(4);
  length = 0;

  push(item: number): void {
    const at = this.length++;
    if (at === this.items.length) this.items = longer(this.items, at + 1);
    this.items[at] = item;
  }

  pop(): number {
    return this.items[--this.length];
  }
}
