import type { Adapter, Term, VariableKey } from '@equiv/terms';
import { Bindings } from './bindings.js';
import type { Failure } from './failure.js';
import { HookedSolver } from './hooked-solver.js';
import { OccursCheck } from './occurs/check.js';
import { findCycle } from './occurs/cycles.js';
import { adapterFor, hasHooks, type UnifyOptions } from './options.js';
import { Resolver } from './resolver.js';
import { Solver } from './solver.js';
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
  return solve(adapterFor('unify', options, left, right), left, right, options);
}

function differAtRoot(left: Term | undefined, right: Term | undefined): boolean {
  if (left?.kind !== 'compound' || right?.kind !== 'compound') return false;
  return left.args.length !== right.args.length || left.name !== right.name;
}

function solve<T, V>(
  adapter: Adapter<T, V>,
  left: T,
  right: T,
  options: UnifyOptions<T, V> | undefined,
): Unification<T, V> {
  const rational = options?.rational ?? false;
  const bindings = new Bindings<T, never, V>(adapter);
  // Building the answer finds any cycle, so only hooks need an occurs check of its own.
  const solver =
    options && hasHooks('unify', options)
      ? new HookedSolver(bindings, rational ? undefined : new OccursCheck(bindings), options)
      : new Solver(bindings);
  const fault = solver.equate(left, right);
  if (fault) return { ok: false, reason: fault.reason };
  const resolver = new Resolver(bindings, rational);
  const solution = resolver.solution();
  if (resolver.cyclic) return { ok: false, reason: findCycle(bindings, 0).reason };
  return { ok: true, bindings: solution };
}
