import type { Engine } from '../../engine.js';
import { BOOL } from '../../logic/sorts.js';
import { ModelPrinter } from '../model-printer.js';
import type { Settings } from '../options.js';
import type { Answer, State } from '../state.js';
import { quoteString, quoteSymbol } from '../syntax.js';
import { type Commands, command } from './command.js';

function expectOption({ settings, syntax }: State, option: keyof Settings): void {
  if (!settings[option]) syntax.fail(1, `${syntax.text(1)} needs (set-option :${option} true)`);
}

function answerOf(state: State, status: Answer['status'], option: keyof Settings): Answer {
  const { answer, syntax } = state;
  expectOption(state, option);
  if (answer?.status === status) return answer;
  const cause = answer
    ? `the last check answered ${answer.status}`
    : 'these assertions have not been checked';
  return syntax.fail(1, `${syntax.text(1)} needs the answer ${status}, but ${cause}`);
}

function modelOf(state: State, option: keyof Settings): ModelPrinter {
  const answer = answerOf(state, 'sat', option);
  answer.model ??= new ModelPrinter(state, (state.context.engine as Engine).interpret());
  return answer.model;
}

/** The values of some terms, which may mention the abstract values written so far. */
function valuesOf(state: State, items: readonly number[]): string[] {
  const { elaborator } = state;
  const model = modelOf(state, 'produce-models');
  elaborator.applier.abstractValue = (name) => model.constantFor(name);
  try {
    return items.map((item) => model.term(elaborator.read(item)));
  } finally {
    elaborator.applier.abstractValue = undefined;
  }
}

const inline = (items: readonly string[]): string => `(${items.join(' ')})`;
const block = (items: readonly string[]): string =>
  `(${items.map((item) => `\n  ${item}`).join('')}\n)`;

export function modelText(state: State): string {
  const model = modelOf(state, 'produce-models');
  const declared = state.signature.bindings.filter(({ origin }) => origin === 'declared');
  if (!state.settings['model.v2']) return block(model.model(declared));
  return quoteString(declared.map((binding) => model.arrows(binding)).join('\n'));
}

/** The commands that inspect assertions, models and cores. */
export const queries: Commands = {
  'get-model': command('', 0, 0, modelText),
  'get-value': command('(TERM ...)', 1, 1, (state, [list]) => {
    const items = state.syntax.list(list, '(TERM ...)', 1);
    const values = valuesOf(state, items);
    return inline(items.map((item, i) => inline([state.syntax.print(item), values[i]])));
  }),
  // z3's command. A model here gives every term a value, so there is nothing to complete.
  eval: command('TERM :completion BOOL', 1, 3, (state, [item, option, value]) => {
    const { syntax } = state;
    const isKnown = option === undefined || (syntax.text(option) === ':completion' && value);
    if (!isKnown) syntax.fail(option, 'expected :completion BOOL');
    return valuesOf(state, [item])[0];
  }),
  'get-assignment': command('', 0, 0, (state) => {
    const model = modelOf(state, 'produce-assignments');
    const named = state.signature.bindings.filter(
      ({ origin, range }) => origin === 'named' && range === BOOL,
    );
    return inline(
      named.map(({ word, body }) => inline([quoteSymbol(word.text), model.term(body)])),
    );
  }),
  'get-unsat-core': command('', 0, 0, (state) => {
    const { core, blamed, tracksNames } = answerOf(state, 'unsat', 'produce-unsat-cores');
    if (!tracksNames) state.syntax.fail(1, ':produce-unsat-cores must be set before the check');
    return inline([...new Set([...core.map(quoteSymbol), ...(state.likeZ3 ? blamed : [])])]);
  }),
  'get-unsat-assumptions': command('', 0, 0, (state) =>
    inline(answerOf(state, 'unsat', 'produce-unsat-assumptions').blamed),
  ),
  'get-assertions': command('', 0, 0, (state) => {
    expectOption(state, 'produce-assertions');
    return block(state.assertionTexts);
  }),
  'get-proof': command('', 0, 0, () => 'unsupported'),
};
