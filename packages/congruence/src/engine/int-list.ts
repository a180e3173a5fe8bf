/**
 * `array` itself if it has `length` places, else a copy with room to spare, padded with zeros.
 * @deprecated Outside this package: it keeps working, but is no part of congruence closure.
 */
export function withRoom<T extends Int8Array | Int32Array | Float64Array>(
  array: T,
  length: number,
): T {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (length: number) => T;
  const larger = new Kind(Math.max(length, (array.length < 1 << 22 ? 4 : 2) * array.length));
  larger.set(array);
  return larger;
}

/**
 * A growing list of 32-bit integers. Lowering `length` drops items and keeps the memory.
 * @deprecated Outside this package: it keeps working, but is no part of congruence closure.
 */
export class IntList {
  /** Replaced when the list grows, so do not hold it across a `push` or an `extend`. */
  items: Int32Array = new Int32Array(16);
  length = 0;

  /** Appends an item. */
  push(item: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  /** Removes the last item, which must exist. */
  pop(): number {
    return this.items[--this.length];
  }

  /** Appends `count` places of unspecified content, and returns the index of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.items.length) this.items = withRoom(this.items, this.length);
    return start;
  }
}
