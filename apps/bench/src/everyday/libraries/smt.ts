import { type CheckResult, Interpreter, type Model, runScript, Solver } from '@equiv/smt';
import { seeded } from '../../random.js';
import type { Call } from '../call.js';
import { PlainCongruence } from '../plain/congruence.js';
import { PlainSets } from '../plain/sets.js';
import { PlainTerms, plainSatisfiable, plainScript } from '../plain/solver.js';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const namesFor = (count: number): string[] => upTo(count).map((i) => `x${i}`);
const modelOf = (result: CheckResult): Model => (result as { model: Model }).model;

/** Lists of `width` random numbers below `size`. */
function picks(count: number, width: number, size: number): number[][] {
  const random = seeded(size);
  return upTo(count).map(() => upTo(width).map(() => Math.floor(random() * size)));
}

/** Numbers values by first appearance, so that two models of one partition are equal. */
function partition(values: unknown): number[] {
  const numbers = new Map<unknown, number>();
  return (values as unknown[]).map((value) => {
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return numbers.get(value) as number;
  });
}

function declare(names: readonly string[]) {
  const s = new Solver();
  const U = s.sort('U');
  return { s, U, f: s.function('f', [U], U), xs: names.map((name) => s.constant(name, U)) };
}

/** The facts `f(x) = y`, for some pairs. */
function plainFacts(names: readonly string[], pairs: readonly number[][]) {
  const facts = new PlainCongruence();
  const xs = names.map((name) => facts.apply(name));
  for (const [x, y] of pairs) facts.merge(facts.apply('f', [xs[x]]), xs[y]);
  return { facts, xs };
}

function scriptOf(size: number): string[] {
  return [
    '(declare-sort U 0)\n(declare-fun f (U) U)\n',
    ...namesFor(size).map((name) => `(declare-const ${name} U)\n`),
    ...picks(size, 2, size).map(([x, y]) => `(assert (= (f x${x}) x${y}))\n`),
    '(assert (distinct x0 x1))\n(check-sat)\n',
  ];
}

