import {
  type Adapter,
  type AdapterOptions,
  chooseAdapter,
  type Term,
  termAdapter,
} from '@equiv/terms';
import { checkOptions, type OptionNames } from './generated/check-options.js';
import type { UnifyOptions } from './unify.js';

/** Every operation takes one table of options, so that one object can serve them all. */
const OPTIONS: OptionNames<UnifyOptions<unknown, unknown>> = {
  adapter: [],
  rational: ['occursCheck', 'occurs', 'cyclic', 'infinite'],
  onMerge: ['onUnion', 'onUnify'],
};

/** The adapter that the options choose, once they are checked. */
export function adapterOf<T, V>(
  caller: string,
  options: AdapterOptions<T, V> | undefined,
): Adapter<T, V> {
  if (options === undefined) return termAdapter as unknown as Adapter<T, V>;
  checkOptions(caller, options, OPTIONS);
  return chooseAdapter(caller, options);
}

const NO_CHILDREN: readonly never[] = [];

/** Catches text, or a tree that needs an adapter, given as a term. */
export function checkTerm<T>(caller: string, adapter: Adapter<T>, term: T): void {
  if (adapter !== (termAdapter as unknown)) return;
  switch ((term as Term | undefined)?.kind) {
    case 'compound':
    case 'variable':
    case 'atom':
    case 'integer':
    case 'float':
    case 'string':
    case 'nil':
      return;
    default: {
      const advice = typeof term === 'string' ? 'read text with parseTerm' : 'pass an adapter';
      throw new TypeError(`${caller}: expected a term of @equiv/terms; ${advice}`);
    }
  }
}

/** {@link adapterOf} for an operation on one or two terms, which it checks. */
export function adapterFor<T, V>(
  caller: string,
  options: AdapterOptions<T, V> | undefined,
  first: T,
  second: T,
): Adapter<T, V> {
  const adapter = adapterOf(caller, options);
  checkTerm(caller, adapter, first);
  checkTerm(caller, adapter, second);
  return adapter;
}

export function freshVariable<T>(caller: string, adapter: Adapter<T>): T {
  if (!adapter.fresh) throw new TypeError(`${caller}: the adapter has no fresh() method`);
  return adapter.fresh();
}

/** The children of any term, variables included. */
export function childrenOf<T>(adapter: Adapter<T>, term: T): readonly T[] {
  return adapter.variableKey(term) === undefined ? adapter.children(term) : NO_CHILDREN;
}

/** Equality as a `Map` sees it. */
export function same(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === 'number' && Number.isNaN(a) && Number.isNaN(b));
}

/** Whether two terms that are no variables have the same symbol and number of children. */
export function agree<T>(adapter: Adapter<T>, a: T, b: T): boolean {
  return (
    same(adapter.symbol(a), adapter.symbol(b)) &&
    adapter.children(a).length === adapter.children(b).length
  );
}

/**
 * Of two unbound variables made equal, whether the left stands for both. The right one does,
 * unless it is its own key, and so has no name to show, while the left has one.
 */
export function keepsLeft<T>(adapter: Adapter<T>, left: T, right: T): boolean {
  return adapter.variableKey(right) === right && adapter.variableKey(left) !== left;
}

/** Rebuilds a term only if a child has changed, so that the rest stays shared. */
export function withChildren<T>(adapter: Adapter<T>, term: T, children: T[]): T {
  const old = adapter.children(term);
  for (let i = 0; i < children.length; i++) {
    if (children[i] !== old[i]) return adapter.rebuild(term, children);
  }
  return term;
}
