// The theories' functions for the reference evaluator. A value is its text in one fixed spelling.

import { parse, print } from './reference.js';
import { DATATYPES } from './theory-scripts.js';

const FINITE = new Map(
  Object.entries({
    Bool: [true, false],
    Unit: ['unit'],
    Light: ['red', 'amber', 'green'],
    '(_ BitVec 1)': ['(_ bv0 1)', '(_ bv1 1)'],
    '(_ BitVec 2)': [0, 1, 2, 3].map((n) => `(_ bv${n} 2)`),
  }),
);
FINITE.set(
  'Signal',
  [true, false].flatMap((lit) => FINITE.get('Light').map((light) => `(signal ${lit} ${light})`)),
);
FINITE.set(
  '(Array Bool Bool)',
  [true, false].flatMap((a) =>
    [true, false].map((b) => array('(Array Bool Bool)', a, new Map([[false, b]]))),
  ),
);

const revive = (tree) => ({ true: true, false: false })[tree] ?? print(tree);

function array(sort, otherwise, entries) {
  const all = FINITE.get(print(parse(sort)[0][1]));
  const at = (index) => entries.get(index) ?? otherwise;
  const usual = all ? at(all[0]) : otherwise;
  return (all ?? [...entries.keys()].sort())
    .filter((index) => at(index) !== usual)
    .reduce(
      (text, index) => `(store ${text} ${index} ${at(index)})`,
      `((as const ${sort}) ${usual})`,
    );
}

function unpack(text) {
  const entries = new Map();
  let [tree] = parse(text);
  for (; tree[0] === 'store'; tree = tree[1]) entries.set(revive(tree[2]), revive(tree[3]));
  return { sort: print(tree[0][2]), otherwise: revive(tree[1]), entries };
}

const real = (n) => (n < 0 ? `(- ${real(-n)})` : n.toFixed(3));
const numberOf = (text) => Number(text.replace(/[() ]/g, ''));
const makerOf = (value) => /^(?:\(as |\()?([^\s()]+)/.exec(value)[1];

/** The value of a term that is no plain application, or `undefined`. */
export function evaluateSpecial(term, evaluate) {
  if (typeof term === 'string') {
    if (term[0] === '#') {
      return `(_ bv${BigInt(`0${term.slice(1)}`)} ${(term.length - 2) * (term[1] === 'x' ? 4 : 1)})`;
    }
    if (/^\d/.test(term)) return term.includes('.') ? real(Number(term)) : term;
    return undefined;
  }
  const [head, subject, cases] = term;
  if (head === '_' || (head === 'as' && /^(nil|none|@.*)$/.test(subject))) return print(term);
  if (head[1] === 'const') return array(print(head[2]), evaluate(subject), new Map());
  if (head[1] === 'is') return makerOf(evaluate(subject)) === head[2];
  if (head !== 'match') return undefined;
  const value = evaluate(subject);
  const [[[name, ...names], body], [, otherwise]] = cases;
  if (makerOf(value) !== name) return evaluate(otherwise);
  const [, ...fields] = parse(value)[0];
  return evaluate(
    body,
    names.map((variable, i) => [variable, revive(fields[i])]),
  );
}

/** @param ask Gives the value of a selector on another constructor, which no model lists. */
export function theoryFunctions(ask) {
  const functions = new Map(
    Object.entries({
      '-': ([n]) => (n.includes('.') ? real(-numberOf(n)) : `(- ${n})`),
      '/': ([n, d]) => real(numberOf(n) / numberOf(d)),
      select([text, index]) {
        const { otherwise, entries } = unpack(text);
        return entries.get(index) ?? otherwise;
      },
      store([text, index, element]) {
        const { sort, otherwise, entries } = unpack(text);
        return array(sort, otherwise, entries.set(index, element));
      },
    }),
  );
  for (const [name, ...fields] of [...DATATYPES.values()].flat()) {
    functions.set(name, (args) => (args.length > 0 ? `(${name} ${args.join(' ')})` : name));
    for (const [i, [selector]] of fields.entries()) {
      functions.set(selector, ([value]) =>
        makerOf(value) === name ? revive(parse(value)[0][i + 1]) : ask(`(${selector} ${value})`),
      );
    }
  }
  return functions;
}
