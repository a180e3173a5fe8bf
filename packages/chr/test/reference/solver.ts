// The reference behind as much of a solver's interface as the tests use.
import { formatTerm, parseTerm } from '@equiv/terms';
import { Broken, Rules } from './rules.js';
import { Ball, instantiate, make, settled } from './terms.js';

const failure = (name, members) => Object.assign(new Error(name), { name }, members);

const termOf = (arg) => arg.term ?? instantiate(arg.kind ? arg : parseTerm(`${arg}`), new Map());

/** @param fuel how many goals and matches a call may try before it counts as unfit */
export function referenceSolver(text, { onOutput, onFire }, fuel = 15_000) {
  const rules = new Rules(text);
  const { prolog } = rules;
  prolog.onOutput = onOutput;
  rules.onFire = onFire;

  function* solve(goal) {
    const start = prolog.trail.length;
    prolog.fuel = fuel;
    try {
      yield* prolog.solve(goal);
    } catch (error) {
      prolog.undo(start);
      if (error instanceof Ball) throw failure('PrologError', { term: settled(error.term) });
      throw error instanceof Broken ? failure('DeclarationError') : error;
    }
  }

  const terms = (constraints) => constraints.map(({ term }) => settled(term));
  const methods = [...rules.program.constraints.keys()].map((id) => {
    const [name] = id.split('/');
    const post = (...args) => {
      const goal = make(name, ...args.map(termOf));
      if (solve(goal).next().done) throw failure('FailureError');
    };
    return [name, post];
  });
  return {
    ...Object.fromEntries(methods),
    *$answers(goal) {
      const variables = new Map();
      for (const _ of solve(instantiate(parseTerm(goal), variables))) {
        const bindings = [...variables].map(([name, term]) => [name, settled(term)]);
        yield { bindings: Object.fromEntries(bindings), store: terms(rules.listed()) };
      }
    },
    $variable: () => ({
      term: termOf('X'),
      get value() {
        const value = settled(this.term);
        return value.kind === 'variable' ? undefined : formatTerm(value);
      },
    }),
    $snapshot: () => terms(rules.store),
    $checkpoint: () => prolog.trail.length,
    $rollback(mark) {
      prolog.undo(mark);
      prolog.doubted = undefined;
    },
    $commit() {},
    /** Why the compiler may rightly differ in what was done since the last rollback, if it may. */
    $doubt: () => prolog.doubted,
  };
}
