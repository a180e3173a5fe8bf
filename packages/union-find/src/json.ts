// Users' keys, values, reasons and relations in stored data. What JSON would turn into something else
// is written as `{ $type, value }`, and what cannot be brought back is refused.
import { element } from './checks.js';

/** Gives storable data in the place of something that is not, such as an instance of your class. */
export type Replacer = (value: unknown) => unknown;

/** A union of two elements, or of the keys with these indexes. */
export type Union<R> = readonly [x: number, y: number, reason: R];

/** How deeply stored data may nest. A cycle passes this too. */
const DEEPEST = 1000;

const TYPED_ARRAY = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;

type Entries = [string, unknown][];

/** The name of an object's class. Going by name accepts the objects of other realms. */
function classOf(value: object): string {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null) return 'Dictionary';
  return Object.getPrototypeOf(prototype) === null ? 'Object' : prototype.constructor.name;
}

/** Writes the parts of one stored object. */
export class JsonWriter {
  /** How many things have been tagged or replaced. Only some versions of a format may hold tags. */
  tags = 0;
  #replaced = 0;
  readonly #replacer: Replacer | undefined;

  constructor(replacer: unknown) {
    // `JSON.stringify` passes a string.
    this.#replacer = typeof replacer === 'function' ? (replacer as Replacer) : undefined;
  }

  /** @param copies whether even an item that is plain JSON is copied */
  list<T>(role: string, items: readonly T[], copies = false): T[] {
    return items.map((item, i) => this.#item(role, i, item, copies));
  }

  unions<R>(unions: readonly Union<R>[]): Union<R>[] {
    return unions.map((union, i) => {
      const reason = this.#item('the reason of union', i, union[2], false);
      return reason === union[2] ? union : [union[0], union[1], reason];
    });
  }

  #item<T>(role: string, index: number, item: T, copies: boolean): T {
    if (typeof item === 'string') return item;
    const changes = this.tags + this.#replaced;
    const written = this.#write(item, 0, role, index) as T;
    return copies || this.tags + this.#replaced > changes ? written : item;
  }

  #tag($type: string, value?: unknown): object {
    this.tags++;
    return value === undefined ? { $type } : { $type, value };
  }

  #write(value: unknown, depth: number, role: string, index: number): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (Object.is(value, -0)) return this.#tag('number', '-0');
    if (Number.isFinite(value)) return value;
    if (value === undefined) return this.#tag('undefined');
    if (typeof value === 'number' || typeof value === 'bigint') {
      return this.#tag(typeof value, String(value));
    }
    if (depth === DEEPEST) {
      throw new RangeError(
        `toJSON: ${role} ${index} holds itself, or is over ${DEEPEST} levels deep`,
      );
    }
    const write = (part: unknown): unknown => this.#write(part, depth + 1, role, index);
    const kind = typeof value === 'object' ? classOf(value) : typeof value;
    if (Array.isArray(value) && kind === 'Array') return Array.from(value, write);
    if (kind === 'Set' || kind === 'Map' || TYPED_ARRAY.test(kind)) {
      return this.#tag(kind, Array.from(value as Iterable<unknown>, write));
    }
    if (kind === 'Date') return this.#tag(kind, write(Number(value)));
    if (kind === 'Object' || kind === 'Dictionary') {
      const entries = Object.entries(value).map(([name, part]) => [name, write(part)]);
      const isPlain = kind === 'Object' && !Object.hasOwn(value, '$type');
      return isPlain ? Object.fromEntries(entries) : this.#tag(kind, entries);
    }
    const replacement = this.#replacer?.(value);
    if (replacement === undefined || replacement === value) {
      throw new TypeError(
        `toJSON: ${role} ${index} holds a ${kind || 'class instance'}, which would not come back; ` +
          'pass toJSON a function that gives plain data in its place',
      );
    }
    this.#replaced++;
    return write(replacement);
  }
}

function untag(type: string, value: unknown): unknown {
  if (type === 'undefined') return undefined;
  if (typeof value === 'string' && type === 'number') return Number(value);
  if (typeof value === 'string' && type === 'bigint') return BigInt(value);
  if (typeof value === 'number' && type === 'Date') return new Date(value);
  if (Array.isArray(value)) {
    if (type === 'Object') return Object.fromEntries(value);
    if (type === 'Dictionary') return Object.setPrototypeOf(Object.fromEntries(value), null);
    if (type === 'Set' || type === 'Map' || (TYPED_ARRAY.test(type) && type in globalThis)) {
      return new globalThis[type as 'Set'](value);
    }
  }
  throw new TypeError(`fromJSON: a stored ${type} is not of a known form`);
}

/** A copy of stored data, with its tags read if its version has any. */
function read(value: unknown, tagged: boolean, depth: number): unknown {
  // A tag may put three levels in the place of one. What is deeper still can hold no tag.
  if (typeof value !== 'object' || value === null || depth > 3 * DEEPEST) return value;
  if (Array.isArray(value)) {
    const items: unknown[] = [];
    for (const item of value) items.push(read(item, tagged, depth + 1));
    return items;
  }
  if (classOf(value) !== 'Object') return value;
  const entries: Entries = Object.entries(value);
  for (const entry of entries) entry[1] = read(entry[1], tagged, depth + 1);
  const copy = Object.fromEntries(entries);
  return tagged && Object.hasOwn(copy, '$type') ? untag(String(copy.$type), copy.value) : copy;
}

/** @param copies whether the items are copied even if they can hold no tags */
export function readList<T>(items: readonly T[], tagged: boolean, copies = false): readonly T[] {
  return tagged || copies ? items.map((item) => read(item, tagged, 0) as T) : items;
}

/** Checks stored unions of `size` elements. */
export function readUnions<R>(
  unions: readonly Union<R>[],
  size: number,
  tagged: boolean,
): Union<R>[] {
  return Array.from(unions, (union, i) => {
    if (union?.length !== 3) throw new TypeError(`fromJSON: union ${i} is not [x, y, reason]`);
    const x = element(union[0], size, 'fromJSON');
    const y = element(union[1], size, 'fromJSON');
    return tagged ? [x, y, read(union[2], true, 0) as R] : union;
  });
}
