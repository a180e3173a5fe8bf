import type { Formulas } from '../logic/formulas.js';
import { BOOL, type SortNode, type SortSymbol } from '../logic/sorts.js';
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

/** Translates between what users hold and a solver's insides, and refuses another solver's. */
export class Handles {
  readonly declarations = new WeakMap<object, Declaration>();
  private readonly sortNodes = new Map<Sort, SortNode>();
  private readonly sorts = new Map<SortNode, Sort>();
  private readonly terms = new Map<Expression, number>();
  private readonly expressions = new Map<number, Expression>();

  constructor(private readonly formulas: Formulas) {}

  sort<S extends string>(node: SortNode): Sort<S> {
    let sort = this.sorts.get(node);
    if (!sort) {
      sort = Object.freeze({ kind: 'sort', name: node.name });
      this.sorts.set(node, sort);
      this.sortNodes.set(sort, node);
    }
    return sort as Sort<S>;
  }

  /** @param declaring The datatypes that may be mentioned though they have no constructors yet. */
  sortNode(caller: string, sort: Sort, declaring: readonly SortSymbol[] = []): SortNode {
    const node = this.sortNodes.get(sort);
    if (!node) throw new TypeError(`${caller}: expected a sort of this solver`);
    if (node.kind === 'datatype' && !node.symbol.definition && !declaring.includes(node.symbol)) {
      throw new TypeError(`${caller}: ${node.name} can only be a field until it is declared`);
    }
    return node;
  }

  expression<S extends string>(term: number, name?: string): Expression<S> {
    let expression = this.expressions.get(term);
    if (!expression) {
      const sort = this.sort(this.formulas.sort(term));
      expression = Object.freeze({ kind: 'expression', sort, name });
      this.expressions.set(term, expression);
      this.terms.set(expression, term);
    }
    return expression as Expression<S>;
  }

  term(caller: string, expression: Expression, expected?: SortNode): number {
    const term = this.terms.get(expression);
    if (term === undefined) throw new TypeError(`${caller}: expected an expression of this solver`);
    const sort = this.formulas.sort(term);
    if (expected && sort !== expected) {
      throw new TypeError(`${caller}: expected a term of sort ${expected.name}, not ${sort.name}`);
    }
    return term;
  }

  formulaList(caller: string, formulas: readonly Formula[]): number[] {
    return formulas.map((formula) => this.term(caller, formula, BOOL));
  }

  /** Terms that must all have one sort. */
  alike(caller: string, expressions: readonly Expression[]): number[] {
    if (expressions.length === 0) return [];
    const sort = this.formulas.sort(this.term(caller, expressions[0]));
    return expressions.map((expression) => this.term(caller, expression, sort));
  }
}
