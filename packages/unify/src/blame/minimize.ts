import { NONE } from '@equiv/union-find/kernel';
import { same } from '../engine/adapter.js';
import { Bindings } from '../engine/bindings.js';
import { Comparison } from '../engine/comparison.js';
import type { Step } from '../engine/descent.js';
import { type Cause, EQUATION } from '../engine/history.js';
import { OccursCheck } from '../engine/occurs-check.js';
import { Solver } from '../engine/solver.js';
import { type Equality, labelsOf, type Proof } from './proof.js';

/** Each label costs a replay of the equations, so these bound the extra work of a failure. */
const MOST_LABELS = 32;
const MOST_NODES = 2000;

/** The failure to make minimal. */
export interface Trial<T, V> {
  readonly proof: Proof<T, V>;
  /** The equation that failed, with its sides, since it was not walked to its end. */
  readonly equation: Cause;
  readonly sides: readonly [T, T];
  readonly rational: boolean;
  /** Whether `onClash` might let a clash pass. */
  readonly forgives: boolean;
}

/** By equation, terms that it makes equal two by two. */
type Sides<T> = ReadonlyMap<Cause, readonly T[]>;

/**
 * Solves some of a proof's equations afresh. No hook is called again, since it may have effects.
 * What a hook gave is used if all that its call rested on holds again, and so is its verdict.
 */
class Replay<T, V> extends Solver<T, V> {
  private readonly trial: Trial<T, V>;
  /** The records that are known to hold here. */
  private readonly holding = new Set<Cause>([NONE]);

  constructor(trial: Trial<T, V>) {
    const bindings = new Bindings(trial.proof.sources.bindings.adapter);
    super(bindings, trial.rational ? undefined : new OccursCheck(bindings));
    this.trial = trial;
  }

  fails(equations: readonly Cause[], sides: Sides<T>): boolean {
    const { sources, conclusion } = this.trial.proof;
    for (const equation of equations) {
      if (!this.holds(sources.history.prior(equation))) continue;
      const terms = sides.get(equation) ?? [];
      for (let i = 0; i < terms.length; i += 2)
        if (this.equate(terms[i], terms[i + 1])) return true;
      this.holding.add(equation);
    }
    return this.holds(conclusion);
  }

  protected override clash(left: T, right: T, cause: Cause, depth: number): Step<T> {
    return this.trial.forgives || super.clash(left, right, cause, depth);
  }

  private holds(conclusion: Cause): boolean {
    const { sources, premises } = this.trial.proof;
    const needed = new Set([conclusion]);
    // This loop also visits the records that it adds.
    for (const record of needed) {
      if (this.holding.has(record)) continue;
      const { equalities = [], causes = [] } = premises.get(record) ?? {};
      if (sources.history.kind(record) === EQUATION) return false;
      if (!equalities.every((equality) => this.shows(equality))) return false;
      for (const cause of causes) needed.add(cause);
    }
    for (const record of needed) this.holding.add(record);
    return true;
  }

  private shows({ slot, other }: Equality): boolean {
    const real = this.trial.proof.sources.bindings;
    const term = other === NONE ? (real.term(real.sets.find(slot)) as T) : real.variable(other);
    return new Comparison(this.bindings).walk(real.variable(slot), term);
  }
}

/** The sides of a proof's equations, unless they are too large to replay. */
function sidesOf<T, V>({ proof, equation: failed, sides }: Trial<T, V>): Sides<T> | undefined {
  const { bindings, history } = proof.sources;
  const { adapter } = bindings;
  const termOf = (operand: number, other: number): T => {
    if (operand === NONE) return bindings.term(bindings.sets.find(other >> 1)) as T;
    return operand < 0 ? (history.term(operand) as T) : bindings.variable(operand >> 1);
  };
  const all = new Map<Cause, readonly T[]>([[failed, sides]]);
  const nodes = [...sides];
  for (const equation of proof.equations) {
    if (equation === failed) continue;
    const start = nodes.length;
    for (const pair of history.sidePairs(equation)) {
      const first = history.first(pair);
      const second = history.second(pair);
      if (nodes.push(termOf(first, second), termOf(second, first)) > MOST_NODES) return undefined;
    }
    all.set(equation, nodes.slice(start));
  }
  for (const node of nodes) {
    const children = adapter.variableKey(node) === undefined ? adapter.children(node) : [];
    if (nodes.length + children.length > MOST_NODES) return undefined;
    nodes.push(...children);
  }
  return all;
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
  const sides = others.length > 0 && labels.length <= MOST_LABELS ? sidesOf(trial) : undefined;
  if (sides === undefined) return labels;
  // Where a clash is passed over, leaving one label out can make another spare.
  for (const label of trial.forgives ? [...others, ...others] : others) {
    const rest = needed.filter((equation) => !same(history.label(equation), label));
    if (rest.length < needed.length && new Replay(trial).fails(rest, sides)) needed = rest;
  }
  return labelsOf(history, needed);
}
