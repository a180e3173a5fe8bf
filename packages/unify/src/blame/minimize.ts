import { NONE } from '@equiv/union-find/kernel';
import { Comparison } from '../engine/comparison.js';
import { type Cause, EQUATION, type Held } from '../engine/history.js';
import type { Solver } from '../engine/solver.js';
import { same } from '../engine/trees.js';
import { type Equality, labelsOf, type Proof } from './proof.js';

/** Each label costs a replay of the equations, so these bound the extra work of a failure. */
const MOST_LABELS = 32;
const MOST_NODES = 2000;

/** An empty unifier like the real one. */
export interface Scratch<T, V> {
  readonly solver: Solver<T, V>;
  /** Gives the variable in a slot a copy of a value. */
  give(slot: number, value: unknown): void;
}

/** The failure to make minimal. */
export interface Trial<T, V> {
  readonly proof: Proof<T, V>;
  /** The equation that failed, with its sides, since it was not walked to its end. */
  readonly equation: Cause;
  readonly sides: readonly [T, T];
  /** Whether there are hooks, with which leaving one label out can make another spare. */
  readonly isHooked: boolean;
  scratch(): Scratch<T, V>;
}

/** What replays are made from. */
interface Script<T> {
  /** By equation, terms that it makes equal two by two. */
  readonly sides: ReadonlyMap<Cause, readonly T[]>;
  readonly variables: readonly T[];
  /** The values that those variables were given, oldest first. */
  readonly values: readonly Held[];
}

/**
 * Solves some of a proof's equations afresh. What was derived, by a hook or for an instance, is
 * used if all that it rested on holds again, and so is the failure itself.
 */
class Replay<T, V> {
  private readonly scratch: Scratch<T, V>;
  /** The records that are known to hold here. */
  private readonly holding = new Set<Cause>([NONE]);

  constructor(private readonly trial: Trial<T, V>) {
    this.scratch = trial.scratch();
  }

  fails(equations: readonly Cause[], { sides, variables, values }: Script<T>): boolean {
    const { proof, equation: failed } = this.trial;
    const { solver } = this.scratch;
    for (const variable of variables) solver.bindings.intern(variable);
    let given = 0;
    for (const equation of equations) {
      while (given < values.length && values[given].cause < equation) this.give(values[given++]);
      if (!this.holds(proof.sources.history.prior(equation))) continue;
      const terms = sides.get(equation) ?? [];
      for (let i = 0; i < terms.length; i += 2) {
        // An older equation fails only if a hook misses what was left out.
        if (solver.equate(terms[i], terms[i + 1])) return equation >= failed;
      }
      this.holding.add(equation);
    }
    return this.holds(proof.conclusion);
  }

  private give({ slot, value, cause }: Held): void {
    const variable = this.trial.proof.sources.bindings.variable(slot);
    if (this.holds(cause)) this.scratch.give(this.scratch.solver.bindings.find(variable), value);
  }

  private holds(conclusion: Cause): boolean {
    const { proof } = this.trial;
    const needed = new Set([conclusion]);
    // This loop also visits the records that it adds.
    for (const record of needed) {
      if (this.holding.has(record)) continue;
      if (proof.sources.history.kind(record) === EQUATION) return false;
      const { equalities, causes } = proof.premisesOf(record);
      if (!equalities.every((equality) => this.shows(equality))) return false;
      for (const cause of causes) needed.add(cause);
    }
    for (const record of needed) this.holding.add(record);
    return true;
  }

  private shows({ slot, other }: Equality): boolean {
    const real = this.trial.proof.sources.bindings;
    const term = other === NONE ? (real.term(real.sets.find(slot)) as T) : real.variable(other);
    return new Comparison(this.scratch.solver.bindings).walk(real.variable(slot), term);
  }
}

/** The script of a proof's equations, unless they are too large to replay. */
function scriptOf<T, V>(trial: Trial<T, V>): Script<T> | undefined {
  const { bindings, history, values: given } = trial.proof.sources;
  const { trees } = bindings;
  const termOf = (operand: number, other: number): T => {
    if (operand === NONE) return bindings.term(bindings.sets.find(other >> 1)) as T;
    return operand < 0 ? (history.term(operand) as T) : bindings.variable(operand >> 1);
  };
  const sides = new Map<Cause, readonly T[]>([[trial.equation, trial.sides]]);
  const nodes = [...trial.sides];
  for (const equation of trial.proof.equations) {
    if (equation === trial.equation) continue;
    const start = nodes.length;
    for (const pair of history.sidePairs(equation)) {
      const first = history.first(pair);
      const second = history.second(pair);
      if (nodes.push(termOf(first, second), termOf(second, first)) > MOST_NODES) return undefined;
    }
    sides.set(equation, nodes.slice(start));
  }
  const variables: T[] = [];
  for (const node of nodes) {
    if (trees.keyOf(node) !== undefined) variables.push(node);
    else if (nodes.length + trees.childrenOf(node).length > MOST_NODES) return undefined;
    else nodes.push(...trees.childrenOf(node));
  }
  if (!trial.isHooked) return { sides, variables: [], values: [] };
  const slots = new Set(given?.hasReplaced ? [] : variables.map((each) => bindings.find(each)));
  slots.delete(NONE);
  const values = [...slots].flatMap((slot) => given?.givenTo(slot) ?? []);
  return { sides, variables, values: values.sort((a, b) => a.cause - b.cause) };
}

/**
 * The labels of a proof, less those that the failure can do without. A proof may take a detour:
 * with `X = f(A)`, `X = f(B)` and `X = f(C)`, it links B to C by way of A, though the last two
 * equations are enough.
 */
export function necessaryLabels<T, V>(trial: Trial<T, V>): unknown[] {
  const { history } = trial.proof.sources;
  let needed = trial.proof.equations;
  const labels = labelsOf(history, needed);
  // The others held without the equation that failed.
  const others = labels.filter((label) => !same(label, history.label(trial.equation)));
  const script = others.length > 0 && labels.length <= MOST_LABELS ? scriptOf(trial) : undefined;
  if (script === undefined) return labels;
  const fails = (equations: Cause[]): boolean => {
    try {
      return new Replay(trial).fails(equations, script);
    } catch {
      // A hook could not do without what was left out.
      return false;
    }
  };
  for (let before = Infinity; needed.length < before; ) {
    before = trial.isHooked ? needed.length : 0;
    for (const label of others) {
      const rest = needed.filter((equation) => !same(history.label(equation), label));
      if (rest.length < needed.length && fails(rest)) needed = rest;
    }
  }
  return labelsOf(history, needed);
}
