import { parseTerm } from '@equiv/terms';
import { describe, expect, test } from 'vitest';
import { Unifier, unify } from '../src/index.js';
import { nest } from './model.js';
import { adapter, bool, fn, int, list, numbers, seeded, T, unifierWith } from './types.js';

/** `Ints` is another name for `list(int)`, and `Same(a)` for `fn(a, a)`. */
const ALIASES = { Ints: () => list(int), Same: (a) => fn(a, a) };
const expand = (type) => ALIASES[type.name]?.(...type.args) ?? type;
const onClash = (a, b) => (ALIASES[a.name] || ALIASES[b.name]) && [[expand(a), expand(b)]];

test('with aliases and numbers, verdicts follow a model and labels are minimal', () => {
  const pick = seeded(3);
  const counts = { clash: 0, occurs: 0, refused: 0 };
  const unalias = (type) =>
    type.args ? T(expand(type).name, ...expand(type).args.map(unalias)) : type;
  for (let round = 0; round < 500; round++) {
    const u = unifierWith((self) => ({ ...numbers(self), onClash }));
    const variables = Array.from({ length: 10 }, (_, i) => u.fresh(i < 2 ? 'Num' : undefined));
    const variable = () => variables[pick(10)];
    const forms = [
      () => [int, bool, T('Ints')][pick(3)],
      () => T(pick(2) ? 'list' : 'Same', variable()),
      () => fn(variable(), variable()),
    ];
    const type = () => (forms[pick(6)] ?? variable)();
    const holds = (equations) => {
      const sides = [0, 1].map((side) => T('all', ...equations.map((each) => unalias(each[side]))));
      const { ok, bindings } = unify(...sides, { adapter });
      return ok && [0, 1].every((i) => (bindings.get(variables[i].id)?.name ?? 'int') === 'int');
    };
    let accepted = [];
    const marks = [];
    for (let step = 0; step < 16; step++) {
      const action = pick(8);
      if (action === 0) marks.push([u.checkpoint(), accepted]);
      else if (action === 1 && marks.length > 0) {
        u.rollback(marks.at(-1)[0]);
        accepted = marks.pop()[1];
      }
      const equation = [type(), type()];
      const { ok, reason, labels } = u.unify(...equation, equation);
      expect(ok).toBe(holds([...accepted, equation]));
      if (ok) {
        accepted = [...accepted, equation];
        continue;
      }
      counts[reason.kind]++;
      expect(holds(labels)).toBe(false);
      for (const label of labels) expect(holds(labels.filter((each) => each !== label))).toBe(true);
    }
  }
  expect(Math.min(counts.clash, counts.occurs, counts.refused)).toBeGreaterThan(200);
});

describe('values', () => {
  const bounds = {
    merge: (a, b) =>
      Math.max(a[0], b[0]) <= Math.min(a[1], b[1])
        ? [Math.max(a[0], b[0]), Math.min(a[1], b[1])]
        : undefined,
  };

  test('are merged, and a refusal names those that conflict', () => {
    const u = unifierWith({ values: bounds });
    const [a, b, c, d] = [
      u.fresh([0, 5], 'a'),
      u.fresh([3, 9], 'b'),
      u.fresh(),
      u.fresh([6, 7], 'd'),
    ];
    u.unify(a, c, 'a = c');
    u.unify(c, b, 'c = b');
    expect(u.getValue(c)).toEqual([3, 5]);
    expect(u.unify(list(a), list(d), 'a = d')).toEqual({
      ok: false,
      reason: { kind: 'refused', variable: a, term: d, path: [0] },
      labels: ['a', 'd', 'a = d'],
    });
    expect(u.unify(a, u.fresh([0, 2], 'e'), 'a = e').labels).toEqual([
      'b',
      'a = c',
      'c = b',
      'e',
      'a = e',
    ]);
    expect(u.getValue(d)).toEqual([6, 7]);
  });

  test.each([
    [() => false, 'x', false],
    [(a, b) => a && b, false, true],
  ])('false refuses, unless the values are booleans', (merge, value, ok) => {
    const u = unifierWith({ values: { merge } });
    expect(u.unify(u.fresh(value), u.fresh(value)).ok).toBe(ok);
  });

  test('are set, removed and rolled back, and end when their class is bound', () => {
    const u = unifierWith({ values: bounds });
    const a = u.fresh([0, 1]);
    const mark = u.checkpoint();
    u.setValue(a, undefined);
    expect(u.getValue(a)).toBeUndefined();
    u.setValue(a, [2, 3]);
    u.unify(a, int);
    expect([u.getValue(a), u.getValue(int)]).toEqual([undefined, undefined]);
    expect(() => u.setValue(a, [4, 5])).toThrow(RangeError);
    expect(() => u.setValue(int, [4, 5])).toThrow(TypeError);
    u.rollback(mark);
    expect(u.getValue(a)).toEqual([0, 1]);
    expect(() => unifierWith().fresh('Num')).toThrow(/need the option values/);
  });

  test('a merge in place needs copy, and never spoils a rollback', () => {
    const merge = (a, b) => a.add(...b);
    for (const copy of [undefined, (set) => new Set(set)]) {
      const u = unifierWith({ values: { merge, copy } });
      const [a, b] = [u.fresh(new Set(['Eq'])), u.fresh(new Set(['Ord']))];
      const attempt = () => u.unify(fn(a, int), fn(b, bool));
      if (copy) expect(attempt().ok).toBe(false);
      else expect(attempt).toThrow(/pass values.copy/);
      expect(u.getValue(a)).toEqual(new Set(['Eq']));
    }
  });

  test('the nearest of several equal ones is blamed', () => {
    const u = unifierWith(numbers);
    const chain = [u.fresh('Num'), u.fresh('Num'), u.fresh('Num'), u.fresh()];
    for (let i = 1; i < 4; i++) u.unify(chain[i - 1], chain[i], i);
    expect(u.unify(chain[3], bool, 'last').labels).toEqual([3, 'last']);
  });

  test('one that a hook passes on keeps its causes', () => {
    const u = unifierWith({
      values: { merge: (first) => first },
      onBind(variable, type) {
        if (!u.getValue(variable)) return undefined;
        return type.name !== 'fn' && type.args.map((arg) => [arg, u.fresh('Eq')]);
      },
    });
    const [compared, item] = [u.fresh('Eq', 'compared'), u.fresh()];
    u.unify(compared, list(item), 'a list');
    expect(u.unify(item, fn(int, int), 'a function').labels).toEqual([
      'compared',
      'a list',
      'a function',
    ]);
  });
});

