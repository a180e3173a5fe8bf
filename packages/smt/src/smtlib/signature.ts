import { NONE } from '@equiv/union-find/kernel';
import type { SortNode, Sorts } from '../logic/sorts.js';
import type { Declaration } from '../logic/vocabulary.js';
import { SortTable } from './sort-table.js';
import type { Syntax } from './syntax.js';
import type { Word } from './words.js';

/** A function that the script brought. It has an operator unless it has a body. */
export interface Binding extends Declaration {
  readonly word: Word;
  /** A `generic` one belongs to a datatype with parameters, which its sorts mention. */
  readonly origin: 'declared' | 'defined' | 'named' | 'datatype' | 'generic';
  /** The term that a constant or a definition stands for; otherwise `NONE`. */
  body: number;
  /** An earlier function with the same name and other sorts. */
  readonly overloads: Binding | undefined;
}

/** Whether a function takes arguments of just these sorts. */
export function takes({ domain }: Declaration, sorts: readonly SortNode[]): boolean {
  return domain.length === sorts.length && domain.every((sort, i) => sort === sorts[i]);
}

/** The sorts and functions in scope. What a name means at present is kept in its `Word`. */
export class Signature {
  readonly sorts: SortTable;
  /** Oldest first. */
  readonly bindings: Binding[] = [];

  constructor(
    private readonly syntax: Syntax,
    sorts: Sorts,
  ) {
    this.sorts = new SortTable(syntax, sorts);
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
    const word = this.syntax.name(item);
    const overloads = word.binding;
    let taken = word.connective !== undefined;
    for (let other = overloads; other && !taken; other = other.overloads) {
      taken = other.range === range && takes(other, domain);
    }
    if (taken) this.syntax.fail(item, `${this.syntax.describe(item)} is already declared`);
    const binding = { word, origin, domain, range, body, operator, overloads };
    word.binding = binding;
    word.constant = domain.length === 0 && !overloads ? body : NONE;
    this.bindings.push(binding);
  }

  /** Goes back to so many of the sorts' `undos`, and so many functions. */
  truncate(sorts: number, bindings: number): void {
    while (this.sorts.undos.length > sorts) this.sorts.undos.pop()?.();
    while (this.bindings.length > bindings) {
      const { word, overloads } = this.bindings.pop() as Binding;
      word.binding = overloads;
      word.constant = NONE;
    }
  }
}
