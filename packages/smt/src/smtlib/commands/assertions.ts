import { BOOL } from '../../logic/sorts.js';
import type { State } from '../state.js';
import { type Commands, command } from './command.js';

function levels({ syntax }: State, item: number | undefined): number {
  return item === undefined ? 1 : syntax.numeral(item);
}

/** The commands that change the assertion stack. */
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
    const { depth, syntax } = state;
    if (count > depth) syntax.fail(item ?? 0, `cannot pop ${count} of ${depth} pushed levels`);
    state.pop(count);
  }),
  'reset-assertions': command('', 0, 0, (state) => state.resetAssertions()),
};
