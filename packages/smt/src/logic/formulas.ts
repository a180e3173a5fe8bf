import { ints, longer, NO_INTS, NONE, TripleTable } from '@equiv/union-find/kernel';
import { TooLargeError } from '../limits.js';
import { Shapes } from './shapes.js';
import { simplify } from './simplify.js';
import { BOOL, type SortNode, type SortSymbol, Sorts } from './sorts.js';
import {
  type Constructor,
  type Declaration,
  FIRST_DECLARED,
  type Interpreted,
  Vocabulary,
} from './vocabulary.js';

type Terms = readonly number[];

// A term is twice the number of a node, plus one if it is a negated formula.
export const TRUE = 0;
export const FALSE = 1;

// The connectives. Operator 0 is that of `TRUE`, and all the others are functions.
export const AND = 1;
export const IFF = 2;
export const ITE = 3;
export const EQUAL = 4;
export const DISTINCT = 5;

// The fields of a node, which start at its number times FIELDS.
export const OPERATOR = 0;
/** The id of its sort. */
export const SORT = 1;
export const FLAGS = 2;
/** Where its arguments start in `args`. They end where those of the next node start. */
export const START = 3;
export const FIELDS = 4;
export const END = START + FIELDS;

// Flags of a node: it is an argument at least once, or twice; it holds a parameter.
const USED = 1;
export const SHARED = 2;
export const HAS_PARAMETER = 4;
/** Above its flags a node holds its heir: the first node to have it as its newest argument. */
const HEIR_SHIFT = 3;

/** The nodes and the arguments to make room for at first. */
const ROOM = 64;
/** The most nodes and arguments, in all, that a store holds. */
const MAX_SIZE = 20_000_000;
const TOO_LARGE = `the formulas have more than ${MAX_SIZE} terms and arguments`;

/** Hash-consed terms and formulas, lightly simplified as they are built. Sorts are not checked. */
export class Formulas {
  readonly sorts = new Sorts();
  readonly shapes = new Shapes(this.sorts);
  readonly vocabulary = new Vocabulary(this.sorts);
  /** The number of nodes. Arguments have lower numbers than their parents. */
  size = 1;
  /** These two are replaced when they grow. Node 0, whose fields are all zeros, is `TRUE`. */
  nodes: Int32Array = ints(ROOM * FIELDS);
  /** The arguments of a node under construction are put after the last node's. */
  args = ints(ROOM);
  private argsEnd = 0;
  /** Finds a node by the hash of its arguments. Heirs, which most nodes are, and constants are not in it. */
  private table = new TripleTable();

  /** The number of nodes and arguments. */
  get weight(): number {
    return this.size + this.argsEnd;
  }

  operator(term: number): number {
    return this.nodes[(term >> 1) * FIELDS + OPERATOR];
  }

  sort(term: number): SortNode {
    return this.sorts.all[this.nodes[(term >> 1) * FIELDS + SORT]];
  }

  arity(term: number): number {
    const at = (term >> 1) * FIELDS;
    return this.nodes[at + END] - this.nodes[at + START];
  }

  arg(term: number, index: number): number {
    return this.args[this.nodes[(term >> 1) * FIELDS + START] + index];
  }

  argsOf(term: number): number[] {
    const { nodes, args } = this;
    const at = (term >> 1) * FIELDS;
    const list: number[] = [];
    for (let next = nodes[at + START]; next < nodes[at + END]; next++) list.push(args[next]);
    return list;
  }

  /** The function that a term applies, if a theory gives it a meaning. */
  meaning(term: number): Interpreted | undefined {
    return this.vocabulary.meaning(this.operator(term));
  }

  /** Whether a term is an uninterpreted constant, or the negation of one. */
  isConstant(term: number): boolean {
    const operator = this.operator(term);
    return operator >= FIRST_DECLARED && (operator & 1) === 0 && this.arity(term) === 0;
  }

  /** Whether a term's node has a flag. */
  has(term: number, flag: number): boolean {
    return (this.nodes[(term >> 1) * FIELDS + FLAGS] & flag) !== 0;
  }

  /** A new uninterpreted constant. */
  constant(sort: SortNode): number {
    return this.append(this.vocabulary.newOperator(), 0, sort.id);
  }

  /** A new constant that stands for an argument in the body of a definition. */
  parameter(sort: SortNode): number {
    const term = this.constant(sort);
    this.nodes[(term >> 1) * FIELDS + FLAGS] = HAS_PARAMETER;
    return term;
  }

  /** A number or a bit-vector, from the text of its value. */
  literal(sort: SortNode, text: string): number {
    return this.apply(this.vocabulary.literal(sort, text), []);
  }

  /** Applies a function to the terms of `terms` from `start` on. */
  apply(declaration: Declaration, terms: Terms, start = 0): number {
    const { operator, domain, range } = declaration;
    const count = domain.length;
    if ((operator & 1) === 1 && count > 0) {
      const simpler = simplify(this, operator, terms[start], terms[start + 1]);
      if (simpler !== NONE) return simpler;
    }
    return this.node(operator, terms, start, count, range.id);
  }

