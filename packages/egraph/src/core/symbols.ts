import { type Adapter, termAdapter } from '@equiv/terms';
import { Interner, NONE, TripleTable } from '@equiv/union-find/kernel';
import type { Graph } from './graph.js';

/** How many symbols and keys there were, for `truncate`. */
export type Extent = readonly [symbols: number, keys: number];

/** Numbers the symbols of users' trees, and makes trees from them again. */
export class Symbols<T> {
  /** For each symbol, the first tree that was seen with it at its root. */
  readonly samples: T[] = [];
  /** What the adapter calls symbols and variables. */
  private readonly keys = new Interner<unknown>();
  /** From an arity, the number of a key, and whether it is a variable's, to a symbol. */
  private readonly numbers = new TripleTable();

  constructor(
    readonly adapter: Adapter<T>,
    private readonly graph: Graph,
  ) {}

  get extent(): Extent {
    return [this.samples.length, this.keys.keys.length];
  }

  /** Forgets the newest symbols, which no node may have. */
  truncate([symbols, keys]: Extent): void {
    while (this.samples.length > symbols) this.samples.pop();
    this.keys.truncate(keys);
    this.numbers.truncate(symbols);
    this.graph.undeclare(symbols);
  }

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

  /**
   * The number of the symbol at the root of `tree`, which has `arity` children.
   * @param variable the key of a variable that is taken as a constant
   */
  intern(tree: T, arity: number, variable?: unknown): number {
    const isVariable = Number(variable !== undefined);
    const key = this.keys.intern(variable ?? this.adapter.symbol(tree));
    let op = this.numbers.get(arity, key, isVariable);
    if (op === NONE) {
      op = this.graph.declare(arity);
      this.samples.push(tree);
      this.numbers.add(arity, key, isVariable, op);
    }
    return op;
  }

  build(op: number, children: T[]): T {
    const sample = this.samples[op];
    return children.length === 0 ? sample : this.adapter.rebuild(sample, children);
  }
}
