import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseLayout } from '../../src/targets/direct/stores/layout.js';
import { fixture, planned, solver } from './build.js';

const stores = (text) =>
  Object.fromEntries([...chooseLayout(planned(text))].map(([{ name }, store]) => [name, store]));

test('constraints that share a key share a cell, which holds their values', () => {
  const { top, '~>': below, ...others } = stores(fixture('forest'));
  expect(top).toBe(below);
  expect([top.kind, top.addressing, [...top.packed.values()], others]).toEqual([
    'cells',
    'dense',
    [1, 1],
    {},
  ]);
});

test('other keys are hashed, and a look-up off the key needs a table', () => {
  expect(stores(fixture('machine')).register).toMatchObject({
    kind: 'cells',
    addressing: 'hashed',
  });
  expect(stores(fixture('paths')).path.indexes).toEqual([
    { positions: [0, 1], addressing: 'hashed' },
    { positions: [0], addressing: 'dense' },
  ]);
});

const KEYS = {
  dense_int: fc.nat(300),
  int: fc.integer({ min: -150, max: 150 }).map((k) => k * 2 ** 32 + (k % 3) + 0),
  any: fc.oneof(fc.nat(100), fc.constantFrom('__proto__', '1', 'constructor')),
};
const wide = fc.oneof(fc.maxSafeInteger(), fc.constantFrom(0, -1, 2 ** 30 - 1, 2 ** 30, 2 ** 31));
const CASES = Object.keys(KEYS).flatMap((key) =>
  [1, 2, 3].flatMap((members) => [false, true].map((table) => [key, members, table])),
);

test.each(CASES)(
  'a store keyed by %s with %i members (table: %s) behaves as a Map',
  (type, members, table) => {
    const names = ['a', 'b', 'c'].slice(0, members);
    const text = `:- chr_constraint ${names.map((n) => `${n}(+${type}, +int)`)}, drop(+${type}), by(+int).
    :- chr_key([${names.map((n) => `${n}/2`)}], [1]). :- chr_operation([drop/1]).
    ${names.map((n) => `drop(K), ${n}(K, _) <=> true.`).join(' ')} drop(_) <=> true.
    ${table ? 'a(_, V) \\ by(V) <=> true.' : ''}`;
    expect(stores(text).a.kind).toBe(table ? 'table' : 'cells');
    const step = fc.tuple(
      fc.constantFrom(...names, ...names, 'drop', 'mark', 'rollback'),
      KEYS[type],
      wide,
    );
    const property = fc.property(
      fc.boolean(),
      fc.array(step, { minLength: 100, maxLength: 400 }),
      (undo, steps) => {
        const s = solver(text, { undo });
        let model = new Map();
        const marks = [];
        for (const [action, key, value] of steps) {
          if (action === 'mark') undo && marks.push([s.$checkpoint(), new Map(model)]);
          else if (action === 'rollback') {
            if (marks.length === 0) continue;
            s.$rollback(marks.at(-1)[0]);
            model = marks.pop()[1];
          } else if (action === 'drop') {
            const victim = [...model.keys()][Math.abs(value) % model.size] ?? key;
            s.drop(victim);
            model.delete(victim);
          } else if (model.has(key))
            expect(() => s[action](key, value)).toThrow(`cannot store ${action}(${key}, ${value})`);
          else {
            s[action](key, value);
            model.set(key, [action, value]);
          }
        }
        const stored = names.flatMap((name) =>
          s.$store(name).map(([key, value]) => [key, [name, value]]),
        );
        expect(stored).toHaveLength(model.size);
        expect(new Map(stored)).toEqual(model);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 8 });
  },
);
