import type { Closure } from '@equiv/congruence/engine';
import type { Search } from '../search/search.js';
import { longer, longerBytes, NONE, Stack } from '../support/integers.js';
import { Numbering } from '../support/numbering.js';

// What a variable says. Zero is for a variable that means nothing to the closure.
/** Its left and right nodes are equal. */
export const EQUALITY = 1;
/** Its left node equals the node for true, which is its right; if not, the node for false. */
export const PREDICATE = 2;
/** If true, the nodes of a group all differ. */
export const ALL_DISTINCT = 3;

/** The variables that speak of nodes. They are made at level 0 only. */
export class Atoms {
  /** These four are by variable, and may be shorter than the number of variables. */
  kinds: Int8Array = new Int8Array(0);
  lefts: Int32Array = new Int32Array(0);
  rights: Int32Array = new Int32Array(0);
  /** While the closure has implied it false: the disequality that did so. */
  witnesses: Int32Array = new Int32Array(0);
  /** The nodes of each `ALL_DISTINCT` atom, whose left is an index in here. */
  readonly groups: (readonly number[])[] = [];
  private readonly pairs = new Numbering();
  /** By the number of a pair of nodes. */
  private readonly equalities = new Stack();
  /** One more than the highest variable that is an atom. */
  private end = 0;

  constructor(
    private readonly search: Search,
    private readonly closure: Closure,
  ) {}

  /** The literal for the equality of two nodes, or `NONE` if there is none yet. */
  findEquality(left: number, right: number): number {
    const low = Math.min(left, right);
    const pair = this.pairs.number(0, low, left + right - low, false);
    return pair === NONE ? NONE : this.equalities.items[pair];
  }

  /** The literal for the equality of two nodes, or of a Boolean node and the node for true. */
  relate(kind: number, left: number, right: number): number {
    const { equalities } = this;
    const low = Math.min(left, right);
    const pair = this.pairs.number(0, low, left + right - low, true);
    if (pair < equalities.length) return equalities.items[pair];
    const literal = this.add(kind, left, right);
    equalities.push(literal);
    this.closure.watch(left, right, literal);
    return literal;
  }

  allDistinct(nodes: readonly number[]): number {
    return this.add(ALL_DISTINCT, this.groups.push(nodes) - 1, NONE);
  }

  /** Forgets the atoms of all but the first `count` variables. */
  truncate(count: number): void {
    const { kinds, equalities } = this;
    while (this.end > count) {
      const kind = kinds[--this.end];
      if (kind === ALL_DISTINCT) this.groups.pop();
      else if (kind !== 0) equalities.pop();
      kinds[this.end] = 0;
    }
    this.pairs.truncate(equalities.length);
  }

  private add(kind: number, left: number, right: number): number {
    const literal = this.search.addVariable();
    const variable = literal >> 1;
    this.end = variable + 1;
    if (variable >= this.kinds.length) this.grow();
    this.kinds[variable] = kind;
    this.lefts[variable] = left;
    this.rights[variable] = right;
    return literal;
  }

  private grow(): void {
    this.kinds = longerBytes(this.kinds, this.end + 16);
    const { length } = this.kinds;
    this.lefts = longer(this.lefts, length);
    this.rights = longer(this.rights, length);
    this.witnesses = longer(this.witnesses, length);
  }
}
