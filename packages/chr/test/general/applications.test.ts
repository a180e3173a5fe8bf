// What an application that keeps a solver relies on: marks, removal, change events and errors.
import { describe, expect, test } from 'vitest';
import { compile, DeclarationError, FailureError, load, PrologError } from '../../src/index.js';
import { outcome, solverFor, storeOf } from './outcome.js';

const show = (items) => items.map(({ name, args }) => `${name}(${args})`);

/** The `createSolver` of a direct module. It imports nothing, so it can be run as a script. */
function direct(text, options = {}) {
  const { code } = compile(text, { emitter: 'direct', ...options });
  return import(`data:text/javascript,${encodeURIComponent(code)}`).then((m) => m.createSolver);
}

const bothKinds = async (text) => [await direct(text), load(text).createSolver];

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.unreachable();
}

describe('marks', () => {
  const LOW = ':- chr_constraint low/1.\nlow(A) \\ low(B) <=> A =< B | true.';

  test('nest, and closing one closes those inside it', () => {
    const s = solverFor(LOW);
    s.low(9);
    const outer = s.$checkpoint();
    s.low(5);
    const [inner, innermost] = [s.$checkpoint(), s.$checkpoint()];
    s.low(2);
    s.$commit(inner);
    expect(s.$store('low')).toEqual([[2]]);
    for (const stale of [inner, innermost, solverFor(LOW).$checkpoint(), { depth: 0 }]) {
      expect(() => s.$rollback(stale)).toThrow(/the mark is closed/);
    }
    s.$rollback(outer);
    expect(s.$store('low')).toEqual([[9]]);
  });

  test('bring back bindings and the propagation history', () => {
    const s = solverFor(':- chr_constraint watch/1, seen/1.\nwatch(X) ==> nonvar(X) | seen(X).');
    const x = s.$variable();
    s.watch(x);
    for (const value of ['a', 'b']) {
      const mark = s.$checkpoint();
      s.$query('X = V', { X: x, V: value });
      expect([x.value, s.$store('seen')]).toEqual([value, [[value]]]);
      s.$rollback(mark);
      expect([x.value, s.$store('seen')]).toEqual([undefined, []]);
    }
  });

  test('cannot be used from inside a call', () => {
    const s = solverFor(':- chr_function(meddle).\n:- chr_constraint go/0.\ngo <=> meddle.', {
      functions: { meddle: () => s.$rollback(mark) },
    });
    const mark = s.$checkpoint();
    expect(() => s.go()).toThrow(/middle of another call/);
    s.$rollback(mark);
  });
});

describe('$remove', () => {
  test.each(['token/1, spend/1', 'token(+int), spend(+int)'])('takes out one of %s', (modes) => {
    const s = solverFor(`:- chr_constraint ${modes}, spent/1.\nspend(K), token(K) <=> spent(K).`);
    s.token(1);
    s.token(1);
    expect([s.$remove('token', 2), s.$remove('token', 1), s.$store('token')]).toEqual([
      false,
      true,
      [[1]],
    ]);
    const mark = s.$checkpoint();
    expect(s.$remove('token', 1)).toBe(true);
    s.spend(1);
    expect(storeOf(s)).toEqual(['spend(1)']);
    s.$rollback(mark);
    s.spend(1);
    expect(storeOf(s)).toEqual(['spent(1)']);
  });

  test('compares without binding, and refuses a wrong name or arity', () => {
    const s = solverFor(':- chr_constraint held/1.');
    const x = s.$variable();
    s.held([1, x]);
    expect([s.$remove('held', [1, 2]), s.$remove('held', [1, s.$variable()])]).toEqual([
      false,
      false,
    ]);
    expect(() => s.$remove('hold', 1)).toThrow(/no constraint is named hold/);
    expect(() => s.$remove('held')).toThrow(/held\/1 was given 0/);
    expect([s.$remove('held', [1, x]), storeOf(s)]).toEqual([true, []]);
  });
});

test('onChange hears once of the net change, and nothing of a call that fails or changes nothing', () => {
  const calls = [];
  const s = solverFor(
    ':- chr_constraint total/1, add/1.\nadd(N), total(T) <=> S is T + N, total(S), S < 100.',
    { onChange: (added, removed) => calls.push([show(added), show(removed)]) },
  );
  s.total(1);
  s.add(4);
  expect(() => s.add(500)).toThrow(FailureError);
  expect(() => s.add('x')).toThrow(PrologError);
  s.add(0);
  s.$query('true');
  expect(calls).toEqual([
    [['total(1)'], []],
    [['total(5)'], ['total(1)']],
  ]);
});

