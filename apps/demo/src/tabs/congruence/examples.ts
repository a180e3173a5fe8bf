import type { Example } from '../../tab.js';
import core from './scripts/core.smt2?raw';
import model from './scripts/model.smt2?raw';

/** The tab's input. `mode` is `equations` or `smt`. */
export type Fields = Readonly<Record<'mode' | 'problem' | 'script', string>>;

const base: Fields = {
  mode: 'equations',
  problem: `% Facts
mother(ann) = eve.
mother(bob) = mother(ann).
home(eve) = york.
home(ann) = leeds.
york \\= leeds.

% Goals
?- home(mother(bob)) = york.
?- ann \\= eve.
?- ann = bob.`,
  script: core,
};

const cycles = `% Cycles of three and of five leave a fixed point.
f(f(f(a))) = a.
f(f(f(f(f(a))))) = a.

?- f(a) = a.`;

const contradiction = `% These facts cannot all be true.
x = y.
f(x) = a.
g(f(y)) = b.
c = d.
g(a) \\= b.`;

export const examples: readonly Example<Fields>[] = [
  { name: 'Three goals', input: base },
  { name: 'Cycles', input: { ...base, problem: cycles } },
  { name: 'A contradiction', input: { ...base, problem: contradiction } },
  { name: 'SMT: a core', input: { ...base, mode: 'smt' } },
  { name: 'SMT: a model', input: { ...base, mode: 'smt', script: model } },
];
