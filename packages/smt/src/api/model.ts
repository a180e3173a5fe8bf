import { TRUE } from '../logic/formulas.js';
import { defaultValue, type Interpretation } from '../logic/interpretation.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import type { Expression, Handles, Sort, Uninterpreted } from './handles.js';

/** A boolean for a formula. The elements of any other sort are numbered from 0. */
export type Value<S extends string = string> = 'Bool' extends S
  ? S extends 'Bool'
    ? boolean
    : boolean | number
  : number;

/** What a function gives in a model. */
export interface Table<Domain extends readonly string[], Range extends string> {
  readonly rows: { args: { [I in keyof Domain]: Value<Domain[I]> }; value: Value<Range> }[];
  /** The value at all other arguments. */
  readonly otherwise: Value<Range>;
}

/** Values under which the assertions hold. It stays as it is when its solver moves on. */
export interface Model {
  /** The value of any term, even one built after the check. */
  value<S extends string>(expression: Expression<S>): Value<S>;
  /** The whole of a function. */
  table<Domain extends readonly string[], Range extends string>(
    uninterpreted: Uninterpreted<Domain, Range>,
  ): Table<Domain, Range>;
  /** The number of elements of a sort. */
  size(sort: Sort): number;
}

function publish<S extends string>(sort: SortNode, value: number): Value<S> {
  return (sort === BOOL ? value === TRUE : value >> 1) as Value<S>;
}

export function modelOf(handles: Handles, interpretation: Interpretation): Model {
  return {
    value(expression) {
      const value = interpretation.evaluate(handles.term('value', expression));
      return publish(handles.sortNode('value', expression.sort), value);
    },
    table<Domain extends readonly string[], Range extends string>(
      uninterpreted: Uninterpreted<Domain, Range>,
    ) {
      const declaration = handles.declarations.get(uninterpreted);
      if (!declaration) throw new TypeError('table: expected a function of this solver');
      const { domain, range } = declaration;
      const rows = interpretation.rows(declaration).map(({ args, value }) => ({
        args: args.map((arg, i) => publish(domain[i], arg)),
        value: publish(range, value),
      }));
      const table: unknown = { rows, otherwise: publish(range, defaultValue(range)) };
      return table as Table<Domain, Range>;
    },
    size: (sort) => interpretation.size(handles.sortNode('size', sort)),
  };
}
