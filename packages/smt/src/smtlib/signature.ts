import { NONE } from '@equiv/congruence/engine';
import type { Declaration } from '../logic/formulas.js';
import { type Builtin, coreTheory } from './core-theory.js';
import { SortTable } from './sort-table.js';
import type { Syntax } from './syntax.js';

/** A function that the script brought. */
export interface Binding {
  readonly origin: 'declared' | 'defined' | 'named';
  readonly declaration: Declaration;
  /** The term that a constant or a definition stands for; otherwise `NONE`. */
  readonly body: number;
  /** The constants that stand for a definition's arguments in its body, in ascending order. */
  readonly parameters: readonly number[] | undefined;
  /** An earlier function with the same name and other sorts. */
  readonly overloads: Binding | undefined;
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
    declaration: Declaration,
    body: number,
    parameters?: readonly number[],
  ): void {
    const name = this.at(item);
    const { domain, range } = declaration;
    let taken = name.builtin !== undefined;
    for (let other = name.binding; other && !taken; other = other.overloads) {
      const sorts = other.declaration.domain;
      taken =
        other.declaration.range === range &&
        sorts.length === domain.length &&
        sorts.every((sort, i) => sort === domain[i]);
    }
    if (taken) this.syntax.fail(item, `${this.syntax.describe(item)} is already declared`);
    name.binding = { origin, declaration, body, parameters, overloads: name.binding };
    this.bindings.push(name.binding);
  }

  mark(): SignatureMark {
    return { sorts: this.sorts.names.length, bindings: this.bindings.length };
  }

  restore(mark: SignatureMark): void {
    this.sorts.truncate(mark.sorts);
    while (this.bindings.length > mark.bindings) {
      const { declaration, overloads } = this.bindings.pop() as Binding;
      this.name(declaration.name).binding = overloads;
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
