import { type Formulas, TRUE } from '../logic/formulas.js';
import { parseRational } from '../logic/rational.js';
import type { Interpretation } from '../model/interpretation.js';
import type { Datum } from '../model/values.js';
import type { Expression, Handles, Sort, Uninterpreted } from './handles.js';
import type { Value } from './names.js';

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
  /** The number of values of a sort, which for a theory's may be `Infinity`. */
  size(sort: Sort): number;
}

function publish(formulas: Formulas, value: number, datum: Datum, parts: unknown[]): unknown {
  const { sort, head } = datum;
  switch (sort.kind) {
    case 'bool':
      return value === TRUE;
    case 'uninterpreted':
      return head;
    case 'real':
      return Object.freeze(parseRational(head as string));
    case 'array': {
      const entries = [];
      for (let i = 1; i < parts.length; i += 2) entries.push(Object.freeze(parts.slice(i, i + 2)));
      return Object.freeze({ entries: Object.freeze(entries), otherwise: parts[0] });
    }
    case 'datatype': {
      const { name, fields } = formulas.sorts.variants(sort)[head as number];
      const values = Object.fromEntries(fields.map((field, i) => [field.name, parts[i]]));
      return Object.freeze({ name, fields: Object.freeze(values) });
    }
    default:
      return BigInt(head);
  }
}

/** @param interpret Gives the interpretation, the same one each time. */
export function modelOf(handles: Handles, interpret: () => Interpretation): Model {
  const { formulas } = handles;
  let published: Map<number, unknown> | undefined;
  const show = <S extends string>(root: number): Value<S> => {
    const { values } = interpret();
    const datum = values.datum(root);
    // Objects are kept, so that equal values are the same one.
    const { kind } = datum.sort;
    if (kind !== 'real' && kind !== 'array' && kind !== 'datatype')
      return publish(formulas, root, datum, []) as Value<S>;
    published ??= new Map();
    return values.fold(root, published, (value, parts) =>
      publish(formulas, value, values.datum(value), parts),
    ) as Value<S>;
  };
  return {
    value: (expression) => show(interpret().evaluate(handles.term('value', expression))),
    table(uninterpreted) {
      const declaration = handles.declarations.get(uninterpreted);
      if (!declaration) throw new TypeError('table: expected a function of this solver');
      const rows = interpret()
        .rows(declaration)
        .map(({ args, value }) => ({ args: args.map(show), value: show(value) }));
      return { rows, otherwise: show(interpret().supply.any(declaration.range)) } as never;
    },
    size(sort) {
      const node = handles.sortNode('size', sort);
      if (node.kind !== 'uninterpreted') return formulas.shapes.of(node).size;
      return Math.max(interpret().values.universe(node).length, 1);
    },
  };
}
