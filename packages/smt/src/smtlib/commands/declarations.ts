import { NONE } from '@equiv/congruence/engine';
import type { SortNode } from '../../logic/sorts.js';
import type { Parameter } from '../elaborator.js';
import type { State } from '../state.js';
import { type Commands, command } from './command.js';

const NO_SORTS: readonly SortNode[] = [];

function declare(state: State, name: number, domainItems: readonly number[], range: number): void {
  const { syntax, signature } = state;
  const { formulas } = state.context;
  const text = syntax.symbol(name);
  const domain =
    domainItems.length === 0 ? NO_SORTS : domainItems.map((item) => signature.sorts.read(item));
  const declaration = formulas.declare(text, domain, signature.sorts.read(range));
  signature.add(
    name,
    'declared',
    declaration,
    domain.length > 0 ? NONE : formulas.apply(declaration, []),
  );
}

function define(
  state: State,
  name: number,
  pairs: readonly number[],
  range: number,
  body: number,
): void {
  const { syntax, signature } = state;
  const { formulas } = state.context;
  const text = syntax.symbol(name);
  const parameters = pairs.map((pair): Parameter => {
    const [item, sort] = syntax.list(pair, '(NAME SORT)', 2, 2);
    const declaration = formulas.declare(syntax.symbol(item), NO_SORTS, signature.sorts.read(sort));
    return [item, formulas.apply(declaration, [])];
  });
  const constants = parameters.map(([, constant]) => constant);
  const domain = constants.map((constant) => formulas.sort(constant));
  const declaration = formulas.declare(text, domain, signature.sorts.read(range));
  const term = state.elaborator.read(body, declaration.range, parameters);
  signature.add(name, 'defined', declaration, term, constants);
}

const outsideLogic = (what: string) =>
  command('...', 0, Infinity, ({ syntax }) => syntax.fail(1, `${what} are outside QF_UF`));

/** The commands that bring sorts and functions into scope. */
export const declarations: Commands = {
  'declare-sort': command('NAME ARITY', 1, 2, ({ syntax, signature }, [name, arity]) =>
    signature.sorts.declare(name, arity === undefined ? 0 : syntax.numeral(arity)),
  ),
  'define-sort': command(
    'NAME (NAME ...) SORT',
    3,
    3,
    ({ syntax, signature }, [name, parameters, body]) =>
      signature.sorts.define(name, syntax.list(parameters, '(NAME ...)'), body),
  ),
  'declare-const': command('NAME SORT', 2, 2, (state, [name, sort]) =>
    declare(state, name, [], sort),
  ),
  'declare-fun': command('NAME (SORT ...) SORT', 3, 3, (state, [name, domain, range]) =>
    declare(state, name, state.syntax.list(domain, '(SORT ...)'), range),
  ),
  'define-const': command('NAME SORT TERM', 3, 3, (state, [name, sort, body]) =>
    define(state, name, [], sort, body),
  ),
  'define-fun': command(
    'NAME ((NAME SORT) ...) SORT TERM',
    4,
    4,
    (state, [name, pairs, range, body]) =>
      define(state, name, state.syntax.list(pairs, '((NAME SORT) ...)'), range, body),
  ),
  'define-fun-rec': outsideLogic('recursive definitions'),
  'define-funs-rec': outsideLogic('recursive definitions'),
  'declare-datatype': outsideLogic('datatypes'),
  'declare-datatypes': outsideLogic('datatypes'),
};
