import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { solverFor } from './outcome.js';

const SHOP = `:- chr_constraint stock(+atom, +int), add(+atom, +int), pair(+int, +int).
  add(I, N), stock(I, _Old) <=> stock(I, N).
  add(Item, Amount) <=> stock(Item, Amount).
  pair(Class, Class) <=> true.`;

test('parameters are named after the variables of the rules', () => {
  const { declarations, emitter } = compile(SHOP);
  expect(emitter).toBe('direct');
  expect(declarations).toContain('add(item: string, amount: number): void;');
  expect(declarations).toContain('stock: [item: string, old: number];');
  expect(declarations).toContain('pair(class_2: number, class_3: number): void;');
});

test('an atom is a string in both kinds of module', async () => {
  const direct = await import(`data:text/javascript,${encodeURIComponent(compile(SHOP).code)}`);
  for (const s of [direct.createSolver(), solverFor(SHOP)]) {
    s.add('pear', 2);
    expect(() => s.add(1, 2)).toThrow(/argument 1/);
    expect(s.$store('stock')).toEqual([['pear', 2]]);
  }
});

test('a value that may be no atom needs the runtime to check it', () => {
  const text = ':- chr_constraint a(+any), b(+atom).\na(X) <=> b(X).';
  expect(compile(text).emitter).toBe('general');
  expect(() => solverFor(text).a(1)).toThrow(/expected atom/);
});

test('a string is a Prolog string, unless the program has a type of that name', () => {
  const text = ':- chr_constraint a(+string).\na("yes") <=> true.';
  const [given, own] = [solverFor(text), solverFor(`:- chr_type string == any.\n${text}`)];
  for (const s of [given, own]) s.a('yes');
  expect([given.$store('a'), own.$store('a')]).toEqual([[], [['yes']]]);
});
