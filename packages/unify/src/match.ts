import type { Adapter, AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { adapterFor, agree } from './adapter.js';
import { Solver } from './solver.js';
import { type Substitution, variablesOf } from './substitution.js';

function matchWith<T, V>(adapter: Adapter<T, V>, pattern: T, term: T): Map<V, T> | undefined {
  const bindings = new Map<V, T>();
  // A part of the pattern that is met again must meet a tree equal to the one it met before.
  const met = new Map<T, T>();
  const trees = new Solver(adapter);
  trees.rigid = true;

  const pending = [term, pattern];
  while (pending.length > 0) {
    const part = pending.pop() as T;
    const subject = pending.pop() as T;
    const key = adapter.variableKey(part);
    const earlier = key === undefined ? met.get(part) : bindings.get(key);
    if (earlier !== undefined) {
      if (trees.equate(earlier, subject)) return undefined;
    } else if (key !== undefined) {
      bindings.set(key, subject);
    } else if (adapter.variableKey(subject) === undefined && agree(adapter, part, subject)) {
      const parts = adapter.children(part);
      const subjects = adapter.children(subject);
      if (parts.length > 0) met.set(part, subject);
      for (let i = parts.length - 1; i >= 0; i--) pending.push(subjects[i], parts[i]);
    } else {
      return undefined;
    }
  }
  return bindings;
}

/**
 * The substitution that turns `pattern` into `term`, or `undefined`. It binds every variable of
 * the pattern. The variables of `term` are constants, even those that the pattern has too.
 */
export function match<T = Term, V = VariableKey>(
  pattern: NoInfer<T>,
  term: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): Substitution<T, V> | undefined {
  return matchWith(adapterFor('match', options, pattern, term), pattern, term);
}

/**
 * Whether the terms can be made equal without binding a variable of `specific`, as Prolog's
 * `subsumes_term/2` decides it. So `X` matches `f(X)`, but does not subsume it.
 */
export function subsumes<T = Term, V = VariableKey>(
  general: NoInfer<T>,
  specific: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): boolean {
  const adapter = adapterFor('subsumes', options, general, specific);
  const bindings = matchWith(adapter, general, specific);
  if (!bindings) return false;
  const fixed = variablesOf(specific, { adapter });
  for (const [key, value] of bindings) {
    if (fixed.has(key) && adapter.variableKey(value) !== key) return false;
  }
  return true;
}

/** Whether the terms differ only by a one-to-one renaming of variables, as with Prolog's `=@=`. */
export function isVariant<T = Term, V = VariableKey>(
  left: NoInfer<T>,
  right: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): boolean {
  const adapter = adapterFor('isVariant', options, left, right);
  const bindings = matchWith(adapter, left, right);
  if (!bindings) return false;
  const images = new Set(Array.from(bindings.values(), (value) => adapter.variableKey(value)));
  return images.size === bindings.size && !images.has(undefined);
}
