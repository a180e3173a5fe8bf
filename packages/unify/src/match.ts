import type { AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { Bindings } from './engine/bindings.js';
import { Comparison } from './engine/comparison.js';
import { Descent } from './engine/descent.js';
import type { Trees } from './engine/trees.js';
import { treesFor } from './options.js';
import { type Substitution, variablesOf } from './substitution.js';

/** Binds the variables of a pattern. A part that is met again must meet an equal tree again. */
class Matcher<T, V> extends Descent<T, V> {
  readonly bindings = new Map<V, T>();
  private met: Map<T, T> | undefined = undefined;
  private comparison: Comparison<T, V> | undefined = undefined;
  /** Whether each part that was met again has met an equal tree. */
  consistent = true;
  protected override skipsSame = false;

  protected meet(_part: T, subject: T, key: V | undefined): boolean {
    if (key === undefined) return false;
    const { bindings } = this;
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
    this.comparison ??= new Comparison(new Bindings(this.trees));
    return this.comparison.walk(a, b);
  }
}

function matchWith<T, V>(trees: Trees<T, V>, pattern: T, term: T): Map<V, T> | undefined {
  const matcher = new Matcher(trees);
  return matcher.walk(pattern, term) && matcher.consistent ? matcher.bindings : undefined;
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
  return matchWith(treesFor('match', options, pattern, term), pattern, term);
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
  const trees = treesFor('subsumes', options, general, specific);
  const bindings = matchWith(trees, general, specific);
  if (!bindings) return false;
  const fixed = variablesOf(specific, options);
  for (const [key, value] of bindings) {
    if (fixed.has(key) && trees.keyOf(value) !== key) return false;
  }
  return true;
}

/** Whether the terms differ only by a one-to-one renaming of variables, as with Prolog's `=@=`. */
export function isVariant<T = Term, V = VariableKey>(
  left: NoInfer<T>,
  right: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): boolean {
  const trees = treesFor('isVariant', options, left, right);
  const bindings = matchWith(trees, left, right);
  if (!bindings) return false;
  const images = new Set<V | undefined>();
  for (const value of bindings.values()) images.add(trees.keyOf(value));
  return images.size === bindings.size && !images.has(undefined);
}
