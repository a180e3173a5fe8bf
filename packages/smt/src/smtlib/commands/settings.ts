import { REAL } from '../../logic/sorts.js';
import { isZ3Tuning, optionNamed, readSetting } from '../options.js';
import type { State } from '../state.js';
import { quoteString, STRING } from '../syntax.js';
import { type Commands, command } from './command.js';

function setOption(state: State, [keyword, item]: number[]): string | undefined {
  const { syntax, settings, context, signature } = state;
  const name = optionNamed(syntax.keyword(keyword), state.likeZ3);
  if (name === undefined) {
    return state.likeZ3 && isZ3Tuning(syntax.text(keyword)) ? undefined : 'unsupported';
  }
  if (item === undefined) syntax.fail(keyword, `expected a value after :${name}`);
  const value = readSetting(syntax, name, item);
  if (value === undefined) return 'unsupported';
  if (value !== settings[name]) {
    if (
      name === 'global-declarations' &&
      signature.sorts.names.length + signature.bindings.length > 0
    ) {
      syntax.fail(keyword, `:${name} must be set before any declaration`);
    }
    if (name === 'produce-assertions' && context.size > 0) {
      syntax.fail(keyword, `:${name} must be set before any assertion`);
    }
  }
  Object.assign(settings, { [name]: value });
  return undefined;
}

function getInfo({ syntax, context, answer, options, depth }: State, [item]: number[]): string {
  const flag = syntax.keyword(item);
  switch (flag) {
    case ':name':
      return '(:name "Equiv")';
    case ':version':
      return `(:version ${quoteString(options.version ?? 'unknown')})`;
    case ':authors':
      return '(:authors "The Equiv project")';
    case ':error-behavior':
      return '(:error-behavior continued-execution)';
    case ':assertion-stack-levels':
      return `(${flag} ${depth})`;
    case ':all-statistics': {
      const { conflicts, decisions, restarts } = context.statistics;
      return `(:conflicts ${conflicts} :decisions ${decisions} :restarts ${restarts})`;
    }
    case ':reason-unknown':
      if (answer?.status === 'unknown') return `(${flag} ${answer.reasonUnknown})`;
      return syntax.fail(item, 'the last check did not answer unknown');
    default:
      return 'unsupported';
  }
}

/** The commands about the script and the solver themselves. */
export const settings: Commands = {
  // Any logic is taken: what is not supported is refused where it is used.
  'set-logic': command('NAME', 1, 1, (state, [item]) => {
    if (state.logic !== undefined) state.syntax.fail(item, 'the logic is already set');
    state.logic = state.syntax.symbol(item);
    if (/[LN]RA|RDL/.test(state.logic)) state.elaborator.applier.literals.numerals = REAL;
  }),
  'set-option': command(':KEYWORD VALUE', 1, 2, setOption),
  'get-option': command(':KEYWORD', 1, 1, (state, [keyword]) => {
    const name = optionNamed(state.syntax.keyword(keyword), state.likeZ3);
    return name === undefined ? 'unsupported' : `${state.settings[name]}`;
  }),
  'set-info': command(':KEYWORD VALUE', 1, Infinity, ({ syntax }, [keyword]) => {
    syntax.keyword(keyword);
  }),
  'get-info': command(':KEYWORD', 1, 1, getInfo),
  echo: command('STRING', 1, 1, ({ syntax, likeZ3 }, [item]) => {
    if (syntax.kind(item) !== STRING) syntax.fail(item, 'expected a string');
    return likeZ3 ? syntax.text(item).slice(1, -1).replaceAll('""', '"') : syntax.text(item);
  }),
  // The interpreter acts on these two once it has answered.
  reset: command('', 0, 0, () => {}),
  exit: command('', 0, 0, () => {}),
};
