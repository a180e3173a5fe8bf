import { chance, range } from './random-scripts.js';

export const DECLARATIONS = `(declare-sort U 0)
  (declare-datatypes ((Unit 0) (Light 0) (Digit 0))
    (((unit)) ((red) (amber) (green)) ((d0) (d1) (d2) (d3) (d4) (d5) (d6) (d7) (d8) (more (flag Bool)))))
  (declare-datatypes ((Signal 0)) (((signal (lit Bool) (shows Light)))))
  (declare-datatypes ((Nat 0)) (((zero) (succ (pred Nat)))))
  (declare-datatypes ((Lst 1)) ((par (T) ((nil) (cons (hd T) (tl (Lst T)))))))
  (declare-datatypes ((Opt 1)) ((par (T) ((none) (some (the T))))))
  (declare-datatypes ((Tree 0) (Wood 0))
    (((leaf (tag U)) (node (kids Wood))) ((bare) (grow (first Tree) (rest Wood)))))
  (declare-datatypes ((Box 0)) (((box (cells (Array Bool Light)) (heap (Array Int Bool))))))`;

const BIT = '(_ BitVec 1)';
const PAIR = '(_ BitVec 2)';
const list = (of) => [['nil'], ['cons', ['hd', of], ['tl', `(Lst ${of})`]]];
const option = (of) => [['none'], ['some', ['the', of]]];

/** By sort: each constructor with its selectors and their sorts. */
export const DATATYPES = new Map(
  Object.entries({
    Unit: [['unit']],
    Light: [['red'], ['amber'], ['green']],
    Digit: [...range(9).map((i) => [`d${i}`]), ['more', ['flag', 'Bool']]],
    Signal: [['signal', ['lit', 'Bool'], ['shows', 'Light']]],
    Nat: [['zero'], ['succ', ['pred', 'Nat']]],
    '(Lst U)': list('U'),
    '(Lst Unit)': list('Unit'),
    [`(Lst ${BIT})`]: list(BIT),
    '(Opt Bool)': option('Bool'),
    '(Opt Int)': option('Int'),
    Tree: [
      ['leaf', ['tag', 'U']],
      ['node', ['kids', 'Wood']],
    ],
    Wood: [['bare'], ['grow', ['first', 'Tree'], ['rest', 'Wood']]],
    Box: [['box', ['cells', '(Array Bool Light)'], ['heap', '(Array Int Bool)']]],
  }),
);

const ARRAYS = new Map(
  [
    ['U', 'U'],
    ['U', 'Bool'],
    ['U', 'Unit'],
    ['Int', 'Int'],
    ['Int', 'Bool'],
    ['Bool', 'Bool'],
    ['Bool', 'Light'],
    ['Light', 'U'],
    ['Unit', 'Nat'],
    [BIT, BIT],
    [PAIR, 'Int'],
    ['Nat', '(Lst U)'],
    ['Signal', 'Bool'],
    ['U', '(Array U U)'],
    ['(Array Bool Bool)', 'U'],
    ['(Array U U)', 'Bool'],
  ].map(([index, element]) => [`(Array ${index} ${element})`, [index, element]]),
);

const LITERALS = new Map(
  Object.entries({
    Bool: ['true', 'false'],
    Int: ['0', '1', '(- 1)', '9007199254740993'],
    Real: ['0.5', '(/ 1.0 2.0)', '2.0', '(- 0.25)'],
    [BIT]: ['#b0', '#b1'],
    [PAIR]: ['#b00', '#b01', '(_ bv2 2)', '#b11'],
    '(_ BitVec 64)': ['(_ bv0 64)', '#xffffffffffffffff'],
  }),
);

/** The sorts that each kind of script draws from. */
export const MENUS = {
  scalars: [...LITERALS.keys(), 'Light', 'Unit'],
  datatypes: [...DATATYPES.keys()].filter((sort) => sort !== 'Box'),
  arrays: [...ARRAYS.keys()],
  mixed: [...LITERALS.keys(), ...DATATYPES.keys(), ...ARRAYS.keys()],
};

const partsOf = (sort) =>
  ARRAYS.get(sort) ??
  (DATATYPES.get(sort) ?? []).flatMap(([, ...fields]) => fields.map(([, of]) => of));

