/** Runs up to this length are sorted by insertion. */
const SHORT_RUN = 40;

/**
 * Sorts `edges` in place by `sign * weights[edge]`, keeping the order of ties, in linear time.
 *
 * A float's bits, with negative numbers inverted, order as the float does. The upper 32 bits tell
 * most weights apart, so the lower 32 are looked at only within the runs that remain.
 */
export function sortByWeight(edges: Uint32Array, weights: Float64Array, sign: number): void {
  const count = edges.length;
  const keys = new Int32Array(count);
  const scratch = { keys: new Int32Array(count), edges: new Uint32Array(count) };
  const bits = new DataView(new ArrayBuffer(8));

  for (let i = 0; i < count; i++) {
    // Adding 0 turns -0 into 0, which it equals.
    bits.setFloat64(0, sign * weights[edges[i]] + 0, true);
    const upper = bits.getInt32(4, true);
    keys[i] = upper ^ ((upper >> 31) | (1 << 31));
  }
  sortRange(keys, edges, 0, count, scratch);

  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && keys[end] === keys[start]) end++;
    if (end - start === 1) continue;
    for (let i = start; i < end; i++) {
      bits.setFloat64(0, sign * weights[edges[i]] + 0, true);
      keys[i] = bits.getInt32(0, true) ^ (bits.getInt32(4, true) >> 31);
    }
    sortRange(keys, edges, start, end, scratch);
  }
}

interface Keyed {
  readonly keys: Int32Array;
  readonly edges: Uint32Array;
}

/** A stable sort of `keys[start..end)`, taken as unsigned, that moves `edges` along. */
function sortRange(
  keys: Int32Array,
  edges: Uint32Array,
  start: number,
  end: number,
  scratch: Keyed,
): void {
  if (end - start <= SHORT_RUN) {
    insertionSort(keys, edges, start, end);
    return;
  }
  let varying = 0;
  for (let i = start; i < end; i++) varying |= keys[i] ^ keys[start];
  if (varying === 0) return;

  const width = end - start < 2048 ? 8 : 11;
  const offsets = new Uint32Array(1 << width);
  let from: Keyed = { keys, edges };
  let to = scratch;
  for (let shift = 0; shift < 32; shift += width) {
    if (((varying >>> shift) & (offsets.length - 1)) === 0) continue;
    distribute(from, to, start, end, shift, offsets);
    [from, to] = [to, from];
  }
  if (from === scratch) {
    keys.set(scratch.keys.subarray(start, end), start);
    edges.set(scratch.edges.subarray(start, end), start);
  }
}

/** One pass of a radix sort, on the digit at `shift`. `offsets` has a slot for each value of it. */
function distribute(
  { keys, edges }: Keyed,
  { keys: sortedKeys, edges: sortedEdges }: Keyed,
  start: number,
  end: number,
  shift: number,
  offsets: Uint32Array,
): void {
  const mask = offsets.length - 1;
  offsets.fill(0);
  for (let i = start; i < end; i++) offsets[(keys[i] >>> shift) & mask]++;
  for (let digit = 0, offset = start; digit <= mask; digit++) {
    const count = offsets[digit];
    offsets[digit] = offset;
    offset += count;
  }
  for (let i = start; i < end; i++) {
    const key = keys[i];
    const slot = offsets[(key >>> shift) & mask]++;
    sortedKeys[slot] = key;
    sortedEdges[slot] = edges[i];
  }
}

function insertionSort(keys: Int32Array, edges: Uint32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    const edge = edges[i];
    let slot = i;
    for (; slot > start && keys[slot - 1] >>> 0 > key >>> 0; slot--) {
      keys[slot] = keys[slot - 1];
      edges[slot] = edges[slot - 1];
    }
    keys[slot] = key;
    edges[slot] = edge;
  }
}
