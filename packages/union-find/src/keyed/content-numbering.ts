/** Containers nested more deeply than this are compared by identity. */
const DEPTH = 4;

/** The items of a container whose parts have no names. */
function contents(value: object): unknown[] | undefined {
  if (Array.isArray(value) || value instanceof Set) return [...value];
  if (value instanceof Date) return [value.getTime()];
  return undefined;
}

/** The named parts of an object, or undefined if it may hide its state. */
function fields(value: object): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  const entries = Object.entries(value);
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain || entries.length > 0 || ArrayBuffer.isView(value) ? entries : undefined;
}

/** The last digits of a sum of fractions depend on the order of the unions. */
function rounded(value: unknown): unknown {
  const isFraction = typeof value === 'number' && !Number.isInteger(value);
  return isFraction ? Number(value.toPrecision(12)) : value;
}

/**
 * Gives a function that numbers values by what they hold at the time. Two get the same number if
 * they hold the same, in any order, since the order of a gathered list follows that of the unions.
 */
export function contentNumbering(): (value: unknown) => number {
  const numbers = new Map<unknown, number>();
  const shapes = new Map<unknown, number>();
  const intern = (table: Map<unknown, number>, entry: unknown): number => {
    if (!table.has(entry)) table.set(entry, numbers.size + shapes.size);
    return table.get(entry) as number;
  };
  const number = (value: unknown, seen: Map<object, number>[], depth: number): number => {
    if (typeof value !== 'object' || value === null || depth === DEPTH) {
      return intern(numbers, rounded(value));
    }
    let found = seen[depth].get(value);
    if (found !== undefined) return found;
    const inner = (item: unknown): number => number(item, seen, depth + 1);
    const parts =
      contents(value)?.map((item) => `${inner(item)}`) ??
      fields(value)?.map(([name, item]) => `${intern(numbers, name)}:${inner(item)}`);
    found = parts ? intern(shapes, parts.sort().join()) : intern(numbers, value);
    seen[depth].set(value, found);
    return found;
  };
  return (value) =>
    number(
      value,
      Array.from({ length: DEPTH }, () => new Map()),
      0,
    );
}
