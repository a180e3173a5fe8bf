export type Column = Int32Array | Float64Array | unknown[];

function blank(like: Column, length: number): Column {
  return new (like.constructor as new (length: number) => Column)(length);
}

const slab: { buffer?: ArrayBuffer; free: number } = { free: 0 };

/** An array of zeros. A buffer of its own costs twenty times a view, so small ones share a slab. */
export function zeros(Kind: Int32ArrayConstructor, length: number): Int32Array {
  if (length > 512) return new Kind(length);
  const bytes = (length * Kind.BYTES_PER_ELEMENT + 7) & -8;
  if (bytes >= slab.free) {
    slab.free = 16384;
    slab.buffer = new ArrayBuffer(slab.free);
  }
  slab.free -= bytes;
  return new Kind(slab.buffer as ArrayBuffer, slab.free, length);
}

export function lengthen<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const larger = zeros(array.constructor as Int32ArrayConstructor, length);
  larger.set(array);
  return larger as T;
}

export function resize<T extends Column>(array: T, length: number): T {
  return Array.isArray(array) ? Object.assign(array, { length }) : (lengthen(array, length) as T);
}

export function lengthFor(array: Column, index: number): number {
  return Math.min(Math.max(2 * array.length + 32, index + 1), 2 ** 30);
}

/** Keeps an integer that does not fit its cell in a side array. The cell then holds 2^30. */
export function spill(side: number[], slot: number, value: number): number {
  if ((value & 0x3fffffff) === value) return value;
  side[slot] = value;
  return 0x40000000;
}

export function unspill(side: number[], slot: number, value: number): number {
  return value === 0x40000000 ? side[slot] : value;
}

/**
 * Columns that are addressed by a hash of `width` integers. A key keeps its slot while its cell,
 * in the first column, is 0, until the next rehash.
 */
export interface Slots {
  readonly width: number;
  /** Each slot's key. NaN marks a slot that was never used. */
  keys: Float64Array;
  used: number;
  columns: Column[];
}

export function createSlots(width: number, room: number, like: Column[]): Slots {
  const length = 2 ** Math.ceil(Math.log2(Math.max(2 * room, 16)));
  const columns = like.map((column) => blank(column, length));
  return { width, keys: new Float64Array(length * width).fill(Number.NaN), used: 0, columns };
}

function mix(seed: number, key: number): number {
  const low = (Math.imul(seed ^ key, 0x9e3779b1) + ((key / 2 ** 32) | 0)) | 0;
  const mixed = Math.imul(low ^ (low >>> 15), 0x85ebca6b);
  return mixed ^ (mixed >>> 13);
}

/** The slot of a key, or the unused one where it would go. `more` holds its parts after the second. */
export function probe({ width, keys, columns }: Slots, a: number, b = 0, more?: number[]): number {
  const mask = columns[0].length - 1;
  let hash = width > 1 ? mix(mix(0, a), b) : mix(0, a);
  if (more) hash = more.reduce(mix, hash);
  for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
    const at = slot * width;
    if (Number.isNaN(keys[at])) return slot;
    let same = keys[at] === a && (width === 1 || keys[at + 1] === b);
    for (let i = 2; same && i < width; i++) same = keys[at + i] === more?.[i - 2];
    if (same) return slot;
  }
}

/** The slot of a key, which is given one if need be. That may replace the columns. */
export function claim(slots: Slots, a: number, b = 0, more?: number[]): number {
  const { width } = slots;
  if (2 * slots.used > slots.columns[0].length) rehash(slots);
  const slot = probe(slots, a, b, more);
  const { keys } = slots;
  if (Number.isNaN(keys[slot * width])) slots.used++;
  keys[slot * width] = a;
  if (width > 1) keys[slot * width + 1] = b;
  if (more) keys.set(more, slot * width + 2);
  return slot;
}

function rehash(slots: Slots): void {
  const { width, keys, columns } = slots;
  const cells = columns[0] as Int32Array;
  const count = cells.reduce((sum, cell) => (cell === 0 ? sum : sum + 1), 0);
  Object.assign(slots, createSlots(width, 1.5 * count, columns));
  for (let from = 0; from < cells.length; from++) {
    if (cells[from] === 0) continue;
    const at = from * width;
    const more = width > 2 ? [...keys.subarray(at + 2, at + width)] : undefined;
    const to = claim(slots, keys[at], keys[at + 1], more);
    for (let i = 0; i < columns.length; i++) slots.columns[i][to] = columns[i][from];
  }
}

/** The slots, in order, whose cells pass a test. */
export function slotsWhere(cells: Int32Array, holds: (cell: number) => boolean): number[] {
  const slots: number[] = [];
  for (let slot = 0; slot < cells.length; slot++) if (holds(cells[slot])) slots.push(slot);
  return slots;
}

/** Sorts slots by their keys, as their own order changes with each rehash. */
export function byKey({ width, keys }: Slots, slots: number[]): number[] {
  return slots.sort((a, b) => {
    let i = 0;
    while (i < width - 1 && keys[a * width + i] === keys[b * width + i]) i++;
    return keys[a * width + i] - keys[b * width + i];
  });
}
