import type { Formulas } from '../logic/formulas.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import type { Constructor } from '../logic/vocabulary.js';

// A value is `TRUE`, `FALSE`, or twice the number of a datum. Equal values are the same number.

/** What a value is made of. Its parts are values, with lower numbers than its own. */
export interface Datum {
  readonly sort: SortNode;
  /** The index of an element or of a constructor, or the text of a literal. */
  readonly head: number | string;
  /** A constructor's fields. For an array: its usual element, then each other one after its index. */
  readonly parts: readonly number[];
}

const NO_PARTS: readonly number[] = [];

/** The values of one model. */
export class Values {
  private readonly data: Datum[] = [{ sort: BOOL, head: 0, parts: NO_PARTS }];
  /** By sort, and then by head and parts. */
  private readonly numbers = new Map<SortNode, Map<string | number, number>>();
  /** By uninterpreted sort. */
  private readonly elements = new Map<SortNode, number[]>();
  /** By sort: the value that was made last, which is therefore inside no other of that sort. */
  readonly latest = new Map<SortNode, number>();

  constructor(private readonly formulas: Formulas) {}

  /** All values from this one on are yet to be made. */
  get next(): number {
    return 2 * this.data.length;
  }

  datum(value: number): Datum {
    return this.data[value >> 1];
  }

  /** The elements of an uninterpreted sort so far. */
  universe(sort: SortNode): readonly number[] {
    return this.elements.get(sort) ?? NO_PARTS;
  }

  addElement(sort: SortNode): number {
    const elements = this.elements.get(sort) ?? [];
    const value = 2 * (this.data.push({ sort, head: elements.length, parts: NO_PARTS }) - 1);
    if (elements.push(value) === 1) this.elements.set(sort, elements);
    return value;
  }

  literal(sort: SortNode, text: string): number {
    return this.intern(sort, text, NO_PARTS);
  }

  construct(maker: Constructor, fields: readonly number[]): number {
    return this.intern(maker.range, maker.index, fields);
  }

  /** The array with the given entries, and `otherwise` at every other index. */
  array(sort: SortNode, otherwise: number, entries: ReadonlyMap<number, number>): number {
    const { size } = this.formulas.shapes.of(sort.args[0]);
    let usual = otherwise;
    let listed = [...entries];
    // Over few indexes, one array can be written with several usual elements. Take the commonest.
    if (size <= 2 * entries.size) {
      const indexes = Array.from({ length: size }, (_, i) => this.nth(sort.args[0], i));
      listed = indexes.map((index) => [index, entries.get(index) ?? otherwise]);
      const counts = new Map<number, number>();
      for (const [, element] of listed) counts.set(element, (counts.get(element) ?? 0) + 1);
      [[usual]] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
    }
    const parts = [usual];
    for (const [index, element] of listed.sort((a, b) => a[0] - b[0])) {
      if (element !== usual) parts.push(index, element);
    }
    return this.intern(sort, 0, parts);
  }

  /** The entries of an array that differ from its usual element. */
  entries(array: number): Map<number, number> {
    const { parts } = this.datum(array);
    const entries = new Map<number, number>();
    for (let at = 1; at < parts.length; at += 2) entries.set(parts[at], parts[at + 1]);
    return entries;
  }

  /** Counts through the values of a sort that is atomic, or is not plentiful. */
  nth(sort: SortNode, position: number): number {
    const { shapes, vocabulary } = this.formulas;
    if (sort === BOOL) return position ^ 1;
    let rest = position;
    const digit = (part: SortNode): number => {
      const { size } = shapes.of(part);
      const value = this.nth(part, rest % size);
      rest = Math.floor(rest / size);
      return value;
    };
    if (sort.kind === 'array') {
      const entries = new Map<number, number>();
      while (rest > 0) entries.set(this.nth(sort.args[0], entries.size), digit(sort.args[1]));
      return this.array(sort, this.nth(sort.args[1], 0), entries);
    }
    if (sort.kind !== 'datatype') return this.literal(sort, `${position}`);
    const makers = vocabulary.constructors(sort);
    if (shapes.of(sort).atomic) return this.construct(makers[position], NO_PARTS);
    const maker = makers.find(({ domain }) => {
      const count = domain.reduce((product, part) => product * shapes.of(part).size, 1);
      if (rest < count) return true;
      rest -= count;
      return false;
    }) as Constructor;
    return this.construct(maker, maker.domain.map(digit));
  }

  /** Computes something for a value from the same for its parts, once each and without recursion. */
  fold<T>(root: number, results: Map<number, T>, combine: (value: number, parts: T[]) => T): T {
    if (!results.has(root) && this.datum(root).parts.length === 0)
      results.set(root, combine(root, []));
    if (results.has(root)) return results.get(root) as T;
    const needed = new Set([root]);
    for (const value of needed) {
      for (const part of this.datum(value).parts) if (!results.has(part)) needed.add(part);
    }
    for (const value of [...needed].sort((a, b) => a - b)) {
      const parts = this.datum(value).parts.map((part) => results.get(part) as T);
      results.set(value, combine(value, parts));
    }
    return results.get(root) as T;
  }

  private intern(sort: SortNode, head: number | string, parts: readonly number[]): number {
    const key = parts.length > 0 ? `${head} ${parts}` : head;
    const numbers = this.numbers.get(sort) ?? new Map<string | number, number>();
    if (numbers.size === 0) this.numbers.set(sort, numbers);
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const value = 2 * (this.data.push({ sort, head, parts }) - 1);
    numbers.set(key, value);
    this.latest.set(sort, value);
    return value;
  }
}
