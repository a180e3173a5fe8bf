import { IntList, withRoom } from '@equiv/congruence/engine';
import { doubled, firstSlot } from './slots.js';
import { BOOL, type SortNode } from './sorts.js';

// A term is twice the number of a node, plus one if it is a negated formula.
export const TRUE = 0;
export const FALSE = 1;

// Operators. Those from `FIRST_DECLARED` on are declared functions.
export const TRUTH = 0;
export const AND = 1;
export const IFF = 2;
export const ITE = 3;
export const EQUAL = 4;
export const DISTINCT = 5;
export const FIRST_DECLARED = 6;

// Flags of a node: it is an argument at least once, or twice; it holds a parameter.
const USED = 1;
const SHARED = 2;
const HAS_PARAMETER = 4;

/** The most nodes and arguments, in all, that a store holds. */
const MAX_SIZE = 20_000_000;

/** Thrown when a store is full. */
export class TooLargeError extends RangeError {}

/** An uninterpreted function. */
export interface Declaration {
  readonly operator: number;
  readonly domain: readonly SortNode[];
  readonly range: SortNode;
}

/** Hash-consed terms and formulas, lightly simplified as they are built. Sorts are not checked. */
export class Formulas {
  private readonly operators = new IntList();
  /** Where each node's arguments start in `args`, and after the last node, where they end. */
  private readonly starts = new IntList();
  private readonly args = new IntList();
  private readonly sorts: SortNode[] = [];
  private flags: Int8Array = new Int8Array(16);
  /** A hash table of the nodes that have arguments, each plus one. */
  private slots: Int32Array = new Int32Array(64);
  private hashed = 0;
  private declared = 0;

  constructor() {
    this.starts.push(0);
    this.append(TRUTH, [], BOOL);
  }

  /** The number of nodes. Arguments have lower numbers than their parents. */
  get size(): number {
    return this.operators.length;
  }

  operator(term: number): number {
    return this.operators.items[term >> 1];
  }

  sort(term: number): SortNode {
    return this.sorts[term >> 1];
  }

  arity(term: number): number {
    return this.starts.items[(term >> 1) + 1] - this.starts.items[term >> 1];
  }

  arg(term: number, index: number): number {
    return this.args.items[this.starts.items[term >> 1] + index];
  }

  argsOf(term: number): number[] {
    const args: number[] = [];
    for (let i = 0, arity = this.arity(term); i < arity; i++) args.push(this.arg(term, i));
    return args;
  }

  isShared(term: number): boolean {
    return (this.flags[term >> 1] & SHARED) !== 0;
  }

  /** Whether a term is or contains a parameter. */
  hasParameter(term: number): boolean {
    return (this.flags[term >> 1] & HAS_PARAMETER) !== 0;
  }

  newOperator(): number {
    return FIRST_DECLARED + this.declared++;
  }

  /** A new uninterpreted constant. */
  constant(sort: SortNode): number {
    return this.append(this.newOperator(), [], sort);
  }

  /** A new constant that stands for an argument in the body of a definition. */
  parameter(sort: SortNode): number {
    const term = this.constant(sort);
    this.flags[term >> 1] = HAS_PARAMETER;
    return term;
  }

  apply({ operator, range }: Declaration, args: readonly number[]): number {
    return this.node(operator, args, range);
  }

  and(terms: readonly number[]): number {
    if (terms.includes(FALSE)) return FALSE;
    const args = terms.includes(TRUE) ? terms.filter((term) => term !== TRUE) : terms;
    return args.length < 2 ? (args[0] ?? TRUE) : this.node(AND, args, BOOL);
  }

  or(terms: readonly number[]): number {
    return this.and(terms.map((term) => term ^ 1)) ^ 1;
  }

  /** The last of the terms, if all the others hold. */
  implies(terms: readonly number[]): number {
    return this.and(terms.with(-1, terms[terms.length - 1] ^ 1)) ^ 1;
  }

