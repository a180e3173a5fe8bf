// Users keep compiled modules, and upgrade the runtime under them. The fixtures are such modules,
// named for their format. They never change: a new format gets new files.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as prolog from '../../src/prolog/format-2.js';
import * as runtime from '../../src/runtime/format-2.js';
import * as clauses from './fixtures/clauses.v2.js';
import * as leq from './fixtures/leq.v1.js';
import * as queens from './fixtures/queens.v1.js';
import * as queries from './fixtures/queries.v2.js';
import * as stores from './fixtures/stores.v2.js';
import * as tak from './fixtures/tak.v1.js';
import * as turns from './fixtures/turns.v2.js';

test('modules of format 1 run on this runtime', () => {
  expect(leq.createSolver().$query('leq(A, b), leq(b, C), leq(C, A)')).toEqual({ A: 'b', C: 'b' });
  expect(queens.createSolver().$query('aggregate_all(count, queens(6, _), N)')).toEqual({ N: 4 });
  expect(tak.createSolver().$query('tak(18, 12, 6, A)')).toEqual({ A: 7 });
});

describe('modules of format 2', () => {
  const pair = (...args) => ({ name: '-', args });
  const functions = { scale: (n) => 10 * Number(n) };

  test('between them import all that the format offers', () => {
    const folder = new URL('fixtures/', import.meta.url);
    const imported = readdirSync(folder)
      .filter((name) => name.endsWith('.v2.js'))
      .flatMap((name) =>
        readFileSync(new URL(name, folder), 'utf8').match(/(?<=^import \{ ).*(?= \})/gm),
      )
      .flatMap((names) => names.split(', '));
    expect(new Set(imported)).toEqual(new Set(Object.keys({ ...runtime, ...prolog })));
  });

  test('keep keys, operations and types', () => {
    const solver = stores.createSolver({ functions });
    for (const key of [1, -1, 2]) solver.cell(key, 4);
    expect(() => solver.cell(1, 5)).toThrow('breaks chr_key');
    expect([solver.weigh(1), solver.take(-1)]).toEqual([40, 4]);
    expect(() => solver.take(1)).toThrow('no rule removed it');
    expect(solver.$store('cell')).toEqual([[2, 4]]);
    solver.paint('green', 2);
    solver.paint('red', 1);
    expect(solver.$store('paint')).toEqual([['green', pair(1, 2)]]);
  });

  test('find partners, propagate, wake and report firings', () => {
    const fired = [];
    const solver = stores.createSolver({ functions, onFire: ({ rule }) => fired.push(rule) });
    const [x, y, found] = Array.from({ length: 3 }, () => solver.$variable());
    solver.triple('a', 'b', 1, 'here');
    solver.ask('a', 'b', 1, found);
    expect([found.value, fired]).toEqual(['here', ['rule 11']]);
    for (const edge of ['ab', 'bc', 'ca']) solver.edge(...edge);
    expect(
      solver
        .$store('path')
        .map((path) => path.join(''))
        .sort()
        .join(),
    ).toBe('ab,ac,ba,bc,ca,cb');
    for (const sides of [
      [x, y],
      [y, 'b'],
      ['b', x],
    ])
      solver.leq(...sides);
    expect([x.value, y.value, solver.$store('leq')]).toEqual(['b', 'b', []]);
    for (const last of [2, 3, 1]) solver.wide('a', 0, 0, 0, 0, last);
    expect(solver.$store('wide')).toEqual([['a', 0, 0, 0, 0, 3]]);
  });

  test.each([
    ['arithmetic', [2n ** 53n + 1n, 2 ** 53 - 3.5, (2n ** 53n - 1n) ** 2n, 1]],
    [{ name: 'value', args: [pair(5, 3)] }, 2],
    ['kinds', ['integer', 'number', 'atomic', 'ground', 'open']],
    ['search', [pair(1, 'a'), pair(1, 'b'), pair(3, 'a'), pair(3, 'b')]],
    ['choice', 'red'],
    ['deep', [12_502_500, 5000]],
    ['store', 'a'],
    ['builtins', [4, 3, ['a', 'b'], '<', 'f', 7, 'or']],
  ])('run their clauses: %j', (task, expected) => {
    expect(clauses.createSolver().run(task)).toEqual(expected);
  });

  test('name the rule that an error was raised in', () => {
    expect(() => clauses.createSolver().run('fault')).toThrow(
      /division by zero.*clauses\.v2\.chr:\d+/,
    );
  });

  test('share rows, and pass over compounds that clash', () => {
    const solver = turns.createSolver();
    for (const key of [0, 1]) solver.off(key, 0);
    for (const key of [0, 1, 1]) solver.switch(key);
    expect([solver.$store('on'), solver.$store('off')]).toEqual([[[0, 1]], [[1, 2]]]);
    const rest = solver.$variable();
    solver.without(pair(1, 2), [pair(1, 1), pair(1, 2), 3], rest);
    expect(rest.value).toEqual([pair(1, 1), 3]);
  });

  test('run directives and queries', () => {
    const solver = queries.createSolver();
    expect(solver.$query('cy likes Who')).toEqual({ Who: 'cy' });
    expect([...solver.$solutions('ann likes known(Who)')]).toEqual([
      { Who: 'ann' },
      { Who: 'bob' },
    ]);
  });
});
