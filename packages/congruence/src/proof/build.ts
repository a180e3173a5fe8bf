import type { Term } from '@equiv/terms';
import { NONE, TripleTable } from '@equiv/union-find/kernel';
import { type Closure, CONGRUENCE } from '../engine/closure.js';

/** The claim that two terms are equal. */
export interface Equation<T = Term> {
  readonly left: T;
  readonly right: T;
}

/** An equation that was given to `merge`, with its sides in that order. */
export interface GivenStep<R, T = Term> extends Equation<T> {
  readonly rule: 'given';
  readonly reason: R;
}

/** An equation that follows from earlier steps. */
export interface DerivedStep<T = Term> extends Equation<T> {
  /**
   * `reflexivity` has no premise and `symmetry` one. Those of `transitivity` lead from left to
   * right. `congruence` has one for each argument.
   */
  readonly rule: 'reflexivity' | 'symmetry' | 'transitivity' | 'congruence';
  /** Indexes of earlier steps. */
  readonly premises: readonly number[];
}

/** Steps of which the last is the conclusion. No equation is proved twice. */
export type Proof<R = unknown, T = Term> = readonly (GivenStep<R, T> | DerivedStep<T>)[];

/** What the steps of a proof are made from. */
interface ProofSource<R, T> {
  readonly closure: Closure;
  term(node: number): T;
  /** The input equation behind a reason of the closure. */
  given(reason: number): { readonly left: number; readonly reason: R };
}

/** A rule, and the pairs of nodes whose equations are its premises. */
interface Plan {
  readonly rule: DerivedStep['rule'];
  readonly pairs: readonly (readonly [number, number])[];
}

/** An equation between nodes, with the steps found so far for its plan's pairs. */
interface Task extends Plan {
  readonly left: number;
  readonly right: number;
  readonly premises: number[];
}

function flipped(left: number, right: number): Plan {
  return { rule: 'symmetry', pairs: [[right, left]] };
}

/** The last step of a proof for two equal nodes. */
function planFor<R, T>(
  source: ProofSource<R, T>,
  left: number,
  right: number,
): Plan | { reason: R } {
  if (left === right) return { rule: 'reflexivity', pairs: [] };
  const { closure } = source;
  closure.paths.trace(left, right);
  const { nodes, reasons } = closure.paths;
  if (reasons.length > 1) {
    const edge = (_: unknown, i: number) => [nodes.items[i], nodes.items[i + 1]] as const;
    return { rule: 'transitivity', pairs: Array.from({ length: reasons.length }, edge) };
  }
  if (reasons.items[0] === CONGRUENCE) {
    const others = closure.args(right);
    return { rule: 'congruence', pairs: closure.args(left).map((arg, i) => [arg, others[i]]) };
  }
  const given = source.given(reasons.items[0]);
  return given.left === left ? given : flipped(left, right);
}

/** Proves that two equal nodes are equal. */
export function buildProof<R, T>(
  source: ProofSource<R, T>,
  left: number,
  right: number,
): Proof<R, T> {
  const steps: (GivenStep<R, T> | DerivedStep<T>)[] = [];
  const proved = new TripleTable();
  const tasks: Task[] = [];

  const sides = (left: number, right: number): Equation<T> => {
    proved.add(0, left, right, steps.length);
    return { left: source.term(left), right: source.term(right) };
  };
  const begin = (left: number, right: number): void => {
    const known = left !== right && proved.get(0, right, left) !== NONE;
    const plan = known ? flipped(left, right) : planFor(source, left, right);
    if ('pairs' in plan) tasks.push({ ...plan, left, right, premises: [] });
    else steps.push({ rule: 'given', ...sides(left, right), reason: plan.reason });
  };

  begin(left, right);
  while (tasks.length > 0) {
    const { left, right, rule, pairs, premises } = tasks[tasks.length - 1];
    if (premises.length === pairs.length) {
      steps.push({ rule, ...sides(left, right), premises });
      tasks.pop();
      continue;
    }
    const [from, to] = pairs[premises.length];
    const step = proved.get(0, from, to);
    if (step === NONE) begin(from, to);
    else premises.push(step);
  }
  return steps;
}
