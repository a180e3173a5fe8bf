import type { Adapter } from '@equiv/terms';
import { NONE } from '@equiv/union-find/kernel';
import { same } from '../adapter.js';
import { Bindings } from '../bindings.js';
import { Comparison } from '../comparison.js';
import { OccursCheck } from '../occurs/check.js';
import { Solver } from '../solver.js';
import { type Cause, Equation, Holding, ITS_TERM } from './cause.js';
import { labelsOf, type Proof } from './proof.js';

/** Each label costs a replay of the equations, so these bound the extra work of a failure. */
const MOST_LABELS = 32;
const MOST_NODES = 2000;

/** The failure to make minimal. */
export interface Trial<T, L, V> {
  readonly bindings: Bindings<T, L, V>;
  readonly proof: Proof<T, L, V>;
  readonly rational: boolean;
  /** Whether `onClash` might let a clash pass. */
  readonly forgives: boolean;
}

/**
 * Solves some of a proof's equations afresh. No hook is called again, since it may have effects.
 * What a hook gave is used if all that its call rested on holds again, and so is its verdict.
 */
class Replay<T, L, V> extends Solver<T, L, V> {
  private readonly trial: Trial<T, L, V>;
  /** The causes that are known to hold here. */
  private readonly holding = new Set<Cause<T, L>>();

  constructor(trial: Trial<T, L, V>) {
    const bindings = new Bindings<T, L, V>(trial.bindings.adapter);
    super(bindings, trial.rational ? undefined : new OccursCheck(bindings));
    this.trial = trial;
  }

  fails(equations: readonly Equation<T, L>[]): boolean {
    for (const equation of equations) {
      if (!this.holds(equation.prior)) continue;
      if (this.equate(equation.left, equation.right)) return true;
      this.holding.add(equation);
    }
    return this.holds(this.trial.proof.conclusion);
  }

  protected override clash(left: T, right: T): boolean {
    return this.trial.forgives || super.clash(left, right, undefined);
  }

  private holds(conclusion: Cause<T, L> | undefined): boolean {
    const { bindings, proof } = this.trial;
    const needed = new Set([conclusion]);
    // This loop also visits the causes that it adds.
    for (const cause of needed) {
      if (cause === undefined || this.holding.has(cause)) continue;
      if (cause instanceof Equation) return false;
      const origin = cause instanceof Holding ? proof.origins.get(cause) : undefined;
      const other = cause instanceof Holding ? (origin?.slot as number) : cause.other;
      const term =
        other === ITS_TERM ? bindings.terms[bindings.sets.find(cause.slot)] : this.headOf(other);
      if (other !== cause.slot && !this.areEqual(this.headOf(cause.slot), term)) return false;
      needed.add(cause.prior).add(origin?.cause);
    }
    for (const cause of needed) if (cause) this.holding.add(cause);
    return true;
  }

  /** What a variable of the real bindings stands for here, if it has been met. */
  private headOf(original: number): T | undefined {
    const { variables, sets, terms, leaders } = this.bindings;
    const slot = variables.find(this.trial.bindings.variables.keys[original]);
    return slot === NONE ? undefined : (terms[sets.find(slot)] ?? leaders[sets.find(slot)]);
  }

  private areEqual(a: T | undefined, b: T | undefined): boolean {
    return a !== undefined && b !== undefined && new Comparison(this.bindings).walk(a, b);
  }
}

function isSmall<T, L>(adapter: Adapter<T>, equations: readonly Equation<T, L>[]): boolean {
  const nodes = equations.flatMap(({ left, right }) => [left, right]);
  for (const node of nodes) {
    const children = adapter.variableKey(node) === undefined ? adapter.children(node) : [];
    if (nodes.length + children.length > MOST_NODES) return false;
    nodes.push(...children);
  }
  return true;
}

/**
 * The labels of a proof, less those that the failure can do without. A proof may take a detour:
 * with `X = f(A)`, `X = f(B)` and `X = f(C)`, it links B to C by way of A, though the last two
 * equations are enough.
 * @param own the label of the equation that failed; the others held without it
 */
export function necessaryLabels<T, L, V>(trial: Trial<T, L, V>, own: L | undefined): L[] {
  let needed = trial.proof.equations;
  const labels = labelsOf(needed);
  const others = labels.filter((label) => !same(label, own));
  if (others.length === 0 || labels.length > MOST_LABELS) return labels;
  if (!isSmall(trial.bindings.adapter, needed)) return labels;
  for (const label of others) {
    const rest = needed.filter((equation) => !same(equation.label, label));
    if (new Replay(trial).fails(rest)) needed = rest;
  }
  return labelsOf(needed);
}
