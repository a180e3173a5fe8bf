import { NONE } from '@equiv/union-find/kernel';
import { NO_SORTS } from '../../logic/vocabulary.js';
import type { Parameter } from '../elaborator.js';
import type { State } from '../state.js';
import { LIST } from '../syntax.js';
import { type Command, type Commands, command } from './command.js';

function declareSort({ syntax, signature }: State, [name, arity]: number[]): void {
  signature.sorts.declare(name, arity === undefined ? 0 : syntax.numeral(arity), 'uninterpreted');
}

function defineSort({ syntax, signature }: State, [name, parameters, body]: number[]): void {
  signature.sorts.define(name, syntax.list(parameters, '(NAME ...)'), body);
}

function addConstant({ signature, context }: State, name: number, sort: number): void {
  const range = signature.sorts.read(sort);
  signature.add(name, 'declared', NO_SORTS, range, context.formulas.constant(range), NONE);
}

function declareFunction(state: State, args: number[]): void {
  const { syntax, signature, context } = state;
  if (args[2] === args[1] + 1 && syntax.kind(args[1]) === LIST) {
    addConstant(state, args[0], args[2]);
    return;
  }
  const [name, sorts, sort] = args;
  const domain = syntax.list(sorts, '(SORT ...)').map((item) => signature.sorts.read(item));
  const range = signature.sorts.read(sort);
  signature.add(name, 'declared', domain, range, NONE, context.formulas.vocabulary.newOperator());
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

const RECURSIVE: Command = command('', 0, Infinity, ({ syntax }) =>
  syntax.fail(1, 'recursive definitions are not supported'),
);

/** The commands that bring sorts and functions into scope. */
export const declarations: Commands = {
  'declare-sort': command('NAME ARITY', 1, 2, declareSort),
  'define-sort': command('NAME (NAME ...) SORT', 3, 3, defineSort),
  'declare-const': command('NAME SORT', 2, 2, (state, args) =>
    addConstant(state, args[0], args[1]),
  ),
  'declare-fun': command('NAME (SORT ...) SORT', 3, 3, declareFunction),
  'define-const': command('NAME SORT TERM', 3, 3, defineConstant),
  'define-fun': command('NAME ((NAME SORT) ...) SORT TERM', 4, 4, defineFunction),
  'define-fun-rec': RECURSIVE,
  'define-funs-rec': RECURSIVE,
};
