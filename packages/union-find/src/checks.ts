/** Elements are the compiler's `dense_int`, and so is the size of a set. */
const MOST_ELEMENTS = 2 ** 30 - 1;

function refuse(method: string, value: unknown, problem: string): never {
  throw new RangeError(
    `${method}: ${typeof value === 'number' ? value : typeof value} is not ${problem}`,
  );
}

function refuseElement(x: unknown, size: number, method: string): never {
  refuse(method, x, `one of the ${size} elements`);
}

/** Gives `x` if it is one of `size` elements. Kept short, as V8 inlines only so much per caller. */
export function element(x: unknown, size: number, method: string): number {
  if (typeof x !== 'number' || x >>> 0 !== x || x >= size) refuseElement(x, size, method);
  return x | 0;
}

/** Gives the length of `list` if it is an array of any kind. */
export function lengthOf(list: ArrayLike<number>, method: string): number {
  const length = list?.length;
  return length >>> 0 === length ? length : refuse(method, list, 'an array');
}

/** Gives the number of pairs, if `lefts` and `rights` hold equally many elements. */
export function pairs(lefts: ArrayLike<number>, rights: ArrayLike<number>, size: number): number {
  const length = lengthOf(lefts, 'unionPairs');
  for (let i = 0; i < length; i++) element(lefts[i], size, 'unionPairs');
  if (lengthOf(rights, 'unionPairs') !== length) {
    refuse('unionPairs', rights.length, `the length of lefts, ${length}`);
  }
  for (let i = 0; i < length; i++) element(rights[i], size, 'unionPairs');
  return length;
}

/** Gives `n` if there can be that many elements. */
export function count(n: unknown, method: string): number {
  return typeof n === 'number' && (n & MOST_ELEMENTS) === n
    ? n | 0
    : refuse(method, n, 'a count below 2^30');
}

/** Refuses stored data of another format or version, or without these arrays. */
export function requireFormat(
  json: unknown,
  format: string,
  arrays: readonly string[],
  versions: readonly unknown[] = [1],
): void {
  const fields = Object(json) as Record<string, unknown>;
  if (fields.format !== format || !versions.includes(fields.version)) {
    throw new RangeError(
      `fromJSON: expected ${format} version ${versions.join(' or ')}, not ${fields.format} version ${fields.version}`,
    );
  }
  for (const name of arrays) {
    if (!Array.isArray(fields[name])) throw new TypeError(`fromJSON: ${name} is not an array`);
  }
}
