// Each random program runs with every optimization, without each, and on the reference. For a longer
// run, SCALE=50 makes fifty times as many programs, and SEED=1000 starts from another.
import { expect, onTestFinished, test, vi } from 'vitest';
import { Columns } from '../../src/runtime/linked.js';
import { Rows } from '../../src/runtime/store/rows.js';
import { arithmetic, clauses, keyed, rules } from './cases.js';
import { rehearse, seeds, stepper } from './run.js';
import { randomSource } from './source.js';
import { firstDifference, variantsOf } from './variants.js';

/** Compares some cases, and gives the variants that had code of their own and what the reference saw. */
function compare(generate, count) {
  const [reached, checked] = [new Set(), []];
  let taken = 0;
  for (const seed of seeds(count)) {
    const random = randomSource(seed);
    const made = generate(random);
    const [steps, variants] = [rehearse(made), variantsOf(made, random)];
    expect(firstDifference(steps, variants), `seed ${seed}:\n${made.text}\n`).toBeUndefined();
    for (const [name] of variants) reached.add(name.replace('without ', ''));
    checked.push(...steps.flatMap(({ expected }) => expected ?? []));
    taken += made.steps.length;
  }
  expect(checked.length).toBeGreaterThan(0.75 * taken);
  const all = (part) => checked.flatMap((seen) => seen[part]).join('\n');
  return { reached: [...reached], checked, errors: all('error'), output: all('output') };
}

const including = (...names) => expect.arrayContaining(names);

test('arithmetic is exact at the edges of small integers, big ones and floats', () => {
  const { reached, errors, output } = compare(arithmetic, 8);
  expect(reached).toEqual(including('native-arithmetic'));
  expect(output).toMatch(/\d{17}/);
  expect(output).toMatch(/\d\.\d/);
  expect(errors).toMatch(/zero_divisor/);
  expect(errors).toMatch(/type_error/);
});

test('clauses of every shape give the same solutions, output and errors', () => {
  const { reached, checked, errors } = compare(clauses, 14);
  expect(reached).toEqual(
    including(
      'results',
      'clause-selection',
      'inline-searches',
      'known-goals',
      'first-solutions',
      'loops',
      'tidy',
      'queries',
    ),
  );
  expect(checked.filter(({ output }) => /\n.*\n/.test(output)).length).toBeGreaterThan(20);
  expect(errors).toMatch(/FailureError/);
  expect(errors).toMatch(/type_error/);
});

test('rules over logical variables fire in the same order, and leave the same store', () => {
  const { reached, checked } = compare(rules, 14);
  expect(reached).toEqual(including('results', 'clause-selection', 'inline-checks', 'queries'));
  expect(checked.flatMap(({ firings }) => firings).length).toBeGreaterThan(checked.length);
  expect(checked.some(({ error, firings, store }) => error && firings.length > 1 && store)).toBe(
    true,
  );
});

test('stores behave alike as columns, as objects, and while they change from one to the other', () => {
  const evict = vi.spyOn(Columns.prototype, 'evict');
  const undo = vi.spyOn(Rows.prototype, 'vacate');
  onTestFinished(() => vi.restoreAllMocks());
  const { reached } = compare(keyed, 14);
  expect(reached).toEqual(including('columns', 'results', 'loops', 'queries'));
  expect(evict.mock.results.some(({ value }) => value !== null)).toBe(true);
  expect(undo).toHaveBeenCalled();
});

test('maxSteps stops a call after just the firings that the reference begins with', () => {
  let stopped = 0;
  for (const seed of seeds(10)) {
    const random = randomSource(-seed);
    const made = (seed % 2 === 0 ? rules : keyed)(random);
    const [[, create]] = variantsOf({ ...made, queries: true }, random, []);
    for (const step of made.steps.filter(({ post }) => post).slice(0, 8)) {
      const [{ expected } = {}] = rehearse({ ...made, steps: [step] });
      if (!expected || expected.firings.length <= 2) continue;
      expect(stepper(create, { onFire: true, maxSteps: 2 })(step), made.text).toMatchObject({
        firings: expected.firings.slice(0, 2),
        error: expect.stringMatching(/^StepLimitError/),
        store: '',
      });
      stopped++;
    }
  }
  expect(stopped).toBeGreaterThan(5);
});

/** What stands in for a goal that only shows some terms. The reference has none of these. */
const EFFECTS = {
  freeze: 'effect(T) :- writeq(T), term_variables(T - X, Vs), watch(Vs), X = 0.',
  assert: 'effect(T) :- assertz(seen(T)), ( retract(seen(s(a))) -> true ; seen(U) -> writeq(U) ).',
  setarg: 'effect(T) :- U = box(T, 0), \\+ \\+ setarg(2, U, T), setarg(1, U, 1), writeq(U - T).',
};
const WATCH = 'watch([]). watch([V|Vs]) :- freeze(V, writeq(woke(V))), watch(Vs).';

test.each(Object.keys(EFFECTS))(
  'programs that %s behave alike however they are compiled',
  (kind) => {
    let output = '';
    for (const seed of seeds(4)) {
      const random = randomSource(1000 + seed);
      const made = (seed % 2 === 0 ? rules : clauses)(random);
      const steps = rehearse(made).flatMap(({ expected, ...step }) => (expected ? step : []));
      const text = [made.text.replaceAll('writeq(s(', 'effect(s('), EFFECTS[kind], WATCH].join(
        '\n',
      );
      const variants = variantsOf({ ...made, text }, random);
      expect(firstDifference(steps, variants), `seed ${seed}:\n${text}\n`).toBeUndefined();
      const take = stepper(variants[0][1]);
      output += steps.map((step) => take(step).output).join();
    }
    expect(output).toMatch({ freeze: /woke\(/, assert: /s\(/, setarg: /box\(1,0\)/ }[kind]);
  },
);
