import { NONE } from '@equiv/congruence/engine';
import type { Declaration } from '../logic/formulas.js';
import type { SortNode } from '../logic/sorts.js';
import { type Builtin, coreTheory } from './core-theory.js';
import { SortTable } from './sort-table.js';
import type { Syntax } from './syntax.js';

/** The domain of every constant. */
export const NO_SORTS: readonly SortNode[] = [];

/** A function that the script brought. Only a declared one with arguments has an operator. */
export interface Binding extends Declaration {
  readonly name: string;
  readonly origin: 'declared' | 'defined' | 'named';
  /** The term that a constant or a definition stands for; otherwise `NONE`. */
  readonly body: number;
  /** An earlier function with the same name and other sorts. */
  readonly overloads: Binding | undefined;
}

/** Whether a function takes arguments of just these sorts. */
export function takes({ domain }: Binding, sorts: readonly SortNode[]): boolean {
  return domain.length === sorts.length && domain.every((sort, i) => sort === sorts[i]);
}

/** All that a name means at present. */
export interface Name {
  /** The term that a `let` or a parameter gives it, which hides the rest; otherwise `NONE`. */
  local: number;
  /** The number of the binder that did so. */
  binder: number;
  binding: Binding | undefined;
  builtin: Builtin | undefined;
}

/** How much of a signature to keep. */
export interface SignatureMark {
  readonly sorts: number;
  readonly bindings: number;
}

/** The sorts and functions in scope. */
export class Signature {
  readonly sorts: SortTable;
  /** Oldest first. */
  readonly bindings: Binding[] = [];
  /** By the number of the word. */
  private readonly names: Name[] = [];

  constructor(private readonly syntax: Syntax) {
    this.sorts = new SortTable(syntax);
    for (const [text, builtin] of coreTheory()) this.name(text).builtin = builtin;
  }

  /** The meaning of a symbol of the current command. */
  at(item: number): Name {
    return this.numbered(this.syntax.word(item));
  }

  name(text: string): Name {
    return this.numbered(this.syntax.words.number(text));
  }

  /** Brings a function into scope. Its name may be in use only with other sorts. */
  add(
    item: number,
    origin: Binding['origin'],
    domain: readonly SortNode[],
    range: SortNode,
    body: number,
    operator: number,
  ): void {
    const name = this.syntax.symbol(item);
    const meaning = this.at(item);
    const overloads = meaning.binding;
    let taken = meaning.builtin !== undefined;
    for (let other = overloads; other && !taken; other = other.overloads) {
      taken = other.range === range && takes(other, domain);
    }
    if (taken) this.syntax.fail(item, `${this.syntax.describe(item)} is already declared`);
    meaning.binding = { name, origin, domain, range, body, operator, overloads };
    this.bindings.push(meaning.binding);
  }

  mark(): SignatureMark {
    return { sorts: this.sorts.names.length, bindings: this.bindings.length };
  }

  restore(mark: SignatureMark): void {
    this.sorts.truncate(mark.sorts);
    while (this.bindings.length > mark.bindings) {
      const { name, overloads } = this.bindings.pop() as Binding;
      this.name(name).binding = overloads;
    }
  }

  private numbered(word: number): Name {
    const { names } = this;
    while (names.length <= word) {
      names.push({ local: NONE, binder: 0, binding: undefined, builtin: undefined });
    }
    return names[word];
  }
}
