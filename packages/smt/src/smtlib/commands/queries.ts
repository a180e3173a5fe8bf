import { BOOL } from '../../logic/sorts.js';
import { ModelPrinter } from '../model-printer.js';
import type { Settings } from '../options.js';
import type { Answer, State } from '../state.js';
import { quoteSymbol } from '../syntax.js';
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
  answer.model ??= new ModelPrinter(state.context.formulas, state.context.interpret());
  return answer.model;
}

const inline = (items: readonly string[]): string => `(${items.join(' ')})`;
const block = (items: readonly string[]): string =>
  `(${items.map((item) => `\n  ${item}`).join('')}\n)`;

/** The commands that inspect assertions, models and cores. */
export const queries: Commands = {
  'get-model': command('', 0, 0, (state) => {
    const model = modelOf(state, 'produce-models');
    const declared = state.signature.bindings.filter(({ origin }) => origin === 'declared');
    return block(declared.map((binding) => model.definition(binding)));
  }),
  'get-value': command('(TERM ...)', 1, 1, (state, [list]) => {
    const { syntax, elaborator } = state;
    const items = syntax.list(list, '(TERM ...)', 1);
    const model = modelOf(state, 'produce-models');
    elaborator.applier.abstractValue = (name) => model.constantFor(name);
    try {
      return inline(
        items.map((item) => inline([syntax.print(item), model.term(elaborator.read(item))])),
      );
    } finally {
      elaborator.applier.abstractValue = undefined;
    }
  }),
  'get-assignment': command('', 0, 0, (state) => {
    const model = modelOf(state, 'produce-assignments');
    const named = state.signature.bindings.filter(
      ({ origin, range }) => origin === 'named' && range === BOOL,
    );
    return inline(named.map(({ name, body }) => inline([quoteSymbol(name), model.term(body)])));
  }),
  'get-unsat-core': command('', 0, 0, (state) => {
    const { core, blamed, tracksNames } = answerOf(state, 'unsat', 'produce-unsat-cores');
    if (!tracksNames) state.syntax.fail(1, ':produce-unsat-cores must be set before the check');
    return inline([...new Set([...core.map(quoteSymbol), ...blamed])]);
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
