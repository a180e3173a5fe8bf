import type { Adapter, AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { missingNode } from './engine/adapter.js';
import { Bindings } from './engine/bindings.js';
import { Comparison } from './engine/comparison.js';
import { Descent, type Step } from './engine/descent.js';
import type { Cause } from './engine/history.js';
import { adapterFor } from './options.js';
import { type Substitution, variablesOf } from './substitution.js';

/** Binds the variables of a pattern. A part that is met again must meet an equal tree again. */
class Matcher<T, V> extends Descent<T, V> {
  readonly bindings = new Map<V, T>();
  private met: Map<T, T> | undefined = undefined;
  private trees: Comparison<T, V> | undefined = undefined;
  private consistent = true;

  protected step(part: T, subject: T, cause: Cause, depth: number): Step<T> {
    const { adapter, bindings } = this;
    if (subject === undefined || subject === null) throw missingNode('match');
    const key = adapter.variableKey(part);
    if (key === undefined) {
      if (adapter.variableKey(subject) !== undefined) return false;
      const step = this.open(part, subject, cause, depth);
      return this.consistent && step;
    }
    const earlier = bindings.get(key);
    if (earlier === undefined) bindings.set(key, subject);
    return earlier === undefined || this.areEqual(earlier, subject);
  }

  protected override note(part: T, subject: T): boolean {
    this.met ??= new Map();
    const earlier = this.met.get(part);
    if (earlier === undefined) this.met.set(part, subject);
    else this.consistent &&= this.areEqual(earlier, subject);
    return earlier === undefined;
  }

  private areEqual(a: T, b: T): boolean {
    if (a === b) return true;
    this.trees ??= new Comparison(new Bindings(this.adapter));
    return this.trees.walk(a, b);
  }
}

function matchWith<T, V>(adapter: Adapter<T, V>, pattern: T, term: T): Map<V, T> | undefined {
  const matcher = new Matcher(adapter);
  return matcher.walk(pattern, term) ? matcher.bindings : undefined;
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
  const fixed = variablesOf(specific, options);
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
  const images = new Set<V | undefined>();
  for (const value of bindings.values()) images.add(adapter.variableKey(value));
  return images.size === bindings.size && !images.has(undefined);
}