test('labels follow what a hook looks at', () => {
  for (const look of ['shallowResolve', 'resolve']) {
    const u = unifierWith({
      onClash: (a, b) => a.name === 'Item' && [[u[look](a.args[0]).args[0], b]],
    });
    const [items, result] = [u.fresh(), u.fresh()];
    u.unify(items, list(result), 'items');
    u.unify(T('Item', items), int, 'first');
    expect(u.unify(result, bool, 'second').labels).toEqual(['items', 'first', 'second']);
  }
});

test('a hook that defers is not called again to find labels, and hears of large terms each time', () => {
  let calls = 0;
  const u = unifierWith({ onClash: (a) => (a.name === 'Cat' && ++calls ? [] : undefined) });
  const [x, y] = [u.fresh(), u.fresh()];
  const [cats, pets] = [T('Cat'), T('Pet')].map((leaf) => nest(500, leaf, list));
  u.unify(fn(cats, x), fn(pets, y), 1);
  u.unify(cats, pets, 2);
  u.unify(x, int, 3);
  expect([u.unify(y, bool, 4).labels, calls]).toEqual([[1, 3, 4], 2]);
});

test('a hook that only listens hears of real bindings alone', () => {
  const heard = [];
  const u = unifierWith({ onBind: (_, type) => void heard.push(type.name) });
  const x = u.fresh();
  u.unify(x, int, 1);
  expect([u.unify(x, bool, 2).labels, heard]).toEqual([[1, 2], ['int']]);
});

test.each([
  ['a binding', (u, x) => u.shallowResolve(x).name === 'int'],
  ['an equality', (u, x) => u.explain(x, int) !== undefined],
  ['a value', (u, _, y) => u.getValue(y) === 'Num'],
])('a label stays if a hook would refuse for want of %s', (_, allows) => {
  const u = unifierWith({
    values: { merge: (first) => first },
    onClash: (a, b) => a.name === 'If' && allows(u, ...a.args) && [[a.args[2], b]],
  });
  const [x, y] = [u.fresh(), u.fresh()];
  u.unify(fn(x, y), fn(int, u.fresh('Num')), 'wanted');
  expect(u.unify(T('If', x, y, int), bool, 'use').labels).toEqual(['wanted', 'use']);
});

