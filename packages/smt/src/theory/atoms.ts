import { type Closure, NONE, TripleTable, withRoom } from '@equiv/congruence/engine';
import type { Search } from '../search/search.js';

// What a variable says. Zero is for a variable that means nothing to the theory.
/** Its left and right nodes are equal. */
export const EQUALITY = 1;
/** Its left node equals the node for true, which is its right; if not, the node for false. */
export const PREDICATE = 2;
/** If true, the nodes of a group all differ. */
export const ALL_DISTINCT = 3;

/** The variables that speak of nodes. They are made at level 0 only. */
export class Atoms {
  /** These three are by variable, and may be shorter than the number of variables. */
  kinds: Int8Array = new Int8Array(16);
  lefts: Int32Array = new Int32Array(16);
  rights: Int32Array = new Int32Array(16);
  /** The nodes of each `ALL_DISTINCT` atom, whose left is an index in here. */
  readonly groups: (readonly number[])[] = [];
  private readonly equalities = new TripleTable();

  constructor(
    private readonly search: Search,
    private readonly closure: Closure,
    /** Told of a new variable before the closure can imply it. */
    private readonly onAtom: (variable: number) => void,
  ) {}

  /** The literal for the equality of two nodes, or `NONE` if there is none yet. */
  findEquality(left: number, right: number): number {
    return this.equalities.get(0, Math.min(left, right), Math.max(left, right));
  }

  /** The literal for the equality of two nodes, or of a Boolean node and the node for true. */
  relate(kind: number, left: number, right: number): number {
    let literal = this.findEquality(left, right);
    if (literal !== NONE) return literal;
    literal = this.add(kind, left, right);
    this.equalities.add(0, Math.min(left, right), Math.max(left, right), literal);
    this.closure.watch(left, right, literal);
    return literal;
  }

  allDistinct(nodes: readonly number[]): number {
    return this.add(ALL_DISTINCT, this.groups.push(nodes) - 1, NONE);
  }

  private add(kind: number, left: number, right: number): number {
    const literal = this.search.addVariable();
    const variable = literal >> 1;
    if (variable >= this.kinds.length) {
      this.kinds = withRoom(this.kinds, variable + 1);
      this.lefts = withRoom(this.lefts, variable + 1);
      this.rights = withRoom(this.rights, variable + 1);
    }
    this.kinds[variable] = kind;
    this.lefts[variable] = left;
    this.rights[variable] = right;
    this.onAtom(variable);
    return literal;
  }
}