  and(terms: Terms): number {
    return this.conjunction(terms, 0, terms.length, 0);
  }

  or(terms: Terms): number {
    return this.conjunction(terms, 0, terms.length, 1) ^ 1;
  }

  /** The conjunction of a stretch of terms, or if `negated` is 1, of their negations. */
  conjunction(terms: Terms, start: number, end: number, negated: number): number {
    const first = this.argsEnd;
    if (first + end - start > this.args.length) this.args = longer(this.args, first + end - start);
    const { args } = this;
    let count = 0;
    for (let at = start; at < end; at++) {
      const term = terms[at] ^ negated;
      if (term === FALSE) return FALSE;
      if (term !== TRUE) args[first + count++] = term;
    }
    if (count > 1) return this.intern(AND, count, BOOL.id);
    return count === 1 ? args[first] : TRUE;
  }

  /** The last of the terms, if all the others hold. */
  implies(terms: Terms): number {
    return this.and(terms.map((term, i) => term ^ +(i === terms.length - 1))) ^ 1;
  }

  xor(terms: Terms): number {
    return terms.reduce((parity, term) => this.equal(parity, term) ^ 1, FALSE);
  }

  equal(left: number, right: number): number {
    if (left === right) return TRUE;
    const low = Math.min(left, right);
    const high = left + right - low;
    const { nodes } = this;
    const first = (low >> 1) * FIELDS;
    const isFormula = nodes[first + SORT] === BOOL.id;
    if (isFormula) {
      if (low <= FALSE) return high ^ low;
      if (high === (low ^ 1)) return FALSE;
    } else if ((nodes[first + OPERATOR] & 1) === 1 && this.clash(low, high)) {
      return FALSE;
    }
    const at = this.argsEnd;
    if (at + 2 > this.args.length) this.args = longer(this.args, at + 2);
    this.args[at] = low & ~1;
    this.args[at + 1] = high & ~1;
    return this.intern(isFormula ? IFF : EQUAL, 2, BOOL.id) ^ ((low ^ high) & 1);
  }

  allEqual(terms: Terms, start: number, end: number): number {
    if (end - start === 2) return this.equal(terms[start], terms[start + 1]);
    return this.and(
      terms.slice(start + 1, end).map((term, i) => this.equal(terms[start + i], term)),
    );
  }

  distinct(terms: Terms): number {
    if (terms.length < 2) return TRUE;
    if (terms.length === 2) return this.equal(terms[0], terms[1]) ^ 1;
    const sort = this.sort(terms[0]);
    if (sort.kind !== 'uninterpreted' && terms.length > this.shapes.of(sort).size) return FALSE;
    const args = terms.toSorted((a, b) => a - b);
    if (args.some((term, i) => i > 0 && term === args[i - 1])) return FALSE;
    return this.node(DISTINCT, args, 0, args.length, BOOL.id);
  }

  ite(condition: number, yes: number, no: number): number {
    if (condition & 1) return this.ite(condition ^ 1, no, yes);
    if (condition === TRUE || yes === no) return yes;
    if (yes <= FALSE) return this.and([condition ^ 1, no ^ yes ^ 1]) ^ yes ^ 1;
    if (no <= FALSE) return this.and([condition, yes ^ no ^ 1]) ^ no ^ 1;
    return this.node(ITE, [condition, yes, no], 0, 3, this.nodes[(yes >> 1) * FIELDS + SORT]);
  }

  /** The fields of a term, were it made by a constructor. */
  fields(maker: Constructor, term: number): number[] {
    return maker.selectors.map((selector) => this.apply(selector, [term]));
  }

  /** That a term is made by a constructor, which is to say from its own fields. */
  is(maker: Constructor, term: number): number {
    if (this.vocabulary.constructors(maker.range).length === 1) return TRUE;
    return this.equal(term, this.apply(maker, this.fields(maker, term)));
  }

  /** The node of `term`, without its sign, over as many of the terms from `start` on. */
  rebuild(term: number, terms: Terms, start = 0): number {
    const operator = this.operator(term);
    const count = this.arity(term);
    if (count === 0) return term & ~1;
    switch (operator) {
      case AND:
        return this.conjunction(terms, start, start + count, 0);
      case IFF:
      case EQUAL:
        return this.equal(terms[start], terms[start + 1]);
      case ITE:
        return this.ite(terms[start], terms[start + 1], terms[start + 2]);
      case DISTINCT:
        return this.distinct(terms.slice(start, start + count));
    }
    const meaning = this.vocabulary.meaning(operator);
    if (meaning) return this.apply(meaning, terms, start);
    return this.node(operator, terms, start, count, this.nodes[(term >> 1) * FIELDS + SORT]);
  }

  /** Whether two different terms are literals, or begin with different constructors. */
  clash(left: number, right: number): boolean {
    const first = this.meaning(left);
    const second = this.meaning(right);
    if (first === second || first?.role !== second?.role) return false;
    return first?.role === 'literal' || first?.role === 'constructor';
  }

