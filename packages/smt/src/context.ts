import { type Assertion, Engine, type Verdict } from './engine.js';
import { Formulas } from './logic/formulas.js';
import type { Interpretation } from './logic/interpretation.js';
import type { Statistics } from './search/search.js';

/** What one check is asked. */
interface Query {
  readonly assumptions: readonly number[];
  /** Whether a core is to list named assertions. */
  readonly tracksNames: boolean;
  /** In milliseconds. */
  readonly timeout: number;
  readonly conflicts: number;
}

/** The assertion stack, shared by the typed API and SMT-LIB. It encodes only when it is checked. */
export class Context {
  readonly formulas = new Formulas();
  readonly assertions: Assertion[] = [];
  /** Of the last check. */
  readonly statistics: Statistics = { conflicts: 0, decisions: 0, restarts: 0 };
  /** The number of open scopes. */
  depth = 0;
  private engine: Engine | undefined;

  assert(formula: number, name: string | undefined): void {
    this.assertions.push({ formula, depth: this.depth, name });
  }

  push(count: number): void {
    this.depth += count;
  }

  pop(count: number): void {
    const { assertions } = this;
    this.depth -= count;
    while ((assertions.at(-1)?.depth ?? 0) > this.depth) assertions.pop();
    this.engine?.retract(this.depth, assertions.length);
  }

  /** Drops every scope and assertion. */
  clear(): void {
    this.assertions.length = 0;
    this.depth = 0;
    this.engine = undefined;
  }

  check({ assumptions, tracksNames, timeout, conflicts }: Query): Verdict {
    const budget = { deadline: Date.now() + timeout, conflicts };
    Object.assign(this.statistics, { conflicts: 0, decisions: 0, restarts: 0 });
    if (!this.engine || this.engine.cluttered || this.engine.tracksNames !== tracksNames) {
      this.engine = new Engine(this.formulas, tracksNames, this.statistics);
    }
    return this.engine.check(this.assertions, assumptions, budget);
  }

  /** The model of a check that answered `sat`. Only before the next `check`, `pop` or `clear`. */
  interpret(): Interpretation {
    return (this.engine as Engine).interpret();
  }
}
