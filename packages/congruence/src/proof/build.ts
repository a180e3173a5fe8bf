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
  readonly term: (node: number) => T;
  /** The input equation behind a reason of the closure. */
  given(reason: number): { readonly left: number; readonly reason: R };
}

/** An equation between nodes that is being proved. */
interface Task {
  readonly rule: DerivedStep['rule'];
  readonly left: number;
  readonly right: number;
  /** The sides of each premise. */
  readonly lefts: readonly number[];
  readonly rights: readonly number[];
  /** The steps that have been found for them so far. */
  readonly premises: number[];
}

/** Proves that two equal nodes are equal. */
export function buildProof<R, T>(
  source: ProofSource<R, T>,
  left: number,
  right: number,
): Proof<R, T> {
  const { closure, term } = source;
  const { paths } = closure;
  const steps: (GivenStep<R, T> | DerivedStep<T>)[] = [];
  const proved = new TripleTable();
  const tasks: Task[] = [];

  const begin = (left: number, right: number): unknown => {
    const derive = (rule: Task['rule'], lefts: number[], rights: number[]): number =>
      tasks.push({ rule, left, right, lefts, rights, premises: [] });
    if (left === right) return derive('reflexivity', [], []);
    if (proved.get(0, right, left) !== NONE) return derive('symmetry', [right], [left]);
    paths.trace(left, right);
    if (paths.reasons.length > 1) {
      const nodes: number[] = [];
      for (let i = 0; i < paths.nodes.length; i++) nodes.push(paths.nodes.items[i]);
      return derive('transitivity', nodes.slice(0, -1), nodes.slice(1));
    }
    const edge = paths.reasons.items[0];
    if (edge === CONGRUENCE) return derive('congruence', closure.args(left), closure.args(right));
    const { left: first, reason } = source.given(edge);
    if (first !== left) return derive('symmetry', [right], [left]);
    proved.add(0, left, right, steps.length);
    return steps.push({ rule: 'given', left: term(left), right: term(right), reason });
  };

  begin(left, right);
  while (tasks.length > 0) {
    const { rule, left, right, lefts, rights, premises } = tasks[tasks.length - 1];
    const next = premises.length;
    if (next === lefts.length) {
      proved.add(0, left, right, steps.length);
      steps.push({ rule, left: term(left), right: term(right), premises });
      tasks.pop();
      continue;
    }
    const step = proved.get(0, lefts[next], rights[next]);
    if (step === NONE) begin(lefts[next], rights[next]);
    else premises.push(step);
  }
  return steps;
}