test('with records, labels fail by themselves and none is spare', () => {
  const isField = (row) => row.name?.[0] === '.';
  const withRows = () => {
    const end = (row) => (isField(row) ? end(u.shallowResolve(row.args[1])) : row);
    const remove = (field, row) => {
      if (row.name === field.name) return [row.args[1], [field.args[0], row.args[0]]];
      if (isField(row)) {
        const found = remove(field, u.shallowResolve(row.args[1]));
        return found && [T(row.name, row.args[0], found[0]), found[1]];
      }
      if (row.name || row === end(field)) return undefined;
      const rest = u.fresh();
      return [rest, [row, T(field.name, field.args[0], rest)]];
    };
    const u = unifierWith({
      onClash(a, b) {
        const found = isField(a) && remove(a, b);
        return found && [found[1], [a.args[1], found[0]]];
      },
    });
    return u;
  };
  const holds = (equations) => {
    const u = withRows();
    return equations.every((equation) => u.unify(...equation).ok);
  };
  const pick = seeded(5);
  let longest = 0;
  for (let round = 0; round < 300; round++) {
    const u = withRows();
    const [types, rows] = [4, 6].map((length) => Array.from({ length }, () => u.fresh()));
    const type = () => [int, bool, ...types][pick(6)];
    const row = () => (pick(2) ? T(`.${pick(3)}`, type(), row()) : (rows[pick(7)] ?? T('end')));
    for (let step = 0; step < 12; step++) {
      const equation = [rows[pick(6)], row()];
      const { ok, labels } = u.unify(...equation, equation);
      if (ok) continue;
      expect(holds(labels)).toBe(false);
      for (const label of labels) expect(holds(labels.filter((each) => each !== label))).toBe(true);
      longest = Math.max(longest, labels.length);
    }
  }
  expect(longest).toBeGreaterThan(4);
});

test('a path ends where a hook took over, at any depth', () => {
  for (const depth of [1, 300]) {
    const sides = [T('Ints'), list(bool)].map((leaf) =>
      nest(depth, leaf, (inner) => fn(int, inner)),
    );
    const { reason } = unifierWith({ onClash }).unify(...sides);
    expect(reason).toEqual({ kind: 'clash', left: int, right: bool, path: Array(depth).fill(1) });
  }
});

test('no hook sees a cycle', () => {
  const u = unifierWith({ onBind: () => expect.unreachable() });
  const a = u.fresh();
  expect(u.unify(a, nest(1000, a, list)).reason.kind).toBe('occurs');
});

test.each([
  ['onClash', (a, b) => [[a, b]], RangeError, /onClash does not end/],
  ['onBind', () => [[adapter.fresh(), int]], RangeError, /onBind does not end/],
  ['onClash', (a, b) => [a, b], TypeError, /must give a list of pairs/],
  ['onBind', () => true, TypeError, /must give a list of pairs/],
  ['onClash', (_a, _b, u) => u.unify(int, int), TypeError, /a hook cannot call this/],
  ['onMerge', (_a, _b, u) => u.checkpoint(), TypeError, /a hook cannot call this/],
  ['onBind', () => JSON.parse('{'), SyntaxError, /JSON/],
])('a faulty %s is an error that changes nothing', (name, hook, kind, message) => {
  const u = unifierWith({ values: { merge: (a) => a }, [name]: (a, b) => hook(a, b, u) });
  const [a, b] = [u.fresh(), u.fresh('kept')];
  const attempt = () => u.unify(T('t', a, a, int), T('t', b, int, bool), 'label');
  expect(attempt).toThrow(
    expect.objectContaining({ name: kind.name, message: expect.stringMatching(message) }),
  );
  expect([u.bindings().size, u.getValue(a), u.getValue(b)]).toEqual([0, undefined, 'kept']);
  u.commit(u.checkpoint());
});

test('sides are the whole types as they stood at the failure', () => {
  const u = unifierWith((self) => ({ ...numbers(self), sides: true }));
  const [a, b, n] = [u.fresh(), u.fresh(), u.fresh('Num')];
  expect(u.unify(fn(a, a), fn(int, bool)).sides).toEqual([fn(int, int), fn(int, bool)]);
  expect(u.unify(fn(a, n), fn(bool, a)).sides).toEqual([fn(bool, n), fn(bool, bool)]);
  expect(u.unify(fn(a, b), fn(int, fn(a, b))).sides).toEqual([fn(int, b), fn(int, fn(int, b))]);
  const { sides } = unifierWith({ sides: true }).unify(fn(a, int), fn(list(a), bool));
  expect(sides).toEqual([fn(a, int), fn(list(a), bool)]);
  expect(u.bindings().size).toBe(0);
});

test('unify takes hooks too, and a Unifier calls onMerge', () => {
  expect(unify(T('Ints'), list(int), { adapter, onClash }).ok).toBe(true);
  const merged = [];
  const unifier = new Unifier({ onMerge: (a, b) => merged.push(`${a.name} ${b.name}`) });
  unifier.unify(parseTerm('f(X, b)'), parseTerm('f(a, c)'));
  expect(merged).toEqual(['f f', 'X a']);
  expect(() => new Unifier({ onBind: true })).toThrow('Unifier: onBind must be a function');
  expect(() => new Unifier({ values: {} })).toThrow('values.merge must be a function');
});
