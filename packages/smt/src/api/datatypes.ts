import type { SortNode, SortSymbol, Variant } from '../logic/sorts.js';
import type { Constructor } from '../logic/vocabulary.js';
import type { Expression, Formula, Handles, Sort } from './handles.js';
import type { DatatypeValue, Named } from './names.js';

/** The constructors of a datatype by name, each with the sorts of its fields by name. */
export type Variants = Readonly<Record<string, Readonly<Record<string, Sort>>>>;

/** The sort of the datatype called `Name`. */
export type DatatypeSort<Name extends string> = Sort<Named<Name, DatatypeValue>>;

/** A term for each field of a constructor. */
export type Fields<F extends Variants[string]> = {
  readonly [Field in keyof F]: Expression<F[Field]['name']>;
};

/** A declared datatype. Its members take the name of one of its constructors. */
export interface Datatype<Name extends string = string, V extends Variants = Variants> {
  readonly sort: DatatypeSort<Name>;
  /** The term that a constructor makes of some fields. */
  make<C extends keyof V & string>(
    name: C,
    ...fields: keyof V[C] extends never ? [] : [fields: Fields<V[C]>]
  ): Expression<Named<Name, DatatypeValue>>;
  /** That a constructor makes a term. */
  is(name: keyof V & string, term: Expression<Named<Name, DatatypeValue>>): Formula;
  /** The fields of a term. If another constructor makes it, they may be anything. */
  fields<C extends keyof V & string>(
    name: C,
    term: Expression<Named<Name, DatatypeValue>>,
  ): Fields<V[C]>;
  /** The term that the case for a term's constructor builds from its fields. */
  match<S extends string>(
    term: Expression<Named<Name, DatatypeValue>>,
    cases: { readonly [C in keyof V]: (fields: Fields<V[C]>) => Expression<S> },
  ): Expression<S>;
}

function entriesOf<T>(caller: string, what: string, record: Readonly<Record<string, T>>) {
  if (typeof record === 'object' && record !== null && !Array.isArray(record)) {
    return Object.entries(record);
  }
  throw new TypeError(`${caller}: expected an object of ${what}`);
}

/** Declares datatypes that may mention each other. `define` gets their sorts, in order. */
export function declareDatatypes(
  caller: string,
  handles: Handles,
  names: readonly string[],
  define: (...sorts: Sort[]) => readonly Variants[],
): Datatype[] {
  const { formulas } = handles;
  const group = names.map((name): SortSymbol => ({ name, arity: 0, kind: 'datatype' }));
  const nodes = group.map((symbol) => formulas.sorts.instance(symbol, []));
  const definitions = define(...nodes.map((node) => handles.sort(node)));
  if (!Array.isArray(definitions) || definitions.length !== names.length) {
    throw new TypeError(`${caller}: expected the constructors of ${names.length} datatypes`);
  }
  const variants = (definitions as Variants[]).map((definition) =>
    entriesOf(caller, 'constructors', definition).map(
      ([name, fields]): Variant => ({
        name,
        fields: entriesOf(caller, `the fields of ${name}`, fields).map(([field, sort]) => ({
          name: field,
          sort: handles.sortNode(caller, sort, group),
        })),
      }),
    ),
  );
  for (const [i, symbol] of group.entries()) {
    symbol.definition = { parameters: [], variants: variants[i] };
  }
  for (const symbol of group) {
    const fault = formulas.shapes.fault(symbol, group);
    if (!fault) continue;
    for (const member of group) delete member.definition;
    throw new RangeError(`${caller}: ${symbol.name} ${fault}`);
  }
  return nodes.map((node) => datatypeOf(handles, node));
}

function datatypeOf(handles: Handles, sort: SortNode): Datatype {
  const { formulas } = handles;
  const makers = formulas.vocabulary.constructors(sort);
  const byName = new Map(makers.map((maker) => [maker.name, maker]));
  const named = (caller: string, name: string): Constructor => {
    const maker = byName.get(name);
    if (!maker) throw new RangeError(`${caller}: ${sort.name} has no constructor ${name}`);
    return maker;
  };
  const fieldsOf = (maker: Constructor, term: number): Record<string, Expression> => {
    const terms = formulas.fields(maker, term);
    return Object.fromEntries(
      maker.selectors.map(({ name }, i) => [name, handles.expression(terms[i])]),
    );
  };
  return {
    sort: handles.sort(sort),
    make(name, fields: Readonly<Record<string, Expression>> = {}) {
      const maker = named('make', name);
      const given = new Map(entriesOf('make', 'fields', fields));
      const terms = maker.selectors.map(({ name: field, range }) => {
        const expression = given.get(field);
        given.delete(field);
        if (!expression) throw new TypeError(`make: ${name} needs the field ${field}`);
        return handles.term(`make: ${field}`, expression, range);
      });
      for (const field of given.keys()) throw new TypeError(`make: ${name} has no field ${field}`);
      return handles.expression(formulas.apply(maker, terms));
    },
    is: (name, term) =>
      handles.expression(formulas.is(named('is', name), handles.term('is', term, sort))),
    fields: (name, term) => fieldsOf(named('fields', name), handles.term('fields', term, sort)),
    match(expression, cases) {
      const term = handles.term('match', expression, sort);
      const builders = new Map(entriesOf('match', 'cases', cases));
      for (const name of builders.keys()) named('match', name);
      const bodies = makers.map((maker) => {
        const build = builders.get(maker.name);
        if (typeof build === 'function') return build(fieldsOf(maker, term));
        throw new TypeError(`match: expected a function for the case ${maker.name}`);
      });
      const choose = (otherwise: number, body: number, i: number): number =>
        formulas.ite(formulas.is(makers[i], term), body, otherwise);
      return handles.expression(handles.alike('match', bodies).reduceRight(choose));
    },
  };
}
