import { type Adapter, termAdapter } from '@equiv/terms';
import type { Graph } from './graph.js';

/** Marks the table of variables, which a term may hold as constants. */
const VARIABLES = -1;

/** Numbers the symbols of users' trees, and makes trees from them again. */
export class Symbols<T> {
  /** For each symbol, the first tree that was seen with it at its root. */
  readonly samples: T[] = [];
  /** From the number of children, and then from what the adapter calls the symbol. */
  private readonly tables = new Map<number, Map<unknown, number>>();

  constructor(
    readonly adapter: Adapter<T>,
    private readonly graph: Graph,
  ) {}

  /** Catches what is no tree, such as text or a tree that needs an adapter. */
  check(caller: string, tree: T): void {
    const isTerm = typeof (tree as { kind?: unknown } | undefined)?.kind === 'string';
    if (!isTerm && this.adapter === (termAdapter as unknown)) {
      const advice = typeof tree === 'string' ? 'read text with parseTerm' : 'pass an adapter';
      throw new TypeError(`${caller}: expected a term of @equiv/terms; ${advice}`);
    }
    if (tree === undefined || tree === null) {
      throw new TypeError(`${caller}: expected a tree, not ${tree}`);
    }
  }

  /** The number of the symbol at the root of `tree`, which has `arity` children. */
  intern(tree: T, arity: number): number {
    return this.number(arity, this.adapter.symbol(tree), tree);
  }

  /** The number of a variable that is taken as a constant. */
  internVariable(tree: T, key: unknown): number {
    return this.number(VARIABLES, key, tree);
  }

  arity(op: number): number {
    return this.graph.arities.items[op];
  }

  build(op: number, children: T[]): T {
    const sample = this.samples[op];
    return children.length === 0 ? sample : this.adapter.rebuild(sample, children);
  }

  private number(kind: number, key: unknown, tree: T): number {
    let table = this.tables.get(kind);
    if (!table) {
      table = new Map();
      this.tables.set(kind, table);
    }
    let op = table.get(key);
    if (op === undefined) {
      op = this.graph.declare(Math.max(kind, 0));
      this.samples[op] = tree;
      table.set(key, op);
    }
    return op;
  }
}
