import { NONE } from '@equiv/union-find/kernel';
import type { SortNode, SortSymbol, Variant } from '../../logic/sorts.js';
import type { State } from '../state.js';
import { LIST, type Syntax } from '../syntax.js';
import { type Commands, command } from './command.js';

/** One datatype of a command, as items. */
interface Draft {
  readonly name: number;
  readonly parameters: readonly number[];
  readonly variants: readonly number[];
}

/** The items of a constructor's name and of its fields. One without fields may omit its brackets. */
function partsOf(syntax: Syntax, variant: number): [name: number, fields: number[][]] {
  if (syntax.kind(variant) !== LIST) return [variant, []];
  const [name, ...fields] = syntax.list(variant, '(CONSTRUCTOR (SELECTOR SORT) ...)', 1);
  return [name, fields.map((field) => syntax.list(field, '(SELECTOR SORT)', 2, 2))];
}

function draft(syntax: Syntax, name: number, body: number): Draft {
  const expected = '((CONSTRUCTOR (SELECTOR SORT) ...) ...)';
  if (syntax.head(body) !== 'par') {
    return { name, parameters: [], variants: syntax.list(body, expected, 1) };
  }
  const [, names, variants] = syntax.list(body, `(par (NAME ...) ${expected})`, 3, 3);
  const parameters = syntax.list(names, '(NAME ...)', 1);
  return { name, parameters, variants: syntax.list(variants, expected, 1) };
}

/** @param implicit Whether a bare name of the group stands for it applied to the parameters. */
function declare(state: State, drafts: readonly Draft[], implicit: boolean): void {
  const { syntax, signature } = state;
  const { sorts, shapes } = state.context.formulas;
  const group = drafts.map(({ name, parameters }) =>
    signature.sorts.declare(name, parameters.length, 'datatype'),
  );
  for (const [i, { parameters: items, variants }] of drafts.entries()) {
    const locals = signature.sorts.parameters(items);
    const parameters = [...locals.values()];
    for (const [j, symbol] of implicit && items.length > 0 ? group.entries() : []) {
      locals.set(syntax.text(drafts[j].name), sorts.instance(symbol, parameters));
    }
    group[i].definition = { parameters, variants: readVariants(state, variants, locals) };
  }
  for (const [i, { name }] of drafts.entries()) {
    const fault = shapes.fault(group[i], group);
    if (fault) syntax.fail(name, `the datatype ${syntax.describe(name)} ${fault}`);
  }
  for (const [i, { variants }] of drafts.entries()) bindFunctions(state, group[i], variants);
}

function readVariants(
  { syntax, signature }: State,
  items: readonly number[],
  locals: ReadonlyMap<string, SortNode>,
): Variant[] {
  const [makers, selectors] = [new Set<string>(), new Set<string>()];
  const claim = (taken: Set<string>, item: number): string => {
    const name = syntax.symbol(item);
    if (taken.has(name)) syntax.fail(item, `${syntax.describe(item)} is already declared`);
    taken.add(name);
    return name;
  };
  return items.map((item) => {
    const [name, fields] = partsOf(syntax, item);
    return {
      name: claim(makers, name),
      fields: fields.map(([selector, sort]) => ({
        name: claim(selectors, selector),
        sort: signature.sorts.read(sort, locals),
      })),
    };
  });
}

function bindFunctions(state: State, symbol: SortSymbol, variants: readonly number[]): void {
  const { syntax, signature } = state;
  const { formulas } = state.context;
  const sort = formulas.sorts.instance(symbol, symbol.definition?.parameters ?? []);
  const origin = symbol.arity > 0 ? 'generic' : 'datatype';
  for (const maker of formulas.vocabulary.constructors(sort)) {
    const [name, fields] = partsOf(syntax, variants[maker.index]);
    const body = origin === 'datatype' && fields.length === 0 ? formulas.apply(maker, []) : NONE;
    signature.add(name, origin, maker.domain, sort, body, maker.operator);
    for (const { field, domain, range, operator } of maker.selectors) {
      signature.add(fields[field][0], origin, domain, range, NONE, operator);
    }
  }
}

function declareSeveral(state: State, [first, second]: number[]): void {
  const { syntax } = state;
  const heads = syntax.list(first, '((NAME ARITY) ...)');
  const bodies = syntax.list(second, '(DATATYPE ...)');
  // Before SMT-LIB 2.6, z3 took the parameters first, and then each name with its constructors.
  if (heads.every((head) => syntax.kind(head) !== LIST)) {
    const drafts = bodies.map((body) => {
      const [name, ...variants] = syntax.list(body, '(NAME CONSTRUCTOR ...)', 2);
      return { name, parameters: heads, variants };
    });
    declare(state, drafts, true);
    return;
  }
  if (heads.length !== bodies.length) {
    syntax.fail(second, `expected ${heads.length} lists of constructors, not ${bodies.length}`);
  }
  const drafts = heads.map((head, i) => {
    const [name, arity] = syntax.list(head, '(NAME ARITY)', 2, 2);
    const datatype = draft(syntax, name, bodies[i]);
    const count = datatype.parameters.length;
    if (syntax.numeral(arity) === count) return datatype;
    return syntax.fail(arity, `expected ${count}, the number of parameters`);
  });
  declare(state, drafts, false);
}

/** The commands that declare datatypes. */
export const datatypes: Commands = {
  'declare-datatype': command('NAME (CONSTRUCTOR ...)', 2, 2, (state, [name, body]) =>
    declare(state, [draft(state.syntax, name, body)], false),
  ),
  'declare-datatypes': command('((NAME ARITY) ...) (DATATYPE ...)', 2, 2, declareSeveral),
};
