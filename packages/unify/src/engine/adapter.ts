import { type Adapter, type Term, termAdapter } from '@equiv/terms';

export function missingNode(caller: string): TypeError {
  return new TypeError(`${caller}: a node of a tree cannot be null or undefined`);
}

/** Catches text, or a tree that needs an adapter, given as a term. */
export function checkTerm<T>(caller: string, adapter: Adapter<T>, term: T): void {
  if (adapter !== (termAdapter as unknown)) {
    if (term === undefined || term === null) throw missingNode(caller);
    return;
  }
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

export function freshVariable<T>(caller: string, adapter: Adapter<T>): T {
  if (!adapter.fresh) throw new TypeError(`${caller}: the adapter has no fresh() method`);
  return adapter.fresh();
}

/** Equality as a `Map` sees it. */
export function same(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** Whether neither term is a variable, and they differ in their symbol or number of children. */
export function clashes<T>(adapter: Adapter<T>, a: T, b: T): boolean {
  if (adapter.variableKey(a) !== undefined || adapter.variableKey(b) !== undefined) return false;
  return (
    !same(adapter.symbol(a), adapter.symbol(b)) ||
    adapter.children(a).length !== adapter.children(b).length
  );
}

/** Rebuilds a term only if a child has changed, so that the rest stays shared. */
export function withChildren<T>(adapter: Adapter<T>, term: T, children: T[]): T {
  const old = adapter.children(term);
  for (let i = 0; i < children.length; i++) {
    if (children[i] !== old[i]) return adapter.rebuild(term, children);
  }
  return term;
}