// The model is a sorted list of texts, changed by plain code and copied at each mark.
describe.each(['stock/2, add/2, wipe/1', 'stock(+int, +int), add(+int, +int), wipe(+int)'])(
  '%s',
  (modes) => {
    const program = load(`:- chr_constraint ${modes}.
    add(K, N), stock(K, M) <=> S is M + N, S < 10, stock(K, S).
    add(K, N) <=> stock(K, N).
    wipe(K) \\ stock(J, _) <=> J =< K | true.
    wipe(_) <=> true.`);

    function added(model, key, amount) {
      const sum = (model.get(key) ?? 0) + amount;
      return sum < 10 ? new Map(model).set(key, sum) : undefined;
    }

    test.each([1, 2, 3, 4, 5, 6])(
      'marks, solutions and changes follow a model, seed %i',
      (seed) => {
        let state = seed;
        const below = (n) => {
          state = (Math.imul(state, 1103515245) + 12345) >>> 0;
          return (state >>> 8) % n;
        };
        // Half of the seeds have no listener, as a store is laid out differently without one.
        const listens = seed % 2 === 0;
        const mirror = new Set();
        let events = 0;
        const onChange = (came, went) => {
          events++;
          for (const text of show(went)) expect(mirror.delete(text)).toBe(true);
          for (const text of show(came)) mirror.add(text);
        };
        const s = program.createSolver(listens ? { onChange } : {});
        let model = new Map();
        let told = [];
        const check = () => {
          const expected = [...model].map((pair) => `stock(${pair})`).sort();
          expect(storeOf(s).sort()).toEqual(expected);
          if (listens)
            expect([[...mirror].sort(), events]).toEqual([
              expected,
              +(`${told}` !== `${expected}`),
            ]);
          [told, events] = [expected, 0];
        };

        const steps = (count, depth) => {
          const marks = [];
          for (let i = 0; i < count; i++) {
            const [action, key, amount] = [below(12), below(8), below(5)];
            if (action === 0) marks.push([s.$checkpoint(), model]);
            else if (action < 3 && marks.length > 0) {
              const [[mark, saved]] = marks.splice(below(marks.length));
              if (action === 1) model = saved;
              s[action === 1 ? '$rollback' : '$commit'](mark);
            } else if (action === 3) {
              const has = model.get(key) === amount;
              expect(s.$remove('stock', key, amount)).toBe(has);
              model = new Map([...model].filter(([k]) => !has || k !== key));
            } else if (action === 4) {
              s.wipe(key >> 1);
              model = new Map([...model].filter(([k]) => k > key >> 1));
            } else if (action === 5 && depth < 2) search(key, depth);
            else if (added(model, key, amount)) {
              s.add(key, amount);
              model = added(model, key, amount);
            } else expect(() => s.add(key, amount)).toThrow(FailureError);
            check();
          }
        };

        const search = (key, depth) => {
          const before = model;
          const left = [1, 6, 3].filter((amount) => added(before, key, amount));
          for (const { N } of s.$solutions('member(N, [1, 6, 3]), add(K, N)', { K: key })) {
            expect(N).toBe(left.shift());
            model = added(before, key, N);
            check();
            steps(below(5), depth + 1);
            if (below(3) === 0) return;
          }
          expect(left).toEqual([]);
          model = before;
        };

        steps(300, 0);
      },
    );
  },
);

describe('values', () => {
  test('are copied on the way in and out', async () => {
    for (const createSolver of await bothKinds(':- chr_constraint route(+int, +any).')) {
      const s = createSolver();
      const stops = [1, [2], { by: 'bus' }];
      s.route(7, stops);
      stops[1].push(3);
      stops[2].by = 'foot';
      s.$store('route')[0][1].push(4);
      s.route(8, null);
      expect(s.$store('route').sort()).toEqual([
        [7, [1, [2], { by: 'bus' }]],
        [8, null],
      ]);
    }
  });

  test('that are opaque come back identical', () => {
    let last = null;
    const s = solverFor(
      `:- chr_function(same(+opaque, -opaque)).
      :- chr_constraint give(+opaque), held(+opaque).
      give(O) <=> same(O, P), held(P).`,
      { functions: { same: (o) => o }, onChange: (came, went) => ([last] = [...came, ...went]) },
    );
    for (const o of [{ size: 1 }, [1, 2], new Map(), () => {}]) {
      s.give(o);
      expect(s.$store('held')[0][0]).toBe(o);
      expect(last.args[0]).toBe(o);
      expect([s.$remove('held', { ...o }), s.$remove('held', o)]).toEqual([false, true]);
      expect(last.args[0]).toBe(o);
    }
  });
});

describe('functions', () => {
  test.each([
    ['a guard', 'check(+int)', 'check(N) | done(N)'],
    ['a result', 'check(+int, -int)', 'check(N, M), done(M)'],
  ])('that give %s a Promise are an error', async (_kind, signature, rest) => {
    const text = `:- chr_function(${signature}).\n:- chr_constraint job(+int), done(+int).\njob(N) <=> ${rest}.`;
    for (const createSolver of await bothKinds(text)) {
      const s = createSolver({ functions: { check: async () => 1 } });
      expect(() => s.job(1)).toThrow(/Promise/);
      expect([s.$store('job'), s.$store('done')]).toEqual([[], []]);
    }
  });

  test('in a body fail only by returning false, and in a guard must return a true value', () => {
    const s = solverFor(
      `:- chr_function(log(+any)).
      :- chr_constraint job/1, ask/1, done/1.
      job(N) <=> log(N), done(N).
      ask(N) <=> log(N) | done(N).`,
      { functions: { log: (n) => (n === 'no' ? false : undefined) } },
    );
    s.job(3);
    s.ask(4);
    expect(() => s.job('no')).toThrow(FailureError);
    expect(storeOf(s)).toEqual(['done(3)', 'ask(4)']);
  });
});

