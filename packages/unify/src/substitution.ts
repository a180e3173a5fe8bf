import type { Adapter, AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { adapterFor, adapterOf, freshVariable, withChildren } from './adapter.js';
import { Fold } from './fold.js';

/** Terms for variables, by the variables' keys. For `@equiv/terms` a key is a name. */
export type Substitution<T = Term, V = VariableKey> = ReadonlyMap<V, T>;

/** Replaces variables, all at once and from left to right. */
class Replacer<T, V> extends Fold<T, T> {
  readonly #replace: (key: V, variable: T) => T | undefined;

  constructor(adapter: Adapter<T, V>, replace: (key: V, variable: T) => T | undefined) {
    super(adapter);
    this.#replace = replace;
  }

  protected leaf(term: T): T {
    const key = this.adapter.variableKey(term) as V | undefined;
    const value = key === undefined ? undefined : this.#replace(key, term);
    return value === undefined ? term : value;
  }

  protected node(term: T, children: T[]): T {
    return withChildren(this.adapter, term, children);
  }
}

function checkSubstitution(caller: string, substitution: ReadonlyMap<unknown, unknown>): void {
  if (typeof substitution?.get !== 'function') {
    throw new TypeError(`${caller}: a substitution must be a Map, such as a result's bindings`);
  }
}

/** Applies a substitution once. Parts that it does not change are the same objects as before. */
export function substitute<T = Term, V = VariableKey>(
  term: NoInfer<T>,
  substitution: Substitution<NoInfer<T>, NoInfer<V>>,
  options?: AdapterOptions<T, V>,
): T {
  const adapter = adapterFor('substitute', options, term, term);
  checkSubstitution('substitute', substitution);
  return new Replacer(adapter, (key) => substitution.get(key)).run(term);
}

/** The substitution that has the effect of applying `first`, and then `second`. */
export function compose<T = Term, V = VariableKey>(
  first: Substitution<NoInfer<T>, NoInfer<V>>,
  second: Substitution<NoInfer<T>, NoInfer<V>>,
  options?: AdapterOptions<T, V>,
): Substitution<T, V> {
  const adapter = adapterOf('compose', options);
  checkSubstitution('compose', first);
  checkSubstitution('compose', second);
  const replacer = new Replacer(adapter, (key) => second.get(key));
  const composed = new Map<V, T>();
  const bind = (key: V, value: T): void => {
    if (adapter.variableKey(value) !== key) composed.set(key, value);
  };
  for (const [key, value] of first) bind(key, replacer.run(value));
  for (const [key, value] of second) if (!first.has(key)) bind(key, value);
  return composed;
}

/** The variables of a term by their keys, in order of first appearance. */
export function variablesOf<T = Term, V = VariableKey>(
  term: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): ReadonlyMap<V, T> {
  const variables = new Map<V, T>();
  const collector = new Replacer(adapterFor('variablesOf', options, term, term), (key, found) => {
    if (!variables.has(key)) variables.set(key, found);
    return undefined;
  });
  collector.run(term);
  return variables;
}

/** A variant of a term in which every variable is fresh. */
export function renameApart<T = Term, V = VariableKey>(
  term: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): T {
  const adapter = adapterFor('renameApart', options, term, term);
  const renaming = new Map<V, T>();
  const renamer = new Replacer(adapter, (key) => {
    if (!renaming.has(key)) renaming.set(key, freshVariable('renameApart', adapter));
    return renaming.get(key);
  });
  return renamer.run(term);
}
