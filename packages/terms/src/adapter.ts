import { variable } from './constructors.js';
import type { Term, Variable } from './term.js';

/**
 * How to look at your own trees, of type `T`, whose variables have keys of type `V`.
 * Symbols are compared as the keys of a `Map` are, and variables' keys with `===`. Trees must not
 * change, and no node may be `null` or `undefined`.
 */
export interface Adapter<T, V = unknown> {
  /**
   * What identifies the variable, such as its name or the node itself; `undefined` if it is none.
   * `null` and `false` are errors, since they could mean either.
   */
  variableKey(term: T): V | undefined;
  /** The constructor or constant. Two nodes match if this and their number of children agree. */
  symbol(term: T): unknown;
  /** The children of a node that is no variable. Each call must give the same child objects. */
  children(term: T): readonly T[];
  /** A node like `term` with other children. It may keep the array. */
  rebuild(term: T, children: T[]): T;
  /** A variable unlike any other. Only operations that make up variables need it. */
  fresh?(): T;
}

/** The option by which an operation takes your own trees. */
export interface AdapterOptions<T, V> {
  /** How to look at the trees. Default: {@link termAdapter}. */
  readonly adapter?: Adapter<T, V> | undefined;
}

/** The key of a variable of `@equiv/terms`: its name, or the object itself if it is named `_`. */
export type VariableKey = string | Variable;

const NO_CHILDREN: readonly never[] = [];

/**
 * Only atoms, and compounds with arguments, go by their bare name. A leading NUL marks the other
 * symbols that are strings, so an atom that begins with one is marked too.
 */
function markedSymbol(term: Term): unknown {
  switch (term.kind) {
    case 'integer':
      return term.value;
    case 'nil':
      return null;
    case 'float':
      return Object.is(term.value, -0) ? '\0-' : term.value;
    case 'string':
      return `\0"${term.value}`;
    case 'compound':
      return `\0(${term.name}`;
    case 'atom':
      return `\0'${term.name}`;
    default:
      throw new TypeError('termAdapter: a subterm is not a term');
  }
}

/** The adapter for `@equiv/terms`. A rebuilt term keeps its span; a fresh variable is a new `_`. */
export const termAdapter: Required<Adapter<Term, VariableKey>> = {
  variableKey(term) {
    if (term.kind !== 'variable') return undefined;
    return term.name === '_' ? term : term.name;
  },
  // It is short, so that V8 inlines it.
  symbol(term) {
    if (term.kind === 'compound') return term.args.length > 0 ? term.name : markedSymbol(term);
    return term.kind === 'atom' && term.name.charCodeAt(0) !== 0 ? term.name : markedSymbol(term);
  },
  children: (term) => (term.kind === 'compound' ? term.args : NO_CHILDREN),
  rebuild(term, args) {
    if (term.kind !== 'compound') return term;
    const { kind, name, span } = term;
    return span ? { kind, name, args, span } : { kind, name, args };
  },
  fresh: () => variable('_'),
};

/**
 * For libraries that take an adapter: the one that `options` choose, checked. A missing method
 * throws a `TypeError` at once, and a `variableKey` that gives `null` or `false` throws one when it
 * does so. Each message begins with `caller`. The default, {@link termAdapter}, is returned as it is.
 */
export function chooseAdapter<T, V>(caller: string, options?: AdapterOptions<T, V>): Adapter<T, V> {
  const adapter = options?.adapter;
  const standard = termAdapter as unknown as Adapter<T, V>;
  if (adapter === undefined || adapter === standard) return standard;
  for (const method of METHODS) {
    if (typeof adapter?.[method] !== 'function') {
      throw new TypeError(`${caller}: the adapter has no ${method}() method`);
    }
  }
  return new CheckedAdapter(caller, adapter);
}

const METHODS = ['variableKey', 'symbol', 'children', 'rebuild'] as const;

class CheckedAdapter<T, V> implements Adapter<T, V> {
  readonly #caller: string;
  readonly #given: Adapter<T, V>;
  readonly fresh?: () => T;

  constructor(caller: string, given: Adapter<T, V>) {
    this.#caller = caller;
    this.#given = given;
    if (given.fresh) this.fresh = given.fresh.bind(given);
  }

  variableKey(term: T): V | undefined {
    const key = this.#given.variableKey(term);
    if (key === null || key === false) {
      throw new TypeError(
        `${this.#caller}: the adapter's variableKey() gave ${key}; it must give undefined for a node that is no variable`,
      );
    }
    return key;
  }

  symbol(term: T): unknown {
    return this.#given.symbol(term);
  }

  children(term: T): readonly T[] {
    return this.#given.children(term);
  }

  rebuild(term: T, children: T[]): T {
    return this.#given.rebuild(term, children);
  }
}