describe('errors', () => {
  const RULES = `:- chr_constraint level/1, outer/1, asked/1, tossed/1.
    raise_level @ level(N) <=> M is N + 1, write(M).
    outer(N) <=> level(N).
    asked(N) <=> deep(N) | true.
    tossed(N) <=> catch(level(N), _, true), throw(ball).
    deep(N) :- N > 0.`;

  test.each([
    ['level(_)', 'raise_level', 2],
    ['outer(a)', 'raise_level', 2],
    ['asked(a)', 'rule 3', 4],
    ['tossed(a)', 'rule 4', 5],
  ])('of %s name the innermost rule', (goal, name, line) => {
    const s = load(RULES, { filename: 'levels.chr' }).createSolver();
    const error = thrownBy(() => s.$query(goal));
    expect(error.rule).toEqual({ name, file: 'levels.chr', line });
    expect(error.message).toContain(`in ${name} at levels.chr:${line}`);
    expect(thrownBy(() => s.$query('deep(a)')).rule).toBeUndefined();
  });

  test.each([
    ['a repeated key', (s) => [s.seat(1, 10), s.seat(1, 11)], DeclarationError],
    ['a division by zero', (s) => s.share(0), PrologError],
    ['a string for an integer', (s) => s.seat('a', 1), TypeError],
    ['a fraction for an integer', (s) => s.seat(1.5, 1), RangeError],
    ['a missing argument', (s) => s.seat(1), TypeError],
    ['an unknown constraint', (s) => s.$store('sear'), RangeError],
  ])('of %s are alike in direct and general modules', async (_kind, act, type) => {
    const makers = await bothKinds(`:- chr_constraint seat(+int, +int), share(+int).
      :- chr_key([seat/2], [1]).
      split @ share(N) <=> M is 12 // N, seat(M, N).`);
    const [first, second] = makers.map((createSolver) => thrownBy(() => act(createSolver())));
    expect([first instanceof type, second instanceof type]).toEqual([true, true]);
    expect(first.name).toBe(second.name);
    if (type === PrologError)
      for (const { message } of [first, second]) expect(message).toMatch(/split.*program\.chr:3/);
  });

  test('no option is ignored', async () => {
    const [plain, general] = await bothKinds(
      ':- chr_constraint down(+int).\ndown(N) <=> N > 0 | M is N - 1, down(M).',
    );
    for (const option of ['maxSteps', 'onChange', 'onFire']) {
      expect(() => plain({ [option]: option === 'maxSteps' ? 50 : () => {} })).toThrow(option);
    }
    expect(() => general({ onchange() {} })).toThrow(/did you mean onChange/);
    const s = general({ maxSteps: 50 });
    expect([thrownBy(() => s.down(1000)).name, storeOf(s)]).toEqual(['StepLimitError', []]);
  });
});

test.each([
  ['compares', 'cap(C), used(U) ==> C > 0, U > C | over(U)'],
  ['divides', 'cap(C) \\ used(U) <=> L is 10 // C, U > L | over(U)'],
  ['prints', 'cap(C), used(U) <=> write(C), U > 1 | over(U)'],
  ['waits for a third head', 'cap(C), over(_), used(U) ==> C > 0, U > C | true'],
])('a guard that %s does not run before its partners exist', (_kind, rule) => {
  for (const debug of ['on', 'off']) {
    const program = load(`:- chr_option(debug, ${debug}).
      :- chr_constraint cap(+), used(+int), over/1.
      ${rule}.`);
    expect(outcome(program, 'over(1), cap(none), cap(0)')).toMatchObject({
      status: 'true',
      output: '',
    });
  }
});

describe('a time limit', () => {
  const program = load(`:- chr_constraint spin/1, grow/1, guarded/0.
    spin(N) <=> M is N + 1, spin(M).
    grow(N) ==> M is N + 1, grow(M).
    guarded <=> loop(0) | true.
    loop(N) :- M is N + 1, loop(M).`);

  test.each(['spin(0)', 'grow(0)', 'guarded', 'loop(0)', '(repeat, fail)', 'sleep(60)'])(
    'stops %s, and undoes it',
    (goal) => {
      const caught = `catch(call_with_time_limit(0.02, ${goal}), E, true)`;
      expect(outcome(program, caught)).toMatchObject({
        bindings: '[time_limit_exceeded]',
        store: [],
      });
    },
  );

  test.each(['true', 'fail', 'throw(up)', 'halt'])(
    'is over once its goal has ended by %s',
    (end) => {
      const s = program.createSolver();
      s.$query(`catch(call_with_time_limit(30, ${end}), _, true)`);
      expect(s.$query('sleep(60)')).toEqual({});
    },
  );
});