/** A script over a few sorts of a menu and those inside them, with scopes, names and assumptions. */
export function theoryScript(seed, { menu, constants, depth, steps, filled = false }) {
  const { below, pick, some } = chance(seed);
  const main = range(1 + below(2)).map(() => pick(MENUS[menu]));
  const all = new Set(['Bool', ...main]);
  for (const sort of all) for (const part of partsOf(sort)) all.add(part);
  const sorts = [...all];
  const often = () => pick(below(2) === 0 ? main : sorts);
  const functions = range(below(3)).map((i) => [`f${i}`, often(), often()]);
  const qualified = (name, sort) => (/^(nil|none)$/.test(name) ? `(as ${name} ${sort})` : name);

  const term = (sort, left) => {
    const literals = LITERALS.get(sort);
    const leaf = () =>
      literals && below(4) === 0 ? pick(literals) : `c${sorts.indexOf(sort)}_${below(constants)}`;
    if (left === 0 || below(4) === 0) return leaf();
    const of = (other) => term(other, left - 1);
    const shapes = [leaf];
    if (below(4) === 0) shapes.push(() => `(ite ${of('Bool')} ${of(sort)} ${of(sort)})`);
    for (const [name, from, to] of functions)
      if (to === sort) shapes.push(() => `(${name} ${of(from)})`);
    for (const [name, ...fields] of DATATYPES.get(sort) ?? []) {
      const args = () => fields.map(([, part]) => of(part)).join(' ');
      shapes.push(() => (fields.length > 0 ? `(${name} ${args()})` : qualified(name, sort)));
    }
    for (const whole of sorts) {
      const [index, element] = ARRAYS.get(whole) ?? [];
      const store = () => `(store ${of(sort)} ${of(index)} ${of(element)})`;
      if (element === sort) shapes.push(() => `(select ${of(whole)} ${of(index)})`);
      if (index && whole === sort) shapes.push(store, store);
      if (index && whole === sort && filled)
        shapes.push(() => `((as const ${sort}) ${of(element)})`);
      const variants = DATATYPES.get(whole) ?? [];
      for (const [name, ...fields] of variants) {
        for (const [i, [selector, part]] of fields.entries()) {
          if (part !== sort) continue;
          const pattern = `(${name} ${fields.map((_, j) => `x${j}`).join(' ')})`;
          shapes.push(() => `(${selector} ${of(whole)})`);
          // z3 4.8 cannot read a pattern of a datatype with parameters.
          if (whole.startsWith('(')) continue;
          shapes.push(() => `(match ${of(whole)} ((${pattern} x${i}) (other ${of(sort)})))`);
        }
      }
    }
    return sort === 'Bool' && below(2) === 0 ? atom(left - 1) : pick(shapes)();
  };
  const atom = (left) => {
    const sort = often();
    const operand = () => term(sort, below(left + 1));
    const roll = below(8);
    if (roll === 0) return `(distinct ${some(3, 5, operand)})`;
    if (roll === 1 && DATATYPES.has(sort) && !sort.startsWith('(')) {
      return `((_ is ${pick(DATATYPES.get(sort))[0]}) ${operand()})`;
    }
    return `(= ${operand()} ${term(sort, left)})`;
  };
  const literal = () => (below(5) < 2 ? `(not ${atom(depth)})` : atom(depth));
  const clause = () => `(or ${some(1, 2, literal)})`;

  const lines = [
    `(set-option :produce-unsat-cores ${below(2) === 0}) (set-logic ALL)`,
    DECLARATIONS,
    ...sorts.flatMap((sort, i) =>
      range(constants).map((j) => `(declare-fun c${i}_${j} () ${sort})`),
    ),
    ...functions.map(([name, from, to]) => `(declare-fun ${name} (${from}) ${to})`),
    '(declare-fun p () Bool)',
  ];
  let open = 0;
  for (const step of range(steps)) {
    const roll = below(12);
    if (roll < 2 || step === 0) {
      open++;
      lines.push('(push 1)');
    } else if (roll < 4 && open > 0) {
      open--;
      lines.push('(check-sat)', '(pop 1)');
    } else if (roll < 5) lines.push(`(assert (=> p ${literal()}))`, '(check-sat-assuming (p))');
    else if (roll < 7) lines.push(`(assert (! ${clause()} :named n${step}))`);
    else lines.push(`(assert ${clause()})`);
  }
  return [...lines, '(check-sat)'].join('\n');
}
