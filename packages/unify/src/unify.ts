import { type Adapter, type Term, termAdapter, type VariableKey } from '@equiv/terms';
import { Bindings } from './engine/bindings.js';
import { Cycles, describeCycle } from './engine/cycles.js';
import { STRIDE } from './engine/fold.js';
import { OccursCheck } from './engine/occurs-check.js';
import { Resolver } from './engine/resolver.js';
import { Solver } from './engine/solver.js';
import type { Failure } from './failure.js';
import { HookedSolver } from './hooked-solver.js';
import { adapterFor, hasHooks, type UnifyOptions } from './options.js';
import type { Substitution } from './substitution.js';

/** What {@link unify} gives. */
export type Unification<T = Term, V = VariableKey> =
  | { readonly ok: true; readonly bindings: Substitution<T, V> }
  | { readonly ok: false; readonly reason: Failure<T> };

/**
 * The most general unifier of two terms, or the reason that there is none. For finite trees the
 * bindings are idempotent. They share subterms with each other and with the input.
 *
 * Near-linear in the number of distinct nodes, the occurs check included.
 */
export function unify<T = Term, V = VariableKey>(
  left: NoInfer<T>,
  right: NoInfer<T>,
  options?: UnifyOptions<T, V>,
): Unification<T, V> {
  // Most tries of a search fail at the root, and need nothing set up.
  if (options === undefined && differAtRoot(left as Term, right as Term)) {
    return { ok: false, reason: { kind: 'clash', left, right, path: [] } };
  }
  const adapter = adapterFor('unify', options, left, right);
  if (options === undefined) return unifyTerms(left as Term, right as Term) as Unification<T, V>;
  return new Problem(adapter, options).solve(left, right);
}

function differAtRoot(left: Term | undefined, right: Term | undefined): boolean {
  if (left?.kind !== 'compound' || right?.kind !== 'compound') return false;
  return left.args.length !== right.args.length || left.name !== right.name;
}

/** The parts that one equation needs. Building the answer finds any cycle, and so is the occurs check. */
class Problem<T, V> {
  readonly solver: Solver<T, V>;
  readonly resolver: Resolver<T, V>;

  constructor(adapter: Adapter<T, V>, options: UnifyOptions<T, V> | undefined) {
    const rational = options?.rational ?? false;
    const bindings = new Bindings(adapter, options?.adapter);
    this.resolver = new Resolver(bindings, rational);
    // Hooks must not see a cycle, and cannot wait.
    this.solver =
      options && hasHooks('unify', options)
        ? new HookedSolver(bindings, rational ? undefined : new OccursCheck(bindings), options)
        : new Solver(bindings);
  }

  solve(left: T, right: T): Unification<T, V> {
    const { solver, resolver } = this;
    const { bindings } = solver;
    const fault = solver.equate(left, right);
    if (fault) return { ok: false, reason: fault.reason };
    const solution = resolver.solution();
    const way = resolver.cyclic && new Cycles(bindings).since(0);
    if (way) return { ok: false, reason: describeCycle(bindings, way).reason };
    return { ok: true, bindings: solution };
  }

  /** Makes it as new and tells so, unless it has grown too large to be worth keeping. */
  clear(): boolean {
    const { bindings, equal } = this.solver;
    if (equal !== undefined || bindings.slots.size > STRIDE) return false;
    bindings.truncate(0, 0);
    this.resolver.forget();
    return true;
  }
}

/** An empty problem for the default options, since setting one up costs as much as a small call. */
let spare: Problem<Term, VariableKey> | undefined;

function unifyTerms(left: Term, right: Term): Unification {
  const problem = spare ?? new Problem(termAdapter, undefined);
  spare = undefined;
  const result = problem.solve(left, right);
  if (problem.clear()) spare = problem;
  return result;
}
