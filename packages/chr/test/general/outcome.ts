import { compound, formatTerm, list, variable } from '@equiv/terms';
import { load, PrologError } from '../../src/index.js';

/** Terms as text, with their variables named A, B, C, ... in the order they appear. */
export function canonical(terms) {
  const names = new Map();
  const rename = (term) => {
    if (term.kind === 'compound') return compound(term.name, term.args.map(rename));
    if (term.kind !== 'variable') return term;
    if (term.name === '_' || !names.has(term.name)) names.set(term.name, `V${names.size}`);
    return variable(names.get(term.name));
  };
  return terms.map((term) => formatTerm(rename(term)));
}

/** What a goal did, in a form that does not depend on the names of fresh variables. */
export function describeOutcome(status, bindings, store, output) {
  const [first, values, ...constraints] = canonical([status, list(bindings), ...store]);
  return {
    status: first,
    bindings: values,
    store: constraints,
    output: output.replace(/\b_G?\d+/g, '_'),
  };
}

/** Runs a goal on a new solver, to its first solution. */
export function outcome(loaded, goal, options = {}) {
  let output = '';
  const solver = loaded.createSolver({
    ...options,
    onOutput: (text) => {
      output += text;
    },
  });
  const atom = (name) => ({ kind: 'atom', name });
  output = '';
  try {
    for (const { bindings, store } of solver.$answers(goal)) {
      return describeOutcome(atom('true'), Object.values(bindings), store, output);
    }
    return describeOutcome(atom('false'), [], [], output);
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    const { term } = error;
    return describeOutcome(
      term.name === 'error' ? term.args[0] : compound('ball', [term]),
      [],
      [],
      output,
    );
  }
}

export function solverFor(text, options = {}) {
  return load(`:- use_module(library(chr)).\n${text}`).createSolver(options);
}

/** The store, oldest first, as text. */
export function storeOf(solver) {
  return solver.$snapshot().map((term) => solver.$format(term));
}
