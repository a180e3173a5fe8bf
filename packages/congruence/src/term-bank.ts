import { atom, compound, parseTerm, type Term } from '@equiv/terms';
import type { Closure } from './engine/index.js';

/** A term, its text in Prolog syntax, or the id that `add` gave it. */
export type TermInput = Term | string | number;

/** Popped symbols are swept out once they outnumber the others by this many. */
const STALE_SYMBOLS = 256;

// States of a term while it is checked.
const OPEN = -1;
const CHECKED = -2;

/** What tells a term's head from all others, or `undefined` if it is no term. */
function headOf(term: Term): string | Term | undefined {
  switch (term?.kind) {
    case 'compound':
      return typeof term.name === 'string' && Array.isArray(term.args)
        ? `c${term.name}`
        : undefined;
    case 'atom':
      return typeof term.name === 'string' ? `a${term.name}` : undefined;
    case 'variable':
      return term.name === '_' ? term : `v${term.name}`;
    case 'nil':
      return 'n';
    case 'integer':
      return `i${term.value}`;
    case 'float':
      return Object.is(term.value, -0) ? 'f-0' : `f${term.value}`;
    case 'string':
      return `s${term.value}`;
    default:
      return undefined;
  }
}

/** Translates between terms and the nodes of a closure, keeping one shared term for each node. */
export class TermBank {
  /** By node, with `undefined` for the closure's tuples. */
  private readonly terms: (Term | undefined)[] = [];
  /** An entry counts only if `heads` agrees: V8 is slow to delete and add one key over and over. */
  private symbols = new Map<string | Term, number>();
  /** By symbol. */
  private readonly heads: (string | Term)[] = [];
  private readonly headCounts: number[] = [];

  constructor(private readonly closure: Closure) {}

  has(node: number): boolean {
    return this.terms[node] !== undefined;
  }

  term(node: number): Term {
    return this.terms[node] as Term;
  }

  /** The node of each input. Nothing is added unless all are valid. */
  resolve(caller: string, inputs: readonly TermInput[]): number[] {
    const roots: (Term | number)[] = [];
    const terms: Term[] = [];
    for (const input of inputs) {
      const root = typeof input === 'string' ? parseTerm(input) : input;
      if (typeof root === 'number') this.checkId(caller, root);
      else terms.push(root);
      roots.push(root);
    }
    if (terms.length === 0) return roots as number[];
    const nodes = new Map<Term, number>();
    for (const term of argumentsFirst(caller, terms, nodes)) {
      const args = term.kind === 'compound' ? term.args.map((arg) => nodes.get(arg) as number) : [];
      nodes.set(term, this.intern(term, args));
    }
    return roots.map((root) => (typeof root === 'number' ? root : (nodes.get(root) as number)));
  }

  apply(name: string, args: readonly number[]): number {
    return this.intern(args.length === 0 ? atom(name) : compound(name, []), args);
  }

  checkId(caller: string, id: number): void {
    if (typeof id !== 'number') throw new TypeError(`${caller}: expected the id of a term`);
    if (!this.has(id)) throw new RangeError(`${caller}: no term has the id ${id}`);
  }

  push(): void {
    this.headCounts.push(this.heads.length);
  }

  /** To be called after the closure's `pop`. */
  pop(): void {
    const { terms, heads } = this;
    const headCount = this.headCounts.pop() as number;
    while (terms.length > this.closure.size) terms.pop();
    while (heads.length > headCount) heads.pop();
    if (this.symbols.size > 2 * headCount + STALE_SYMBOLS) {
      this.symbols = new Map(heads.map((head, symbol) => [head, symbol]));
    }
  }

  /** The node with the head of `term` and the given arguments. */
  private intern(term: Term, args: readonly number[]): number {
    const head = headOf(term) as string | Term;
    let symbol = this.symbols.get(head);
    if (symbol === undefined || this.heads[symbol] !== head) {
      symbol = this.heads.push(head) - 1;
      this.symbols.set(head, symbol);
    }
    const node = this.closure.add(symbol, args);
    if (node < this.terms.length) return node;
    while (this.terms.length < node) this.terms.push(undefined);
    if (term.kind === 'compound') {
      const shared = args.map((arg) => this.term(arg));
      this.terms.push(compound(term.name, shared));
    } else if (term.span && head !== term) {
      // The shared term stands for every occurrence, so it has no one position.
      const { span: _, ...bare } = term;
      this.terms.push(bare);
    } else {
      this.terms.push(term);
    }
    return node;
  }
}

/** Checks the terms and lists their distinct objects, each after its arguments. */
function argumentsFirst(caller: string, roots: Term[], states: Map<Term, number>): Term[] {
  const order: Term[] = [];
  const stack = roots.toReversed();
  while (stack.length > 0) {
    const term = stack[stack.length - 1];
    const state = states.get(term);
    if (state === undefined) {
      if (headOf(term) === undefined) {
        throw new TypeError(`${caller}: expected a term, its text or its id`);
      }
      states.set(term, OPEN);
      const args = term.kind === 'compound' ? term.args : [];
      for (let i = args.length - 1; i >= 0; i--) {
        if (states.get(args[i]) === OPEN) throw new TypeError(`${caller}: a term contains itself`);
        stack.push(args[i]);
      }
      continue;
    }
    stack.pop();
    if (state === OPEN) order.push(term);
    states.set(term, CHECKED);
  }
  return order;
}
