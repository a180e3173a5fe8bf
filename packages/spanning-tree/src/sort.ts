/** Runs up to this length are sorted by insertion. */
const SHORT_RUN = 40;
const DIGIT_BITS = 8;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Room for sorting, to be used again and again. */
export interface Workspace {
  /** Pairs of a 32-bit word to sort by, and the position that it belongs to. */
  readonly pairs: Int32Array;
  readonly spare: Int32Array;
  readonly offsets: Int32Array;
  readonly bits: DataView;
}

export function workspace(capacity: number): Workspace {
  const [pairs, spare] = [new Int32Array(2 * capacity), new Int32Array(2 * capacity)];
  return {
    pairs,
    spare,
    offsets: new Int32Array(DIGIT_MASK + 1),
    bits: new DataView(new ArrayBuffer(8)),
  };
}

/**
 * Sorts the positions of `keys` by key, keeping the order of ties, in linear time. Afterwards the
 * position of rank `i` is `pairs[2 * i + 1]`.
 *
 * A key's place between the least and the greatest, to 16 or 24 bits, tells most keys apart. The
 * keys themselves are looked at only within the runs that remain.
 */
export function sortPositions(keys: Float64Array, room: Workspace): void {
  const { pairs, spare, offsets } = room;
  const length = 2 * keys.length;
  place(keys, pairs);
  sortPairs(pairs, 0, length, spare, offsets);
  for (let start = nextTie(pairs, 0, length); start < length; ) {
    let end = start + 4;
    while (end < length && pairs[end] === pairs[start]) end += 2;
    if (end - start <= 2 * SHORT_RUN) insertByKey(keys, pairs, start, end);
    else sortByBits(keys, start, end, room);
    start = nextTie(pairs, end, length);
  }
}

function place(keys: Float64Array, pairs: Int32Array): void {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < keys.length; i++) {
    if (keys[i] < least) least = keys[i];
    if (keys[i] > greatest) greatest = keys[i];
  }
  const scale = (keys.length > 1 << 13 ? 0xffffff : 0xffff) / (greatest - least);
  // If the range is empty, infinite or tiny, every place is 0.
  const usable = Number.isFinite(scale) ? scale : 0;
  for (let i = 0; i < keys.length; i++) {
    pairs[2 * i] = (keys[i] - least) * usable;
    pairs[2 * i + 1] = i;
  }
}

/** The first pair from `from` on whose word is that of the next, or else `length`. */
function nextTie(pairs: Int32Array, from: number, length: number): number {
  for (let i = from; i + 2 < length; i += 2) if (pairs[i] === pairs[i + 2]) return i;
  return length;
}

function insertByKey(keys: Float64Array, pairs: Int32Array, start: number, end: number): void {
  for (let i = start + 3; i < end; i += 2) {
    const position = pairs[i];
    let slot = i;
    for (; slot > start + 1 && keys[pairs[slot - 2]] > keys[position]; slot -= 2) {
      pairs[slot] = pairs[slot - 2];
    }
    pairs[slot] = position;
  }
}

/** A float's bits, with negative numbers inverted, order as the float does: the lower 32, then the upper. */
function sortByBits(keys: Float64Array, start: number, end: number, room: Workspace): void {
  const { pairs, spare, offsets, bits } = room;
  for (const half of [0, 4]) {
    for (let i = start; i < end; i += 2) {
      // Adding 0 turns -0 into 0, which it equals.
      bits.setFloat64(0, keys[pairs[i + 1]] + 0, true);
      const inversion = (bits.getInt32(4, true) >> 31) | (half === 0 ? 0 : 1 << 31);
      pairs[i] = bits.getInt32(half, true) ^ inversion;
    }
    sortPairs(pairs, start, end, spare, offsets);
  }
}

/** A stable sort of the pairs in `start..end` by their first halves, taken as unsigned. */
function sortPairs(
  pairs: Int32Array,
  start: number,
  end: number,
  spare: Int32Array,
  offsets: Int32Array,
): void {
  if (end - start <= 2 * SHORT_RUN) {
    insertionSort(pairs, start, end);
    return;
  }
  let varying = 0;
  for (let i = start; i < end; i += 2) varying |= pairs[i] ^ pairs[start];
  let sorted = pairs;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (((varying >>> shift) & DIGIT_MASK) === 0) continue;
    const other = sorted === pairs ? spare : pairs;
    distribute(sorted, other, start, end, shift, offsets);
    sorted = other;
  }
  if (sorted === spare) pairs.set(spare.subarray(start, end), start);
}

/** One pass of a radix sort, on the digit at `shift`. */
function distribute(
  from: Int32Array,
  to: Int32Array,
  start: number,
  end: number,
  shift: number,
  offsets: Int32Array,
): void {
  offsets.fill(0);
  for (let i = start; i < end; i += 2) offsets[(from[i] >>> shift) & DIGIT_MASK] += 2;
  for (let digit = 0, offset = start; digit <= DIGIT_MASK; digit++) {
    const size = offsets[digit];
    offsets[digit] = offset;
    offset += size;
  }
  for (let i = start; i < end; i += 2) {
    const digit = (from[i] >>> shift) & DIGIT_MASK;
    const slot = offsets[digit];
    offsets[digit] = slot + 2;
    to[slot] = from[i];
    to[slot + 1] = from[i + 1];
  }
}

function insertionSort(pairs: Int32Array, start: number, end: number): void {
  for (let i = start + 2; i < end; i += 2) {
    const word = pairs[i];
    const position = pairs[i + 1];
    let slot = i;
    for (; slot > start && pairs[slot - 2] >>> 0 > word >>> 0; slot -= 2) {
      pairs[slot] = pairs[slot - 2];
      pairs[slot + 1] = pairs[slot - 1];
    }
    pairs[slot] = word;
    pairs[slot + 1] = position;
  }
}
