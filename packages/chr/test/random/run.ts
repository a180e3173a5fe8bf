// Takes a case's steps with a solver, and writes down all that a user could see.
import { compound, list } from '@equiv/terms';
import { canonical } from '../general/outcome.js';
import { referenceSolver } from '../reference/solver.js';
import { Unfit } from '../reference/terms.js';

const MOST_ANSWERS = 12;

const textOf = (terms) => canonical(terms).join(' ');

/** What an error says: first what the reference knows too, and then the rest. */
function describeError(error) {
  if (!/^(Prolog|Failure|Declaration|StepLimit)Error$/.test(error.name)) throw error;
  const { name, term, message } = error;
  const ball = term ? textOf([term.name === 'error' ? term.args[0] : term]) : '';
  // The built-in is named only if it was interpreted, and the rule only while its body is unfinished.
  return [
    `${name} ${ball}`,
    message.replace(/\b_G?\d+/g, '_').replace(/^\S+\/\d: |, in rule .*/g, ''),
  ];
}

/**
 * Gives a function that takes a step and describes it.
 * @param options for the solver; `onFire` and `onChange` say whether to listen
 */
export function stepper(createSolver, { onFire, onChange, ...options } = {}) {
  let seen = {};
  let polls = 0;
  let size = 0;
  const solver = createSolver({
    ...options,
    onOutput(text) {
      seen.output += text.replace(/\b_G?\d+/g, '_');
    },
    onProgress() {
      if (++polls > 2000) throw new Error('the call does not end');
    },
    ...(onFire && {
      onFire: ({ rule, kept, removed }) =>
        seen.firings.push(`${rule}: ${textOf([list(kept), list(removed)])}`),
    }),
    ...(onChange && {
      onChange(added, removed) {
        size += added.length - removed.length;
      },
    }),
  });
  const marks = [];
  const take = ({ mark, post, args, goal, all }) => {
    if (mark === 'open') marks.push(solver.$checkpoint());
    else if (mark && marks.length > 0) solver[`$${mark}`](marks.pop());
    else if (post) {
      // An argument that is left open is a new variable.
      const given = args.map((arg) => arg ?? solver.$variable());
      solver[post](...given);
      seen.answers.push(...given.flatMap((arg, i) => (args[i] === null ? `${arg.value}` : [])));
    }
    for (const { bindings, store } of goal ? solver.$answers(goal) : []) {
      const count = seen.answers.push(
        textOf([compound('answer', [list(Object.values(bindings))]), ...store]),
      );
      if (!all || count === MOST_ANSWERS) break;
    }
  };
  return (step) => {
    seen = { answers: [], output: '', firings: [], error: '', message: '' };
    polls = 0;
    try {
      take(step);
    } catch (error) {
      [seen.error, seen.message] = describeError(error);
    }
    const store = solver.$snapshot();
    if (onChange && size !== store.length) seen.error += `; onChange told of ${size} constraints`;
    return { ...seen, store: textOf(store) };
  };
}

/**
 * Runs a case on the reference, and gives the steps that are fit, each with what is `expected`. A
 * step that the reference has doubts about has none, and stands between marks that take it back.
 */
export function rehearse({ text, steps }, fuel = undefined) {
  let reference = {};
  const create = (options) => {
    reference = referenceSolver(text, options, fuel);
    return reference;
  };
  const take = stepper(create, { onFire: true });
  return steps.flatMap((step) => {
    const mark = reference.$checkpoint();
    let instead = [];
    try {
      const expected = take(step);
      if (!reference.$doubt()) return { ...step, expected };
      instead = [{ mark: 'open' }, step, { mark: 'rollback' }];
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
    }
    reference.$rollback(mark);
    return instead;
  });
}

/** The seeds of a test that takes this many by default. */
export function seeds(count) {
  const [first, scale] = [process.env.SEED, process.env.SCALE].map((text) => Number(text ?? 1));
  return Array.from({ length: count * scale }, (_, i) => first + i);
}
