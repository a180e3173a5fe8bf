import { NONE } from '@equiv/union-find/kernel';
import type { Formulas } from '../logic/formulas.js';
import type { SortNode, SortSymbol } from '../logic/sorts.js';
import type { Declaration } from '../logic/vocabulary.js';

/** A sort. Its name is part of its type, so the compiler finds most sort errors. */
export interface Sort<Name extends string = string> {
  readonly kind: 'sort';
  readonly name: Name;
}

/** A term of the sort named `S`. Terms built alike are the same object. */
export interface Expression<S extends string = string> {
  readonly kind: 'expression';
  readonly sort: Sort<S>;
  /** The name of a constant. */
  readonly name: string | undefined;
}

/** A term of sort `Bool`. */
export type Formula = Expression<'Bool'>;

/** An uninterpreted function: call it to build a term. */
export type Uninterpreted<
  Domain extends readonly string[] = string[],
  Range extends string = string,
> = (...args: { [I in keyof Domain]: Expression<Domain[I]> }) => Expression<Range>;

class Term implements Expression {
  readonly kind = 'expression';
  readonly #number: number;

  constructor(
    number: number,
    readonly sort: Sort,
    readonly name: string | undefined,
  ) {
    this.#number = number;
  }

  /** The term that a value stands for in the solver that made it, or `NONE`. */
  static numberOf(value: unknown): number {
    return typeof value === 'object' && value !== null && #number in value ? value.#number : NONE;
  }
}

/** Translates between what users hold and a solver's insides, and refuses another solver's. */
export class Handles {
  readonly declarations = new Map<unknown, Declaration>();
  private readonly sortIds = new Map<Sort, number>();
  /** By the id of a sort, and by term. */
  private readonly sorts: Sort[] = [];
  private readonly expressions: (Expression | undefined)[] = [];

  constructor(readonly formulas: Formulas) {}

  sort<S extends string>({ id, name }: SortNode): Sort<S> {
    if (!this.sorts[id]) {
      this.sorts[id] = { kind: 'sort', name };
      this.sortIds.set(this.sorts[id], id);
    }
    return this.sorts[id] as Sort<S>;
  }

  /** @param declaring The datatypes that may be mentioned though they have no constructors yet. */
  sortNode(caller: string, sort: Sort, declaring?: readonly SortSymbol[]): SortNode {
    const id = this.sortIds.get(sort);
    if (id === undefined) throw new TypeError(`${caller}: expected a sort of this solver`);
    const node = this.formulas.sorts.all[id];
    if (node.kind === 'datatype' && !node.symbol.definition && !declaring?.includes(node.symbol)) {
      throw new TypeError(`${caller}: ${node.name} can only be a field until it is declared`);
    }
    return node;
  }

  expression<S extends string>(term: number, name?: string): Expression<S> {
    const { expressions } = this;
    while (expressions.length <= term) expressions.push(undefined);
    expressions[term] ??= new Term(term, this.sort(this.formulas.sort(term)), name);
    return expressions[term] as Expression<S>;
  }

  term(caller: string, expression: Expression, expected?: SortNode): number {
    const term = Term.numberOf(expression);
    if (term === NONE || this.expressions[term] !== expression) {
      throw new TypeError(`${caller}: expected an expression of this solver`);
    }
    if (!expected || this.formulas.sort(term) === expected) return term;
    const found = expression.sort.name;
    throw new TypeError(`${caller}: expected a term of sort ${expected.name}, not ${found}`);
  }

  /** Terms that must all have one sort, which is the first one's unless it is given. */
  alike(caller: string, expressions: readonly Expression[], sort?: SortNode): number[] {
    const terms = new Array<number>(expressions.length);
    for (let i = 0; i < terms.length; i++) {
      terms[i] = this.term(caller, expressions[i], sort);
      sort ??= this.formulas.sort(terms[0]);
    }
    return terms;
  }
}
