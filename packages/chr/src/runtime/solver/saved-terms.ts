// Terms as JSON. Compounds lie in one flat table, so a term may be deep, shared or cyclic.
import {
  type Compound,
  compound,
  deref,
  Float,
  isCompound,
  narrow,
  nil,
  Opaque,
  type Term,
  Text,
  Var,
} from '../terms/terms.js';

/** A safe integer, an atom, `[]`, or a kind and its content. Numbers that JSON would spoil are text. */
export type SavedTerm =
  | number
  | string
  | readonly []
  | readonly [kind: 'variable' | 'compound', index: number]
  | readonly [kind: 'integer' | 'float' | 'string' | 'number' | 'bigint', text: string]
  | readonly [kind: 'value', value: boolean | null];

/** A compound or a constraint. */
export type SavedCompound = readonly [name: string, ...args: SavedTerm[]];

const textOf = (value: number): string => (Object.is(value, -0) ? '-0' : `${value}`);

export function expectSaved(holds: unknown, part: string): asserts holds {
  if (!holds) throw new TypeError(`createSolver: saved is damaged in its ${part}`);
}

export class TermWriter {
  readonly compounds: SavedCompound[] = [];
  /** The unbound variables met so far, with their numbers. */
  readonly variables = new Map<Var, number>();
  readonly #numbers = new Map<Compound, number>();
  readonly #met: Compound[] = [];

  /** @param owner says where the terms are, if one cannot be saved */
  write(terms: readonly Term[], owner: string): SavedTerm[] {
    const { compounds } = this;
    const all = (parts: readonly Term[]): SavedTerm[] =>
      parts.map((part) => this.#refer(deref(part), owner));
    const written = all(terms);
    while (compounds.length < this.#met.length) {
      const { name, args } = this.#met[compounds.length];
      compounds.push([name, ...all(args)]);
    }
    return written;
  }

  #refer(term: Term, owner: string): SavedTerm {
    if (typeof term === 'number') return term + 0;
    if (typeof term === 'string') return term;
    if (typeof term === 'bigint') return ['integer', `${term}`];
    if (typeof term === 'symbol') return [];
    if (term instanceof Var) {
      const number = this.variables.get(term) ?? this.variables.size;
      this.variables.set(term, number);
      return ['variable', number];
    }
    if (isCompound(term)) {
      const number = this.#numbers.get(term) ?? this.#met.push(term) - 1;
      this.#numbers.set(term, number);
      return ['compound', number];
    }
    if (term instanceof Float) return ['float', textOf(term.value)];
    if (term instanceof Text) return ['string', term.value];
    const { value } = term;
    if (typeof value === 'number') return ['number', textOf(value)];
    if (typeof value === 'bigint') return ['bigint', `${value}`];
    if (value === null || typeof value === 'boolean') return ['value', value];
    throw new TypeError(`$save: ${owner} holds a JavaScript value that JSON cannot; store an id`);
  }
}

export function isSavedCompound(item: unknown): item is SavedCompound {
  return Array.isArray(item) && typeof item[0] === 'string';
}

/** Gives the function that reads terms which refer to these tables. */
export function termReader(
  table: readonly SavedCompound[],
  variables: readonly Var[],
): (saved: SavedTerm) => Term {
  expectSaved(table.every(isSavedCompound), 'compounds');
  const compounds = table.map(([name, ...args]) => compound(name, args.fill(0) as Term[]));
  const tagged = (kind: unknown, content: unknown): Term | undefined => {
    if (typeof content === 'number')
      return (kind === 'variable' ? variables : kind === 'compound' ? compounds : [])[content];
    if (kind === 'value' && (content === null || typeof content === 'boolean'))
      return new Opaque(content);
    if (typeof content !== 'string') return undefined;
    if (kind === 'string') return new Text(content);
    if (/^-?\d+$/.test(content) && (kind === 'integer' || kind === 'bigint'))
      return kind === 'integer' ? narrow(BigInt(content)) : new Opaque(BigInt(content));
    if (textOf(Number(content)) !== content) return undefined;
    if (kind === 'float') return new Float(Number(content));
    return kind === 'number' ? new Opaque(Number(content)) : undefined;
  };
  const read = (saved: SavedTerm): Term => {
    if (typeof saved === 'string' || Number.isSafeInteger(saved)) return saved as Term;
    expectSaved(Array.isArray(saved), 'terms');
    const term = saved.length === 0 ? nil : tagged(saved[0], saved[1]);
    expectSaved(term !== undefined, 'terms');
    return term;
  };
  for (const [i, [, ...args]] of table.entries()) {
    for (const [position, arg] of args.entries()) compounds[i].set(position, read(arg));
  }
  return read;
}
