import { type Assertions, Engine, type Verdict } from './engine.js';
import { Formulas } from './logic/formulas.js';
import type { Interpretation } from './model/interpretation.js';
import type { Budget, Statistics } from './search/search.js';

/** What one check is asked. */
interface Query extends Budget {
  readonly assumptions: readonly number[];
  /** Whether a core is to list named assertions. */
  readonly tracksNames: boolean;
}

/** With this many names, a check that is likely to answer `sat` first tries to do without them. */
const MANY_NAMES = 64;

/** The assertion stack, shared by the typed API and SMT-LIB. It encodes only when it is checked. */
export class Context {
  /** Of the last check. */
  readonly statistics: Statistics = { conflicts: 0, decisions: 0, restarts: 0 };
  private readonly asserted: number[] = [];
  private readonly names = new Map<number, string>();
  private readonly starts: number[] = [];
  /** One that ignores names, and one that tracks them. Each is made when it is first needed. */
  private readonly engines: (Engine | undefined)[] = [undefined, undefined];
  /** The one that answered the last check. */
  private engine: Engine | undefined;
  /** The last checks that answered `sat`, less some for each that did not. */
  private optimism = 0;

  constructor(readonly formulas = new Formulas()) {}

  /** The number of assertions. */
  get size(): number {
    return this.asserted.length;
  }

  /** Whether building the last check's model would take much longer than finding it again. */
  get modelOutweighsSearch(): boolean {
    const { size, conflicts } = this.engine as Engine;
    return size > 1000 + 10 * conflicts;
  }

  assert(formula: number, name: string | undefined): void {
    if (name !== undefined) this.names.set(this.asserted.length, name);
    this.asserted.push(formula);
  }

  push(): void {
    this.starts.push(this.asserted.length);
  }

  /** Closes the innermost `count` scopes, and drops their assertions. */
  pop(count: number): void {
    const { asserted, names } = this;
    const [size = asserted.length] = this.starts.splice(this.starts.length - count);
    while (asserted.length > size) {
      asserted.pop();
      names.delete(asserted.length);
    }
    for (const engine of this.engines) if (engine && engine.retained > size) engine.retained = size;
  }

  /** Closes the innermost `count` scopes, and leaves their assertions to the scope outside them. */
  commit(count: number): void {
    this.starts.length -= count;
  }

  /** Drops every scope and assertion. */
  clear(): void {
    this.asserted.length = 0;
    this.starts.length = 0;
    this.names.clear();
    this.engines.fill(undefined);
  }

  check(query: Query): Verdict {
    Object.assign(this.statistics, { conflicts: 0, decisions: 0, restarts: 0 });
    const { tracksNames } = query;
    const triesWithout = tracksNames && this.names.size >= MANY_NAMES && this.optimism > 0;
    let verdict = this.run(query, tracksNames && !triesWithout);
    if (triesWithout && verdict.status === 'unsat') {
      verdict = this.run(
        { ...query, conflicts: query.conflicts - this.statistics.conflicts },
        true,
      );
    }
    this.optimism = verdict.status === 'sat' ? Math.min(this.optimism + 1, 8) : this.optimism >> 1;
    return verdict;
  }

  /** The model of a check that answered `sat`. Only before the next `check`. */
  interpret(): Interpretation {
    return (this.engine as Engine).interpret();
  }

  private run(query: Query, tracksNames: boolean): Verdict {
    const { engines, asserted, names, starts } = this;
    const slot = Number(tracksNames);
    let engine = engines[slot];
    // If the check throws, the engine may be in any state, so it is put back only afterwards.
    engines[slot] = undefined;
    if (!engine?.tidy()) {
      const assertions: Assertions = { formulas: asserted, names, starts };
      engine = new Engine(this.formulas, assertions, tracksNames, this.statistics);
    }
    const verdict = engine.check(query.assumptions, query);
    engines[slot] = engine;
    this.engine = engine;
    return verdict;
  }
}
