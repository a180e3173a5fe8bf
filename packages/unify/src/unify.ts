import type { Adapter, AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { adapterFor } from './adapter.js';
import type { Failure } from './failure.js';
import { Solver } from './solver.js';
import type { Substitution } from './substitution.js';

/** The options of a {@link Unifier}, which {@link unify} takes too. */
export interface UnifierOptions<T, V> extends AdapterOptions<T, V> {
  /**
   * Whether to allow infinite trees, such as `X = f(X)`, by leaving out the occurs check. Answers
   * stay finite: a variable with an infinite value is left in place below the top of a term, and
   * has a binding of its own. Default: false.
   */
  readonly rational?: boolean | undefined;
}

/** The options of {@link unify}. */
export interface UnifyOptions<T, V> extends UnifierOptions<T, V> {
  /**
   * Is told of each pair of subterms as it is made equal, parents first, up to any clash. The
   * pairs generate the classes of the unification graph, and may repeat.
   */
  readonly onMerge?: ((left: NoInfer<T>, right: NoInfer<T>) => void) | undefined;
}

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
  const solver = new Solver(adapter);
  solver.onMerge = options?.onMerge;
  const found = solver.equate(left, right) ?? solver.solution(options?.rational ?? false);
  return found instanceof Map ? { ok: true, bindings: found } : { ok: false, reason: found };
}