  /** Given a 1 for some nodes, gives one to all their parts. Returns the weight of them all. */
  markParts(live: Int32Array): number {
    let weight = 0;
    for (let node = this.size - 1; node > 0; node--) {
      const arity = live[node] === 0 ? NONE : this.arity(2 * node);
      for (let i = 0; i < arity; i++) live[this.arg(2 * node, i) >> 1] = 1;
      weight += 1 + arity;
    }
    return weight;
  }

  /** Keeps just the marked nodes, in order. Returns what gives their terms now, and 0 for the rest. */
  compact(live: Int32Array): (term: number) => number {
    const { nodes, args, size } = this;
    const image = (term: number): number => live[term >> 1] ^ (term & 1);
    const table = new TripleTable();
    Object.assign(this, { nodes: ints(ROOM * FIELDS), args: NO_INTS, argsEnd: 0, size: 1, table });
    live[TRUE] = TRUE;
    for (let node = 1, at = FIELDS; node < size; node++, at += FIELDS) {
      if (live[node] === 0) continue;
      const terms = Array.from(args.subarray(nodes[at + START], nodes[at + END]), image);
      live[node] = this.node(nodes[at + OPERATOR], terms, 0, terms.length, nodes[at + SORT]);
      this.nodes[(live[node] >> 1) * FIELDS + FLAGS] = nodes[at + FLAGS] & HAS_PARAMETER;
    }
    return image;
  }

  /** Forgets the sorts made of some symbols, their functions, and the literals that no node is. */
  forgetSorts(symbols: ReadonlySet<SortSymbol>): void {
    const isGone = (sort: SortNode): boolean => symbols.has(sort.symbol) || sort.args.some(isGone);
    const used = new Set<Interpreted | undefined>();
    for (let node = 0; node < this.size; node++) used.add(this.meaning(2 * node));
    this.sorts.forget(isGone);
    this.vocabulary.forget((meaning) =>
      meaning.role === 'literal'
        ? !used.has(meaning)
        : [meaning.range, ...meaning.domain].some(isGone),
    );
  }

  private node(operator: number, terms: Terms, start: number, count: number, sort: number): number {
    const first = this.argsEnd;
    if (first + count > this.args.length) this.args = longer(this.args, first + count);
    const { args } = this;
    for (let i = 0; i < count; i++) args[first + i] = terms[start + i];
    return this.intern(operator, count, sort);
  }

  /** The term whose `count` arguments have been put at the end of `args`. */
  private intern(operator: number, count: number, sort: number): number {
    const { table, nodes, args, argsEnd: first } = this;
    let newest = 0;
    let hash = operator;
    for (let i = 0; i < count; i++) {
      const arg = args[first + i];
      newest = Math.max(newest, arg >> 1);
      hash = Math.imul(hash ^ (hash >> 15), 0x2c1b3c6d) ^ arg;
    }
    const place = newest * FIELDS + FLAGS;
    const heir = nodes[place] >> HEIR_SHIFT;
    if (heir === 0) {
      const term = this.append(operator, count, sort);
      this.nodes[place] |= (term >> 1) << HEIR_SHIFT;
      return term;
    }
    if (this.matches(heir, operator, count)) return 2 * heir;
    let clashes = 0;
    for (let node = table.get(operator, hash, 0); node !== NONE; ) {
      if (this.matches(node, operator, count)) return 2 * node;
      node = table.get(operator, hash, ++clashes);
    }
    const term = this.append(operator, count, sort);
    table.add(operator, hash, clashes, term >> 1);
    return term;
  }

  private matches(node: number, operator: number, count: number): boolean {
    const { nodes, args, argsEnd: first } = this;
    const at = node * FIELDS;
    const start = nodes[at + START];
    if (nodes[at + OPERATOR] !== operator || nodes[at + END] !== start + count) return false;
    for (let i = 0; i < count; i++) if (args[start + i] !== args[first + i]) return false;
    return true;
  }

  private append(operator: number, count: number, sort: number): number {
    const { size: node, args, argsEnd: first } = this;
    if (node + first + count >= MAX_SIZE) throw new TooLargeError(TOO_LARGE);
    const at = node * FIELDS;
    if (at + END >= this.nodes.length) this.nodes = longer(this.nodes, at + END + 1);
    const { nodes } = this;
    let inherited = 0;
    for (let i = 0; i < count; i++) {
      const place = (args[first + i] >> 1) * FIELDS + FLAGS;
      const flags = nodes[place];
      nodes[place] = flags | USED | ((flags & USED) * SHARED);
      inherited |= flags;
    }
    nodes[at + OPERATOR] = operator;
    nodes[at + SORT] = sort;
    nodes[at + FLAGS] = inherited & HAS_PARAMETER;
    nodes[at + END] = first + count;
    this.argsEnd = first + count;
    this.size = node + 1;
    return 2 * node;
  }
}
