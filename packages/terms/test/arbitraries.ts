import fc from 'fast-check';
import {
  atom,
  compound,
  float,
  integer,
  list,
  nil,
  OperatorTable,
  string,
  variable,
} from '../src/index.js';

/** Operators of every type, some quoted and some with two definitions. */
export const definitions = [
  [1200, 'xfx', '@'],
  [1180, 'xfx', '<=>'],
  [1100, 'xfx', '\\'],
  [500, 'fx', '?'],
  [300, 'fy', 'not'],
  [700, 'xfx', 'is a'],
  [150, 'xf', 'kg'],
  [450, 'yf', '++'],
  [650, 'xfy', '→'],
];

export const operators = new OperatorTable();
for (const definition of definitions) operators.add(...definition);

const operatorNames = [
  ...'+ - - * ^ ** = : :- , | ; -> \\+ mod is dynamic $'.split(' '),
  ...definitions.map(([, , name]) => name),
];
const plainNames = [
  'a',
  'f',
  'oak_2',
  'A',
  '',
  'a b',
  '{}',
  '[|]',
  '!',
  '@@',
  'é',
  'Ωm',
  '/*',
  '%',
];
const character = fc.constantFrom(...'a Z0_\'"`\\\n\t\0\x1b\x7f\xa0é日∀😀\u200b\u0301%(+');
const text = fc.string({ unit: character, maxLength: 4 });
const name = fc.oneof(
  { arbitrary: fc.constantFrom(...operatorNames), weight: 5 },
  { arbitrary: fc.constantFrom(...plainNames), weight: 3 },
  text,
);

const leaf = fc.oneof(
  { arbitrary: name.map(atom), weight: 3 },
  fc.constant(nil),
  fc.constantFrom('X', 'Y1', '_z', 'Éa').map(variable),
  fc.oneof(fc.integer({ min: -3, max: 3 }), fc.bigInt()).map(integer),
  fc
    .oneof(
      fc.double(),
      fc.integer({ min: -25, max: 25 }).map((n) => 1.25 * 10 ** n),
    )
    .map(float),
  text.map(string),
);

export const { term } = fc.letrec((tie) => ({
  term: fc.oneof({ maxDepth: 4 }, leaf, { arbitrary: tie('compound'), weight: 5 }, tie('list')),
  compound: fc
    .tuple(name, fc.constantFrom(0, 1, 1, 1, 2, 2, 2, 2, 3), tie('term'), tie('term'), leaf)
    .map(([functor, arity, ...args]) => compound(functor, args.slice(0, arity))),
  list: fc
    .tuple(fc.array(tie('term'), { maxLength: 2 }), fc.oneof(fc.constant(nil), leaf))
    .map(([items, tail]) => list(items, tail)),
}));

const token = fc.oneof(
  { arbitrary: fc.constantFrom('a', 'b', 'X', '1', '-1', '2.5', '"s"', "'q r'", '[]'), weight: 5 },
  { arbitrary: fc.constantFrom(...operatorNames.filter((op) => op !== 'is a')), weight: 5 },
  fc.constantFrom("'is a'", "'-'", "0'a", '`c`', '0x1F', '1e3', '/* c */', '!'),
  fc.constantFrom('(', ')', '[', ']', 'f(', ' {', '}'),
);

/** Short runs of tokens, most of which are not terms. */
export const tokenSoup = fc
  .tuple(
    fc.array(fc.tuple(token, fc.constantFrom('', ' ', ' ')), { minLength: 1, maxLength: 6 }),
    fc.constantFrom(['', ''], ['', ''], ['f(', ')'], ['[', ']'], ['{', '}'], ['(', ')']),
  )
  .map(([tokens, [open, close]]) => open + tokens.flat().join('') + close);
