import { Engine, type Query, type Verdict } from './engine.js';
import { Formulas } from './logic/formulas.js';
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
  readonly asserted: number[] = [];
  /** By index: the name by which a core lists an assertion. */
  readonly names: (string | undefined)[] = [];
  private namedCount = 0;
  /** For each open scope, the number of assertions before it. */
  readonly starts: number[] = [];
  private readonly engines: (Engine | undefined)[] = [];
  /** The one that answered the last check, and that holds its model. */
  engine: Engine | undefined;
  /** How many more long and easy checks must come before extending is tried, and after a miss. */
  private wait = 2;
  private penalty = 2;

  constructor(readonly formulas = new Formulas()) {}

  assert(formula: number, name: string | undefined): void {
    if (name !== undefined) this.namedCount++;
    this.names.push(name);
    this.asserted.push(formula);
  }

  push(): void {
    this.starts.push(this.asserted.length);
  }

  /** Closes all but the outermost `depth` scopes, and drops their assertions. */
  pop(depth: number): void {
    const { asserted, names } = this;
    const size = this.starts[depth];
    this.commit(depth);
    while (asserted.length > size) {
      asserted.pop();
      if (names.pop() !== undefined) this.namedCount--;
    }
    for (const engine of this.engines) if (engine && engine.retained > size) engine.retained = size;
  }

  /** Closes all but the outermost `depth` scopes, and leaves their assertions to those. */
  commit(depth: number): void {
    while (this.starts.length > depth) this.starts.pop();
  }

  /** Drops every scope and assertion. */
  clear(): void {
    this.starts.unshift(0);
    this.pop(0);
    this.renumber((formula) => formula);
  }

  /** Replaces each assertion. The engines, which know the old ones, go. */
  renumber(image: (formula: number) => number): void {
    for (const [index, formula] of this.asserted.entries()) this.asserted[index] = image(formula);
    this.engines.fill(undefined);
    this.engine = undefined;
  }

  check(query: Query): Verdict {
    const { engines, statistics } = this;
    statistics.conflicts = statistics.decisions = statistics.restarts = 0;
    const hopes = this.wait <= 0;
    if (hopes) {
      const conflicts = Math.min(query.conflicts, HOPEFUL_CONFLICTS);
      const verdict = this.run({ ...query, conflicts, minimal: false }, HOPEFUL);
      if (verdict.status === 'sat') return verdict;
    }
    const rest = hopes ? { ...query, conflicts: query.conflicts - statistics.conflicts } : query;
    const verdict = this.run(rest, query.tracksNames ? TRACKING : PLAIN);
    if (verdict.status !== 'sat') return verdict;
    const repeated = statistics.decisions + (query.tracksNames ? this.namedCount : 0);
    if (hopes) {
      engines[HOPEFUL] = undefined;
      this.penalty *= 2;
      this.wait = this.penalty;
    } else if (repeated >= MANY && statistics.conflicts < HOPEFUL_CONFLICTS) {
      this.wait--;
    }
    return verdict;
  }

  private run(query: Query, slot: number): Verdict {
    const { engines } = this;
    let engine = engines[slot];
    // If the check throws, the engine may be in any state, so it is put back only afterwards.
    engines[slot] = undefined;
    if (!engine?.tidy(slot === HOPEFUL)) {
      engine = new Engine(this, slot === TRACKING);
    }
    const verdict = engine.check(query);
    engines[slot] = engine;
    this.engine = engine;
    return verdict;
  }
}
