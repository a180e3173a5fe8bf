import { type Term, type Variable, variable } from '@equiv/terms';

/**
 * How to look at your own trees, of type `T`, whose variables have keys of type `V`.
 * Symbols are compared as the keys of a `Map` are, and variables' keys with `===`. Trees must not
 * change, and no node may be `null` or `undefined`.
 */
export interface Adapter<T, V = unknown> {
  /** What identifies the variable, such as its name or the node itself; `undefined` if it is none. */
  variableKey(term: T): V | undefined;
  /** The constructor or constant. Two nodes match if this and their number of children agree. */
  symbol(term: T): unknown;
  /** The children of a node that is no variable. Each call must give the same child objects. */
  children(term: T): readonly T[];
  /** A node like `term` with other children. It may keep the array. */
  rebuild(term: T, children: T[]): T;
  /** A variable unlike any other. Only `Unifier.fresh`, `renameApart` and `generalize` need it. */
  fresh?(): T;
}

/** The option that every operation takes. */
export interface AdapterOptions<T, V> {
  /** How to look at the trees. Default: {@link termAdapter}. */
  readonly adapter?: Adapter<T, V> | undefined;
}

/** The key of a variable of `@equiv/terms`: its name, or the object itself if it is named `_`. */
export type VariableKey = string | Variable;

const NO_CHILDREN: readonly never[] = [];

/** The adapter for `@equiv/terms`. A rebuilt term keeps its span; a fresh variable is a new `_`. */
export const termAdapter: Required<Adapter<Term, VariableKey>> = {
  variableKey(term) {
    if (term.kind !== 'variable') return undefined;
    return term.name === '_' ? term : term.name;
  },
  // Only atoms, and compounds with arguments, go by their bare name. A leading NUL marks the
  // other symbols that are strings, so an atom that begins with one is marked too.
  symbol(term) {
    switch (term.kind) {
      case 'compound':
        return term.args.length > 0 ? term.name : `\0(${term.name}`;
      case 'atom':
        return term.name.charCodeAt(0) === 0 ? `\0'${term.name}` : term.name;
      case 'integer':
        return term.value;
      case 'float':
        return Object.is(term.value, -0) ? '\0-' : term.value;
      case 'string':
        return `\0"${term.value}`;
      case 'nil':
        return null;
      default:
        throw new TypeError('termAdapter: a subterm is not a term');
    }
  },
  children: (term) => (term.kind === 'compound' ? term.args : NO_CHILDREN),
  rebuild(term, args) {
    if (term.kind !== 'compound') return term;
    const { kind, name, span } = term;
    return span ? { kind, name, args, span } : { kind, name, args };
  },
  fresh: () => variable('_'),
};

/** The adapter that the options choose, once it is seen to be one. */
export function chooseAdapter<T, V>(caller: string, options?: AdapterOptions<T, V>): Adapter<T, V> {
  const adapter = options?.adapter;
  if (adapter === undefined) return termAdapter as unknown as Adapter<T, V>;
  for (const method of ['variableKey', 'symbol', 'children', 'rebuild'] as const) {
    if (typeof adapter?.[method] !== 'function') {
      throw new TypeError(`${caller}: the adapter has no ${method}() method`);
    }
  }
  return adapter;
}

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

/** {@link chooseAdapter} for an operation on one or two terms, which it checks. */
export function adapterFor<T, V>(
  caller: string,
  options: AdapterOptions<T, V> | undefined,
  first: T,
  second: T,
): Adapter<T, V> {
  const adapter = chooseAdapter(caller, options);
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
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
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
