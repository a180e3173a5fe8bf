import { type Adapter, atom, compound, parseTerm, type Term } from '@equiv/terms';

// Kinds of symbol. Each has keys of its own.
/** That of a compound term, by its name; with an adapter, that of any node but a variable. */
export const FUNCTOR = 0;
export const ATOM = 1;
/** That of a variable, a number, a string or `[]`. */
const OTHER = 2;

/** A term, its text in Prolog syntax, or the id that `add` gave it. With an adapter: a tree or an id. */
export type TermInput<T = Term> = T | ([T] extends [Term] ? string : never) | number;

/** How a term bank sees trees of type `T`. */
export interface Syntax<T> {
  /** The tree or the id that an argument of a method stands for. */
  read(caller: string, input: unknown): T | number;
  /** Whether what `read` gave is an id. */
  isId(root: T | number): root is number;
  /** The children of a node. It throws if that is no node. */
  children(caller: string, node: T): readonly T[];
  kind(node: T): number;
  key(node: T): unknown;
  /** What to keep of a new node, if `build` could not make it from its symbol. */
  sample(node: T): T | undefined;
  /** A node with a symbol, of which `sample` may have kept an example, over other children. */
  build(kind: number, key: unknown, sample: T | undefined, children: T[]): T;
}

const NO_CHILDREN: readonly never[] = [];

/** Terms of `@equiv/terms`. */
export const TERMS: Syntax<Term> = {
  read: (_, input) => (typeof input === 'string' ? parseTerm(input) : (input as Term | number)),
  isId: (root) => typeof root === 'number',
  children(caller, term) {
    switch (term?.kind) {
      case 'compound':
        if (typeof term.name === 'string' && Array.isArray(term.args)) return term.args;
        break;
      case 'atom':
        if (typeof term.name === 'string') return NO_CHILDREN;
        break;
      case 'variable':
      case 'nil':
      case 'integer':
      case 'float':
      case 'string':
        return NO_CHILDREN;
    }
    throw new TypeError(`${caller}: expected a term, its text or its id`);
  },
  kind: ({ kind }) => (kind === 'compound' ? FUNCTOR : kind === 'atom' ? ATOM : OTHER),
  key(term) {
    if (term.kind === 'compound' || term.kind === 'atom') return term.name;
    if (term.kind === 'variable') return term.name === '_' ? term : `v${term.name}`;
    if (term.kind === 'nil') return 'n';
    return `${term.kind[0]}${Object.is(term.value, -0) ? '-0' : term.value}`;
  },
  sample(term) {
    if (term.kind === 'compound') return undefined;
    if (!term.span || (term.kind === 'variable' && term.name === '_')) return term;
    // The shared term stands for every occurrence, so it has no one position.
    const { span: _, ...bare } = term;
    return bare;
  },
  build: (kind, key, sample, args) =>
    kind === FUNCTOR ? compound(key as string, args) : (sample ?? atom(key as string)),
};

/** A user's own trees. `numbers` says what a number is as the argument of a method. */
export function adapted<T>(adapter: Adapter<T>, numbers: 'ids' | 'trees' | undefined): Syntax<T> {
  let hasNumbers = false;
  try {
    hasNumbers = numbers === undefined && adapter.variableKey(0 as T) !== undefined;
  } catch {
    // It takes no numbers.
  }
  return {
    read(caller, input) {
      if (typeof input !== 'number' || numbers !== undefined || !hasNumbers) return input as T;
      throw new TypeError(
        `${caller}: ${input} could be an id or a tree; give the option numbers: 'ids' or 'trees'`,
      );
    },
    isId: (root): root is number => typeof root === 'number' && numbers !== 'trees',
    children(caller, node) {
      if (node === null || node === undefined) throw new TypeError(`${caller}: expected a tree`);
      hasNumbers ||= typeof node === 'number';
      if (adapter.variableKey(node) !== undefined) return NO_CHILDREN;
      // Asked here too, so that an adapter that throws does so before anything is added.
      adapter.symbol(node);
      return adapter.children(node);
    },
    kind: (node) => (adapter.variableKey(node) === undefined ? FUNCTOR : OTHER),
    key: (node) => adapter.variableKey(node) ?? adapter.symbol(node),
    sample: (node) => node,
    build: (_kind, _key, sample, children) =>
      children.length > 0 ? adapter.rebuild(sample as T, children) : (sample as T),
  };
}
