import { BOOL } from '../../logic/sorts.js';
import { changesFor, type Settings } from '../options.js';
import type { State } from '../state.js';
import { KEYWORD, LIST, NUMBER, type Syntax } from '../syntax.js';
import { type Commands, command } from './command.js';
import { modelText } from './queries.js';

/** About what a conflict costs z3 on small problems, in the units of its `rlimit`. */
export const RLIMIT_PER_CONFLICT = 100;

function check(state: State, items: readonly number[], settings = state.settings): string {
  const { context, syntax, options } = state;
  const timeout = Math.min(settings.timeout || Infinity, options.timeout ?? Infinity);
  state.collector.collect(state);
  const tracksNames = settings['produce-unsat-cores'];
  const conflicts = Math.min(
    settings['reproducible-resource-limit'] || Infinity,
    Math.ceil(settings.rlimit / RLIMIT_PER_CONFLICT) || Infinity,
    settings['max-conflicts'] + 1,
  );
  const verdict = context.check({
    assumptions: items.map((item) => state.elaborator.read(item, BOOL)),
    tracksNames,
    minimal: settings['minimal-unsat-cores'],
    seed: settings['random-seed'],
    deadline: Math.min(Date.now() + timeout, options.deadline ?? Infinity),
    conflicts,
  });
  // What refutes some of the assertions refutes them all, but a model of some proves nothing.
  const doubtful = verdict.incomplete || (verdict.status === 'sat' && state.droppedAt < Infinity);
  const status = doubtful ? 'unknown' : verdict.status;
  const limit = context.statistics.conflicts >= conflicts ? 'resourceout' : 'timeout';
  state.answer = {
    status,
    core: verdict.core,
    blamed: verdict.assumptions.map((index) => syntax.print(items[index])),
    reasonUnknown: doubtful ? 'incomplete' : limit,
    tracksNames,
  };
  const dumps = status === 'sat' && settings['dump-models'] && settings['produce-models'];
  return dumps ? `sat\n${modelText(state)}` : status;
}

/** Sets the parameters of a tactic, which are z3's options without their module. */
function setParameters(syntax: Syntax, settings: Settings, items: readonly number[]): void {
  for (let at = 0; at < items.length; at += 2) {
    const name = syntax.keyword(items[at]).slice(1);
    const value = items[at + 1] ?? syntax.fail(items[at], `expected a value after :${name}`);
    const refuse = (expected: string): never => syntax.fail(value, `expected ${expected}`);
    const changes = changesFor(name, syntax.print(value), true, refuse);
    // Any other parameter steers one of z3's many steps, unless it is a limit or prints.
    if (!changes && /^(?:max.memory|print|produce|proof)/.test(name)) {
      syntax.fail(items[at], `the parameter ${syntax.describe(items[at])} is not supported`);
    }
    Object.assign(settings, changes);
  }
}

/** There is one way to search here. Of a tactic, only the parameters of its last step count. */
function checkUsing(state: State, [tactic, ...parameters]: number[]): string {
  const { syntax } = state;
  const settings = { ...state.settings };
  setParameters(syntax, settings, parameters);
  let step = tactic;
  while (syntax.kind(step) === LIST) {
    const [, first, ...rest] = syntax.list(step, '(COMBINATOR TACTIC ...)', 2);
    const isTimed = syntax.head(step) === 'try-for';
    const hasParameters = syntax.kind(rest[0] ?? first) === KEYWORD;
    if (isTimed) {
      const limit = syntax.numeral(syntax.list(step, '(try-for TACTIC MILLISECONDS)', 3, 3)[2]);
      settings.timeout = Math.min(settings.timeout || Infinity, limit);
    } else if (hasParameters) setParameters(syntax, settings, rest);
    // Anything else that follows the first tactic is another, or the count of a `repeat`.
    const last = rest.at(-1) ?? first;
    step = hasParameters || syntax.kind(last) === NUMBER ? first : last;
  }
  syntax.symbol(step);
  return check(state, [], settings);
}

/** The commands that decide the assertions. */
export const checks: Commands = {
  // z3 takes assumptions here too.
  'check-sat': command('', 0, Infinity, check),
  'check-sat-assuming': command('(TERM ...)', 1, 1, (state, [list]) =>
    check(state, state.syntax.list(list, '(TERM ...)')),
  ),
  'check-sat-using': command('TACTIC :KEYWORD VALUE ...', 1, Infinity, checkUsing),
};
