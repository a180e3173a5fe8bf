// Terms from text. A group of their own, since they bring the reader into a bundle.
import { TermSyntaxError } from '@equiv/terms';
import { list, struct, type Term, Var } from '../../runtime/terms/terms.js';
import { type Builtin, type Builtins, solve } from '../builtin.js';
import type { Host } from '../host.js';
import { readTerm } from '../reading.js';
import { asAtom, asString, expectText, type Maker, syntaxError } from '../text.js';

function read(m: Host, text: Term, variables?: Map<string, Term>): Term {
  try {
    return readTerm(m, expectText(text), variables);
  } catch (error) {
    throw error instanceof TermSyntaxError ? syntaxError(error.reason) : error;
  }
}

function written(make: Maker): Builtin {
  return solve((m, term, text) =>
    text instanceof Var
      ? m.unify(text, make(m.engine.format(term, { numberVars: true })))
      : m.unify(term, read(m, text)),
  );
}

export const PARSING: Builtins = {
  'term_to_atom/2': written(asAtom),
  'term_string/2': written(asString),
  'atom_to_term/3': solve((m, text, term, bindings) => {
    const variables = new Map<string, Term>();
    const parsed = read(m, text, variables);
    const pairs = [...variables].map(([name, variable]) => struct('=', name, variable));
    return m.unify(term, parsed) && m.unify(bindings, list(pairs));
  }),
};
