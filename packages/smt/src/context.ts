import { type Assertions, Engine, type Query, type Verdict } from './engine.js';
import { Formulas } from './logic/formulas.js';
import type { Interpretation } from './model/interpretation.js';
import type { Statistics } from './search/search.js';

// The engines, each of which is made when it is first needed.
const PLAIN = 0;
const TRACKING = 1;
/**
 * It only tries to extend its last model: it ignores names, and never goes back on a decision.
 * A long run of easy checks thus costs what is new in each, and not all the names and decisions.
 */
const HOPEFUL = 2;

/** A check is long if it has this many names and decisions. */
const MANY = 200;
/** The conflicts after which extending is given up. */
const HOPEFUL_CONFLICTS = 50;

/** The assertion stack, shared by the typed API and SMT-LIB. It encodes only when it is checked. */
export class Context {
  /** Of the last check. */
  readonly statistics: Statistics = { conflicts: 0, decisions: 0, restarts: 0 };
  private readonly asserted: number[] = [];
  private readonly names = new Map<number, string>();
  private readonly starts: number[] = [];
  private readonly engines: (Engine | undefined)[] = [];
  /** The one that answered the last check. */
  private engine: Engine | undefined;
  /** How many more long and easy checks must come before extending is tried, and after a miss. */
  private wait = 2;
  private penalty = 2;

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
    const { engines, statistics } = this;
    const hopes = this.wait <= 0;
    if (hopes) {
      const conflicts = Math.min(query.conflicts, HOPEFUL_CONFLICTS);
      const verdict = this.run({ ...query, conflicts, minimal: false }, HOPEFUL);
      if (verdict.status === 'sat') return verdict;
    }
    const conflicts = query.conflicts - statistics.conflicts;
    const verdict = this.run({ ...query, conflicts }, query.tracksNames ? TRACKING : PLAIN);
    if (verdict.status !== 'sat') return verdict;
    const repeated = statistics.decisions + (query.tracksNames ? this.names.size : 0);
    if (hopes) {
      engines[HOPEFUL] = undefined;
      this.penalty *= 2;
      this.wait = this.penalty;
    } else if (repeated >= MANY && statistics.conflicts < HOPEFUL_CONFLICTS) {
      this.wait--;
    }
    return verdict;
  }

  /** The model of a check that answered `sat`. Only before the next `check`. */
  interpret(): Interpretation {
    return (this.engine as Engine).interpret();
  }

  private run(query: Query, slot: number): Verdict {
    const { engines, asserted, names, starts } = this;
    let engine = engines[slot];
    // If the check throws, the engine may be in any state, so it is put back only afterwards.
    engines[slot] = undefined;
    if (!engine?.tidy(slot === HOPEFUL)) {
      const assertions: Assertions = { formulas: asserted, names, starts };
      engine = new Engine(this.formulas, assertions, slot === TRACKING, this.statistics);
    }
    const verdict = engine.check(query);
    engines[slot] = engine;
    this.engine = engine;
    return verdict;
  }
}
