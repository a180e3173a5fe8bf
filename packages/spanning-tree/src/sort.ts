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
}

export function workspace(capacity: number): Workspace {
  const [pairs, spare] = [new Int32Array(2 * capacity), new Int32Array(2 * capacity)];
  return { pairs, spare, offsets: new Int32Array(DIGIT_MASK + 1) };
}

/**
 * Sorts the positions of `keys` by key, keeping the order of ties, in linear time. Afterwards the
 * position of rank `i` is `pairs[2 * i + 1]`.
 *
 * A float's bits, with negative numbers inverted, order as the float does. The upper 32 bits tell
 * most keys apart, so the lower 32 are looked at only within the runs that remain.
 */
export function sortPositions(keys: Float64Array, { pairs, spare, offsets }: Workspace): void {
  const bits = new DataView(new ArrayBuffer(8));
  const length = 2 * keys.length;
  for (let position = 0; position < keys.length; position++) {
    // Adding 0 turns -0 into 0, which it equals.
    bits.setFloat64(0, keys[position] + 0, true);
    const upper = bits.getInt32(4, true);
    pairs[2 * position] = upper ^ ((upper >> 31) | (1 << 31));
    pairs[2 * position + 1] = position;
  }
  sortPairs(pairs, 0, length, spare, offsets);

  for (let start = 0, end = 2; start < length; start = end, end += 2) {
    while (end < length && pairs[end] === pairs[start]) end += 2;
    if (end - start === 2) continue;
    for (let i = start; i < end; i += 2) {
      bits.setFloat64(0, keys[pairs[i + 1]] + 0, true);
      pairs[i] = bits.getInt32(0, true) ^ (bits.getInt32(4, true) >> 31);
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
