import type { Term, VariableKey } from '@equiv/terms';
import { Bindings } from './engine/bindings.js';
import { STRIDE } from './engine/fold.js';
import { OccursCheck } from './engine/occurs-check.js';
import { Resolver } from './engine/resolver.js';
import { Solver } from './engine/solver.js';
import type { Trees } from './engine/trees.js';
import type { Failure } from './failure.js';
import { HookedSolver } from './hooked-solver.js';
import { hasHooks, treesFor, type UnifyOptions } from './options.js';
import type { Substitution } from './substitution.js';

/** What {@link unify} gives. */
export type Unification<T = Term, V = VariableKey> =
  | { readonly ok: true; readonly bindings: Substitution<T, V> }
  | { readonly ok: false; readonly reason: Failure<T> };

/** The parts that one equation needs. */
interface Parts<T, V> {
  readonly solver: Solver<T, V>;
  readonly resolver: Resolver<T, V>;
}

/** Empty parts from the last call, since setting them up costs as much as a small call. */
let spare: Parts<unknown, unknown> | undefined;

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
  const trees = treesFor('unify', options, left, right);
  const rational = options?.rational ?? false;
  if (options && hasHooks('unify', options)) {
    const bindings = new Bindings(trees);
    // Hooks must not see a cycle, and cannot wait for the answer to be built.
    const solver = new HookedSolver(
      bindings,
      rational ? undefined : new OccursCheck(bindings),
      options,
    );
    return solve({ solver, resolver: new Resolver(bindings) }, left, right, rational);
  }
  const parts = takeParts(trees);
  const result = solve(parts, left, right, rational);
  keep(parts as Parts<unknown, unknown>);
  return result;
}

function differAtRoot(left: Term | undefined, right: Term | undefined): boolean {
  if (left?.kind !== 'compound' || right?.kind !== 'compound') return false;
  return left.args.length !== right.args.length || left.name !== right.name;
}

/** Building the answer finds any cycle, and so is the occurs check. */
function solve<T, V>(parts: Parts<T, V>, left: T, right: T, rational: boolean): Unification<T, V> {
  const { solver, resolver } = parts;
  const fault = solver.equate(left, right);
  if (fault) return { ok: false, reason: fault.reason };
  const bindings = rational ? resolver.solution() : resolver.solution(true, solver.equal);
  const cycle = resolver.isCyclic && !rational ? resolver.cycleSince(0) : undefined;
  return cycle ? { ok: false, reason: cycle.reason } : { ok: true, bindings };
}

function takeParts<T, V>(trees: Trees<T, V>): Parts<T, V> {
  const parts = spare as Parts<T, V> | undefined;
  spare = undefined;
  if (parts && parts.solver.bindings.trees.own === trees.own) return parts;
  const bindings = new Bindings(trees);
  return { solver: new Solver(bindings), resolver: new Resolver(bindings) };
}

/** Empties the parts for the next call, unless they have grown too large to be worth keeping. */
function keep(parts: Parts<unknown, unknown>): void {
  const { bindings, equal } = parts.solver;
  if (equal !== undefined || bindings.size > STRIDE) return;
  bindings.truncate(0, 0);
  parts.resolver.forget();
  spare = parts;
}
