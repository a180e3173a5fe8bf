import { NONE } from '@equiv/congruence/engine';
import type { Parameter } from '../elaborator.js';
import { NO_SORTS } from '../signature.js';
import type { State } from '../state.js';
import { type Command, type Commands, command } from './command.js';

function declareSort({ syntax, signature }: State, [name, arity]: number[]): void {
  signature.sorts.declare(name, arity === undefined ? 0 : syntax.numeral(arity));
}

function defineSort({ syntax, signature }: State, [name, parameters, body]: number[]): void {
  signature.sorts.define(name, syntax.list(parameters, '(NAME ...)'), body);
}

function declareConstant({ signature, context }: State, [name, sort]: number[]): void {
  const range = signature.sorts.read(sort);
  signature.add(name, 'declared', NO_SORTS, range, context.formulas.constant(range), NONE);
}

function declareFunction(state: State, [name, sorts, sort]: number[]): void {
  const { syntax, signature, context } = state;
  const domain = syntax.list(sorts, '(SORT ...)').map((item) => signature.sorts.read(item));
  if (domain.length === 0) {
    declareConstant(state, [name, sort]);
    return;
  }
  const range = signature.sorts.read(sort);
  signature.add(name, 'declared', domain, range, NONE, context.formulas.newOperator());
}

function defineConstant({ signature, elaborator }: State, [name, sort, body]: number[]): void {
  const range = signature.sorts.read(sort);
  signature.add(name, 'defined', NO_SORTS, range, elaborator.read(body, range), NONE);
}

function defineFunction(state: State, [name, pairs, sort, body]: number[]): void {
  const { syntax, signature, elaborator } = state;
  const parameters = syntax.list(pairs, '((NAME SORT) ...)').map((pair, index): Parameter => {
    const [item, sortItem] = syntax.list(pair, '(NAME SORT)', 2, 2);
    return [item, elaborator.applier.expander.parameter(index, signature.sorts.read(sortItem))];
  });
  const domain = parameters.map(([, parameter]) => state.context.formulas.sort(parameter));
  const range = signature.sorts.read(sort);
  signature.add(name, 'defined', domain, range, elaborator.read(body, range, parameters), NONE);
}

function outsideLogic(what: string): Command {
  return command('', 0, Infinity, ({ syntax }) => syntax.fail(1, `${what} are outside QF_UF`));
}

/** The commands that bring sorts and functions into scope. */
export const declarations: Commands = {
  'declare-sort': command('NAME ARITY', 1, 2, declareSort),
  'define-sort': command('NAME (NAME ...) SORT', 3, 3, defineSort),
  'declare-const': command('NAME SORT', 2, 2, declareConstant),
  'declare-fun': command('NAME (SORT ...) SORT', 3, 3, declareFunction),
  'define-const': command('NAME SORT TERM', 3, 3, defineConstant),
  'define-fun': command('NAME ((NAME SORT) ...) SORT TERM', 4, 4, defineFunction),
  'define-fun-rec': outsideLogic('recursive definitions'),
  'define-funs-rec': outsideLogic('recursive definitions'),
  'declare-datatype': outsideLogic('datatypes'),
  'declare-datatypes': outsideLogic('datatypes'),
};
