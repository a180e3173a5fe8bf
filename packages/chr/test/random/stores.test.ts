// Long runs on one store, against a list. They take it through growth, sweeps and changes of form,
// below nested marks, which the short runs of random programs do not.
import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { generalModule } from '../../src/targets/general/module.js';
import { planned } from '../direct/build.js';
import { seeds } from './run.js';
import { randomSource, weighted } from './source.js';

const PROGRAM = planned(`
  :- chr_constraint cell/2, take(?any, -any), look(?any, -any), bind/2, spoil/2.
  take(K, R), cell(K, V) # passive <=> R = V.
  take(_, R) <=> R = -1.
  cell(K, V) # passive \\ look(K, R) <=> R = V.
  look(_, R) <=> R = -1.
  bind(X, K) <=> X = K.
  spoil(K, L) <=> ( take(K, _), cell(L, -2), cell(K, -3), take(L, _), fail ; true ).
`);

function exercise(solver, random) {
  const { below, chance, pick } = random;
  /** Oldest first. A cell whose key is still unbound has a `variable`. */
  let cells = [];
  let count = 0;
  const marks = [];
  const answers = { actual: [], expected: [] };
  const ask = (name, key) => {
    const at = cells.findLastIndex((cell) => cell.key === key);
    answers.actual.push(solver[name](key));
    answers.expected.push(cells[at]?.value ?? -1);
    if (name === 'take' && at >= 0) cells.splice(at, 1);
  };
  for (let phase = 0; phase < 30; phase++) {
    const [range, stride, odd] = [pick([3, 20, 400]), pick([1, 1, 1, 64]), pick([0, 0, 0.2])];
    const anyKey = () => (chance(odd) ? pick([-1, 'a', 2 ** 31, 0.5]) : stride * below(range));
    const oldKey = () => (chance(0.9) && pick(cells)?.key) || anyKey();
    const add = () => {
      const variable = chance(odd) ? solver.$variable() : undefined;
      const cell = { key: variable ? undefined : anyKey(), value: count++, variable };
      solver.cell(variable ?? cell.key, cell.value);
      cells.push(cell);
    };
    const bind = (at) => {
      if (at < 0) return;
      const { variable, value } = cells[at];
      cells[at] = { key: oldKey(), value };
      solver.bind(variable, cells[at].key);
    };
    const remove = (cell) => {
      if (cell?.key === undefined) return;
      expect(solver.$remove('cell', cell.key, cell.value)).toBe(true);
      cells.splice(cells.indexOf(cell), 1);
    };
    const close = () => {
      const [[mark, before]] = marks.splice(chance(0.8) ? -1 : below(marks.length));
      const keeps = chance(0.4);
      solver[keeps ? '$commit' : '$rollback'](mark);
      if (!keeps) cells = before;
    };
    const marking = pick([0, 1, 8]);
    const actions = [
      [cells.length > 200 ? 20 : pick([40, 80]), add],
      [50, () => ask('take', oldKey())],
      [15, () => ask('look', chance(0.5) ? oldKey() : anyKey())],
      [8, () => bind(cells.findIndex(({ variable }) => variable))],
      [4, () => remove(pick(cells))],
      [4, () => solver.spoil(oldKey(), anyKey())],
      [marking, () => marks.push([solver.$checkpoint(), [...cells]])],
      [marking, () => marks.length > 0 && close()],
    ];
    if (chance(0.4)) marks.push([solver.$checkpoint(), [...cells]]);
    for (let left = pick([20, 200, 1000]); left > 0; left--) weighted(random, actions);
    if (marks.length > 0 && chance(0.5)) close();
    expect(`${answers.actual.splice(0)}`).toBe(`${answers.expected.splice(0)}`);
    const stored = solver.$store('cell').map(([, value]) => value);
    expect(`${stored}`).toBe(`${cells.map(({ value }) => value)}`);
  }
}

test.each([
  ['columns', []],
  ['objects', ['columns']],
])('a store that starts as %s finds the newest constraint with a key', (form, without) => {
  const module = generalModule(PROGRAM, { without });
  expect(module.code.includes('new Columns')).toBe(form === 'columns');
  const createSolver = module.evaluate();
  for (const seed of seeds(4)) exercise(createSolver(), randomSource(seed));
});

const TURNS = planned(`
  :- chr_constraint up/2, down/2, flip/1, clear/1.
  flip(K), up(K, V) # passive <=> down(V, K).
  flip(K), down(V, K) # passive <=> up(K, V).
  flip(_) <=> true.
  clear(K), down(_, K) # passive <=> true.
  clear(_) <=> true.
`);

test('two stores that share rows keep their own constraints, even under one key', () => {
  const module = generalModule(TURNS);
  expect(module.code).toMatch(/new Columns\(.*, up\$columns\)/);
  const createSolver = module.evaluate();
  for (const seed of seeds(12)) {
    const random = randomSource(seed);
    const solver = createSolver();
    const [range, odd] = [random.pick([4, 40, 900]), random.pick([0, 0.02])];
    /** Oldest first. */
    let items = [];
    const marks = [];
    const take = (name, key) => {
      const at = items.findLastIndex((item) => item.name === name && item.key === key);
      return at < 0 ? undefined : items.splice(at, 1)[0];
    };
    const close = () => {
      const [mark, before] = marks.pop();
      const keeps = random.chance(0.4);
      solver[keeps ? '$commit' : '$rollback'](mark);
      if (!keeps) items = before;
    };
    for (let step = 0; step < 400; step++) {
      const [key, value] = [random.below(range), random.chance(odd) ? 'a' : step];
      const flip = () => {
        solver.flip(key);
        const old = take('up', key) ?? take('down', key);
        if (old) items.push({ ...old, name: old.name === 'up' ? 'down' : 'up' });
      };
      weighted(random, [
        [2, () => solver.up(key, value) ?? items.push({ name: 'up', key, value })],
        [2, () => solver.down(value, key) ?? items.push({ name: 'down', key, value })],
        [6, flip],
        [4, () => solver.clear(key) ?? take('down', key)],
        [1, () => marks.push([solver.$checkpoint(), [...items]])],
        [1, () => marks.length > 0 && close()],
      ]);
      const expected = items.map(({ name, key, value }) =>
        name === 'up' ? `up(${key},${value})` : `down(${value},${key})`,
      );
      if (step % 10 > 0) continue;
      expect(`${solver.$snapshot().map((term) => solver.$format(term))}`).toBe(`${expected}`);
    }
  }
});

test('a rule that propagates from one head leaves its store in columns', () => {
  const { code } = compile(`:- chr_constraint stock/2, add/2, reorder/1.
    add(I, N), stock(I, M) <=> S is M + N, stock(I, S).
    add(I, N) <=> stock(I, N).
    stock(I, 0) ==> reorder(I).`);
  expect(code).toContain('new Columns');
});
