import { expect, test } from 'vitest';
import { fixture, planned } from './build.js';

function live(text) {
  const { occurrences, neverStored } = planned(text).analysis;
  const rules = [...occurrences].map(([{ name }, list]) => [
    name,
    list.map(({ rule }) => rule.name).join(' '),
  ]);
  return {
    ...Object.fromEntries(rules),
    neverStored: [...neverStored].map(({ name }) => name).join(' '),
  };
}

test('data never looks for an operation', () => {
  expect(live(fixture('machine'))).toEqual({
    code: '',
    register: '',
    run: 'inc zero dec halt',
    neverStored: 'run',
  });
});

test('a rule that removes every instance ends the occurrences, and needs no declaration', () => {
  const text = `:- chr_constraint a(+int), b(+int).
    one @ b(X) \\ a(X) <=> true.  all @ a(_) <=> true.  late @ a(X) ==> b(X).`;
  expect(live(text)).toEqual({ a: 'one all', b: '', neverStored: 'a' });
});

test.each([
  'a(X, X) <=> true',
  'a(0, _) <=> true',
  'a(X, _) <=> X > 0 | true',
  'a(_, _) # P <=> true pragma passive(P)',
])('%s does not remove every instance', (rule) => {
  expect(live(`:- chr_constraint a(+int, +int). ${rule}. late @ a(_, _) ==> true.`).a).toMatch(
    /late$/,
  );
});

test('a passive head is not tried', () => {
  expect(
    live(':- chr_constraint a(+int), b(+int). r @ a(X) # P, b(X) <=> true pragma passive(P).'),
  ).toMatchObject({ a: '', b: 'r' });
});

test('an operation is stored while a body that can see it runs', () => {
  const text = `:- chr_constraint op(+int), echo(+int), seen(+int). :- chr_operation([op/1]).
    meet @ op(X) \\ echo(X) <=> seen(X).  call @ op(X) ==> echo(X).  done @ op(_) <=> true.`;
  expect(live(text)).toMatchObject({ echo: 'meet', neverStored: '' });
});

test.each([
  ['a(X, Y) \\ a(X, Y) <=> true', 'r'],
  ['a(X, Y), a(Y, X) <=> X = Y', 'r'],
  ['a(K, _) \\ a(K, New) <=> b(New)', 'r'],
  ['b(K), a(K, f(X)), a(K, f(Y)) <=> X = Y', 'r'],
  ['a(K, X) \\ a(K, Y) <=> X < Y | true', 'r r'],
  ['a(X, Y), a(Y, Z) <=> a(X, Z)', 'r r'],
  ['a(K, 1) \\ a(K, 1.0) <=> true', 'r r'],
  ['b(X), a(K, X), a(K, _) <=> true', 'r r'],
  ['a(K, X), a(K, Y) ==> X = Y', 'r r'],
  ['a(K, _) \\ a(K, _) # passive <=> true', 'r'],
])('a head that mirrors the one before is not tried: %s', (rule, expected) => {
  expect(live(`:- chr_constraint a/2, b/1. r @ ${rule}.`).a).toBe(expected);
});