export const calls: readonly Call[] = [
  {
    name: 'new Solver, constant, function and the connectives',
    prepare(size) {
      const names = namesFor(size);
      const triples = picks(size, 3, size);
      return {
        plain() {
          const t = new PlainTerms();
          const xs = names.map((name) => t.apply(name));
          return triples.map(([a, b, c]) => {
            const p = t.apply('=', t.apply('f', xs[a]), xs[b]);
            const q = t.apply('=', t.apply('f', t.apply('ite', p, xs[b], xs[c])), xs[a]);
            const either = t.apply('or', t.apply('not', p), t.apply('xor', p, q));
            return t.apply('and', either, t.apply('=>', q, p));
          }).length;
        },
        equiv() {
          const { s, f, xs } = declare(names);
          return triples.map(([a, b, c]) => {
            const p = s.equal(f(xs[a]), xs[b]);
            const q = s.equal(f(s.ite(p, xs[b], xs[c])), xs[a]);
            return s.and(s.or(s.not(p), s.xor(p, q)), s.implies(q, p));
          }).length;
        },
      };
    },
  },
  {
    name: 'assert n equations, distinct and check',
    prepare(size) {
      const names = namesFor(size);
      const pairs = picks(size, 2, size);
      return {
        plain() {
          const { facts, xs } = plainFacts(names, pairs);
          return new Set(xs.slice(0, 3).map((x) => facts.find(x))).size === 3 ? 'sat' : 'unsat';
        },
        equiv() {
          const { s, f, xs } = declare(names);
          for (const [x, y] of pairs) s.assert(s.equal(f(xs[x]), xs[y]));
          s.assert(s.distinct(xs.slice(0, 3)));
          return s.check().status;
        },
      };
    },
  },
  {
    name: 'check, and model.value, size and table',
    prepare(size) {
      const names = namesFor(size);
      const pairs = picks(size, 2, size);
      return {
        plain() {
          const { facts, xs } = plainFacts(names, pairs);
          const values = xs.map((x) => facts.find(x));
          const rows = new Map(pairs.map(([x, y]) => [values[x], values[y]]));
          return [...values, `${new Set(values).size} ${rows.size > 0}`];
        },
        equiv() {
          const { s, U, f, xs } = declare(names);
          for (const [x, y] of pairs) s.assert(s.equal(f(xs[x]), xs[y]));
          const model = modelOf(s.check());
          return [
            ...xs.map((x) => model.value(x)),
            `${model.size(U)} ${model.table(f).rows.length > 0}`,
          ];
        },
        // A constant that no equation mentions may take any value.
        digest: (values) => partition(pairs.flat().map((x) => (values as unknown[])[x])),
      };
    },
  },
  {
    name: 'check 2n clauses of three literals',
    // The plain search learns nothing, and does not finish at the largest size.
    sizes: [10, 1000],
    prepare(size) {
      const names = namesFor(size);
      const clauses = picks(2 * size, 3, 2 * size);
      return {
        plain: () => (plainSatisfiable(size, clauses) ? 'sat' : 'unsat'),
        equiv() {
          const s = new Solver();
          const ps = names.map((name) => s.constant(name, s.bool));
          for (const clause of clauses) {
            s.assert(s.or(clause.map((at) => (at & 1 ? s.not(ps[at >> 1]) : ps[at >> 1]))));
          }
          return s.check().status;
        },
      };
    },
  },
  {
    name: 'check with assumptions, n times',
    prepare(size) {
      const names = namesFor(size);
      const pairs = picks(2 * size, 2, size);
      const [given, asked] = [pairs.slice(0, size), pairs.slice(size)];
      return {
        plain() {
          const { facts, xs } = plainFacts(names, given);
          return asked.map(([x, y]) => facts.find(xs[x]) === facts.find(xs[y]));
        },
        equiv() {
          const { s, f, xs } = declare(names);
          for (const [x, y] of given) s.assert(s.equal(f(xs[x]), xs[y]));
          return asked.map(
            ([x, y]) => s.check({ assumptions: [s.distinct(xs[x], xs[y])] }).status === 'unsat',
          );
        },
      };
    },
  },
  {
    name: 'push, checkpoint, commit, check and pop, ten times',
    prepare(size) {
      const names = namesFor(size);
      const pairs = picks(size + 10, 2, size);
      const [given, tried] = [pairs.slice(0, size), pairs.slice(size)];
      return {
        plain: () =>
          tried.map((pair) => {
            const { facts, xs } = plainFacts(names, [...given, pair]);
            return facts.find(xs[0]) === facts.find(xs[1]) ? 'unsat' : 'sat';
          }),
        equiv() {
          const { s, f, xs } = declare(names);
          for (const [x, y] of given) s.assert(s.equal(f(xs[x]), xs[y]));
          return tried.map(([x, y]) => {
            s.push();
            const mark = s.checkpoint();
            s.assert(s.and(s.equal(f(xs[x]), xs[y]), s.distinct(xs[0], xs[1])));
            s.commit(mark);
            const { status } = s.check();
            s.pop();
            return status;
          });
        },
      };
    },
  },
  ...[false, true].map(
    (minimal): Call => ({
      name: `check n named equations for a ${minimal ? 'minimal ' : ''}core`,
      // The plain loop leaves out each equation in turn, which takes quadratic time.
      sizes: [10, 1000],
      prepare(size) {
        const names = namesFor(size + 1);
        const goal = size >> 1;
        return {
          plain: () =>
            names.slice(0, size).filter((_, without) => {
              const sets = new PlainSets<number>();
              for (let i = 0; i < size; i++) sets.union(i, i === without ? i : i + 1);
              return sets.find(0) !== sets.find(goal);
            }),
          equiv() {
            const { s, xs } = declare(names);
            for (let i = 0; i < size; i++) s.assert(s.equal(xs[i], xs[i + 1]), names[i]);
            s.assert(s.distinct(xs[0], xs[goal]));
            const result = s.check({ minimal });
            return result.status === 'unsat' && result.core;
          },
        };
      },
    }),
  ),
  {
    name: 'literal and bitVec: the values of n constants',
    prepare(size) {
      const names = namesFor(size);
      return {
        plain() {
          const sets = new PlainSets<string | bigint>();
          const values = new Map<unknown, bigint>();
          for (const [i, name] of names.entries()) sets.union(name, BigInt(i >> 1));
          for (const key of sets.keys) if (typeof key === 'bigint') values.set(sets.find(key), key);
          return names.map((name) => values.get(sets.find(name)));
        },
        equiv() {
          const s = new Solver();
          const Word = s.bitVec(32);
          const xs = names.map((name) => s.constant(name, Word));
          for (const [i, x] of xs.entries()) s.assert(s.equal(x, s.literal(Word, i >> 1)));
          const model = modelOf(s.check());
          return xs.map((x) => model.value(x));
        },
      };
    },
  },
  {
    name: 'datatype, datatypes, make, is, fields and match',
    prepare(size) {
      const names = namesFor(size);
      return {
        // The laws that this input needs, written out for the closure.
        plain() {
          const facts = new PlainCongruence();
          const xs = names.map((name) => facts.apply(name));
          const box = facts.apply('box');
          for (const x of xs) {
            const full = facts.apply('full', [x]);
            facts.merge(facts.apply('item', [full]), x);
            facts.merge(facts.apply('tag', [full]), facts.apply('isFull'));
            facts.merge(box, full);
          }
          return facts.find(facts.apply('item', [box])) === facts.find(xs[0]) ? 'unsat' : 'sat';
        },
        equiv() {
          const { s, U, xs } = declare(names);
          const Box = s.datatype('Box', { empty: {}, full: { item: U } });
          const box = s.constant('box', Box.sort);
          for (const item of xs) s.assert(s.equal(box, Box.make('full', { item })));
          const item = Box.match(box, { empty: () => xs[1], full: ({ item }) => item });
          s.assert(s.and(Box.is('full', box), s.equal(item, Box.fields('full', box).item)));
          s.assert(s.distinct(item, xs[0]));
          return s.check().status;
        },
      };
    },
  },
  {
    name: 'array, filled, store and select',
    prepare(size) {
      const names = namesFor(size);
      return {
        // Likewise.
        plain() {
          const facts = new PlainCongruence();
          const xs = names.map((name) => facts.apply(name));
          let array = facts.apply('filled', [xs[0]]);
          for (const x of xs) {
            array = facts.apply('store', [array, x, xs[1]]);
            facts.merge(facts.apply('select', [array, x]), xs[1]);
          }
          facts.merge(facts.apply('i'), xs[size - 1]);
          const read = facts.apply('select', [array, facts.apply('i')]);
          return facts.find(read) === facts.find(xs[1]) ? 'unsat' : 'sat';
        },
        equiv() {
          const { s, U, xs } = declare(names);
          let array = s.filled(s.array(U, U), xs[0]);
          for (const x of xs) array = s.store(array, x, xs[1]);
          const i = s.constant('i', U);
          s.assert(s.and(s.equal(i, xs[size - 1]), s.distinct(s.select(array, i), xs[1])));
          return s.check().status;
        },
      };
    },
  },
  {
    name: 'runScript of n equations',
    prepare(size) {
      const script = scriptOf(size).join('');
      return {
        plain: () => plainScript(script),
        equiv: () => runScript(script).map(({ text }) => text),
      };
    },
  },
  {
    name: 'Interpreter: write a line at a time, and end',
    prepare(size) {
      const lines = scriptOf(size);
      return {
        plain: () => plainScript(lines.join('')),
        equiv() {
          const answers: string[] = [];
          const interpreter = new Interpreter({ onResponse: ({ text }) => answers.push(text) });
          for (const line of lines) interpreter.write(line);
          interpreter.end();
          return answers;
        },
      };
    },
  },
];
