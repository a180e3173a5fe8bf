import { BOOL } from '../../logic/sorts.js';
import type { State } from '../state.js';
import { type Commands, command } from './command.js';

function check(state: State, items: readonly number[]): string {
  const { context, settings, syntax, options } = state;
  const timeout = Math.min(settings.timeout || Infinity, options.timeout ?? Infinity);
  state.answer = undefined;
  const tracksNames = settings['produce-unsat-cores'];
  const conflicts = settings['reproducible-resource-limit'] || Infinity;
  const verdict = context.check({
    assumptions: items.map((item) => state.elaborator.read(item, BOOL)),
    tracksNames,
    deadline: Math.min(Date.now() + timeout, options.deadline ?? Infinity),
    conflicts,
  });
  // What refutes some of the assertions refutes them all, but a model of some proves nothing.
  const doubtful = verdict.incomplete || (verdict.status === 'sat' && state.incomplete);
  const limit = context.statistics.conflicts >= conflicts ? 'resourceout' : 'timeout';
  state.answer = {
    ...verdict,
    status: doubtful ? 'unknown' : verdict.status,
    reasonUnknown: doubtful ? 'incomplete' : limit,
    blamed: verdict.assumptions.map((index) => syntax.print(items[index])),
    tracksNames,
  };
  return state.answer.status;
}

function levels({ syntax }: State, item: number | undefined): number {
  return item === undefined ? 1 : syntax.numeral(item);
}

/** The commands that change or check the assertion stack. */
export const assertions: Commands = {
  assert: command('TERM', 1, 1, (state, args) => {
    const { context, elaborator } = state;
    const item = args[0];
    const formula = elaborator.read(item, BOOL);
    if (state.settings['produce-assertions']) state.assertionTexts.push(state.syntax.print(item));
    context.assert(formula, elaborator.label);
    state.answer = undefined;
  }),
  push: command('NUMERAL', 0, 1, (state, [item]) => {
    const count = levels(state, item);
    if (!Number.isSafeInteger(state.depth + count)) state.syntax.fail(0, 'too many levels');
    state.push(count);
  }),
  pop: command('NUMERAL', 0, 1, (state, [item]) => {
    const count = levels(state, item);
    const { depth } = state;
    if (count > depth)
      state.syntax.fail(item ?? 0, `cannot pop ${count} of ${depth} pushed levels`);
    state.pop(count);
  }),
  'reset-assertions': command('', 0, 0, (state) => state.resetAssertions()),
  // z3 takes assumptions here too.
  'check-sat': command('', 0, Infinity, check),
  'check-sat-assuming': command('(TERM ...)', 1, 1, (state, [list]) =>
    check(state, state.syntax.list(list, '(TERM ...)')),
  ),
};