  xor(terms: readonly number[]): number {
    return terms.reduce((parity, term) => this.equal(parity, term) ^ 1, FALSE);
  }

  equal(left: number, right: number): number {
    if (left === right) return TRUE;
    const low = Math.min(left, right);
    const high = Math.max(left, right);
    if (this.sort(left) !== BOOL) return this.node(EQUAL, [low, high], BOOL);
    if (low <= FALSE) return high ^ low;
    if (high === (low ^ 1)) return FALSE;
    return this.node(IFF, [low & ~1, high & ~1], BOOL) ^ ((low ^ high) & 1);
  }

  allEqual(terms: readonly number[]): number {
    if (terms.length === 2) return this.equal(terms[0], terms[1]);
    return this.and(terms.slice(1).map((term, i) => this.equal(terms[i], term)));
  }

  distinct(terms: readonly number[]): number {
    if (terms.length < 2) return TRUE;
    if (terms.length === 2) return this.equal(terms[0], terms[1]) ^ 1;
    if (this.sort(terms[0]) === BOOL) return FALSE;
    const args = terms.toSorted((a, b) => a - b);
    return args.some((term, i) => term === args[i + 1]) ? FALSE : this.node(DISTINCT, args, BOOL);
  }

  ite(condition: number, yes: number, no: number): number {
    if (condition & 1) return this.ite(condition ^ 1, no, yes);
    if (condition === TRUE || yes === no) return yes;
    if (yes <= FALSE) return this.and([condition ^ 1, no ^ yes ^ 1]) ^ yes ^ 1;
    if (no <= FALSE) return this.and([condition, yes ^ no ^ 1]) ^ no ^ 1;
    return this.node(ITE, [condition, yes, no], this.sort(yes));
  }

  /** The node of `term`, without its sign, over other arguments. */
  rebuild(term: number, args: readonly number[]): number {
    switch (this.operator(term)) {
      case AND:
        return this.and(args);
      case IFF:
      case EQUAL:
        return this.equal(args[0], args[1]);
      case ITE:
        return this.ite(args[0], args[1], args[2]);
      case DISTINCT:
        return this.distinct(args);
      default:
        if (args.length === 0) return term & ~1;
        return this.node(this.operator(term), args, this.sort(term));
    }
  }

  private node(operator: number, args: readonly number[], sort: SortNode): number {
    let hash = Math.imul(operator, 0x9e3779b1);
    for (let i = 0; i < args.length; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ args[i], 0x85ebca6b);
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = firstSlot(hash, mask);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const term = 2 * (slots[slot + 1] - 1);
      if (slots[slot] === hash && this.matches(term, operator, args)) return term;
    }

    const term = this.append(operator, args, sort);
    slots[slot] = hash;
    slots[slot + 1] = (term >> 1) + 1;
    if (4 * ++this.hashed > mask) this.slots = doubled(slots);
    return term;
  }

  private append(operator: number, args: readonly number[], sort: SortNode): number {
    const node = this.size;
    if (node + this.args.length + args.length >= MAX_SIZE) {
      throw new TooLargeError(`the formulas have more than ${MAX_SIZE} terms and arguments`);
    }
    this.operators.push(operator);
    this.sorts.push(sort);
    if (node === this.flags.length) this.flags = withRoom(this.flags, node + 1);
    const { flags } = this;
    for (let i = 0; i < args.length; i++) {
      const arg = args[i] >> 1;
      this.args.push(args[i]);
      flags[arg] |= flags[arg] & USED ? SHARED : USED;
      flags[node] |= flags[arg] & HAS_PARAMETER;
    }
    this.starts.push(this.args.length);
    return 2 * node;
  }

  private matches(term: number, operator: number, args: readonly number[]): boolean {
    if (this.operator(term) !== operator || this.arity(term) !== args.length) return false;
    for (let i = 0; i < args.length; i++) if (this.arg(term, i) !== args[i]) return false;
    return true;
  }
}
