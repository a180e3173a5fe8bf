import { compound, type Term, variable } from '@equiv/terms';
import { Unifier, unify } from '@equiv/unify';
import { plainTypes, type Type } from '../everyday/plain/types.js';
import { type Contender, compare, runParts, Timed } from '../harness.js';
import { installed } from '../peers.js';
import { seeded } from '../random.js';
import { everydayPairs, type Pair, relatedPair, unrelatedPair } from '../unify/everyday.js';
import { family, inSwipl } from '../unify/family.js';
import { type Builtin, infer, program, typesOf, unifierOf } from '../unify/inference.js';
import { tau, toTau } from '../unify/tau.js';

const PAIRS = 10_000;
const REPEATS = 100;

async function smallTerms(title: string, draw: (random: () => number) => Pair<Term>) {
  const random = seeded(1);
  const drawn = everydayPairs(PAIRS, () => draw(random));
  // Only pairs with one verdict are timed: tau-prolog's differs on some, as on a cycle when its
  // occurs check is off.
  const agreed = (pair: Pair<Term>): boolean => {
    const { ok } = unify(...pair);
    const verdict = (check: boolean) => tau.unify(toTau(pair[0]), toTau(pair[1]), check) !== null;
    return verdict(true) === ok && verdict(false) === ok;
  };
  const ours = drawn.filter(agreed);
  const theirs = ours.map(([left, right]) => [toTau(left), toTau(right)]);
  const calls = PAIRS * REPEATS;

  const inTau = (name: string, occursCheck: boolean): Contender => ({
    name,
    run() {
      let unified = 0;
      for (let i = 0; i < calls; i++) {
        const pair = theirs[i % theirs.length];
        if (tau.unify(pair[0], pair[1], occursCheck)) unified++;
      }
      return unified;
    },
  });
  const run = (): number => {
    let unified = 0;
    for (let i = 0; i < calls; i++) {
      const pair = ours[i % ours.length];
      if (unify(pair[0], pair[1]).ok) unified++;
    }
    return unified;
  };
  const share = Math.round((100 * run()) / calls);
  await compare(
    `10^6 ${title} of 5 to 20 nodes; ${share}% unify; ${PAIRS - ours.length} of ${PAIRS} left out`,
    [
      { name: 'unify', run },
      inTau('tau-prolog, with the occurs check', true),
      inTau('tau-prolog, without it', false),
    ],
    { rounds: 3, warmUps: 0 },
  );
}

/**
 * The collection that the harness forces before each run makes V8 drop optimized code, which a
 * short call has no time to regain. So this times a call after half a second of untimed ones.
 */
function warm(name: string, call: () => unknown): Contender {
  const run = (): Timed => {
    for (const end = performance.now() + 500; performance.now() < end; ) call();
    const start = performance.now();
    const result = call();
    return new Timed(performance.now() - start, result);
  };
  return { name, run };
}

function onFamily(name: string, n: number): Contender {
  const [left, right] = family(n);
  return warm(name, () => unify(left, right).ok);
}

async function hardFamily() {
  const [left, right] = family(10_000);
  if (installed('swipl', ['--version'], 'swi-prolog-nox')) {
    await compare(
      'The family that is exponential as trees, n = 10^4, with the occurs check',
      [
        warm('unify', () => unify(left, right).ok),
        { name: 'unify, before V8 has optimized it', run: () => unify(left, right).ok },
        warm('Unifier', () => new Unifier().unify(left, right).ok),
        { name: 'SWI-Prolog', run: () => inSwipl(left, right) },
      ],
      { rounds: 5, warmUps: 0 },
    );
  }
  await compare(
    'The same family, ten times as large',
    [onFamily('unify, n = 10^4', 10_000), onFamily('unify, n = 10^5', 100_000)],
    { warmUps: 0 },
  );
}

/** Labelled trials that are rolled back, in a unifier that holds other equations. */
function trials(name: string, others: number): Contender {
  const unifier = new Unifier();
  for (let i = 0; i < others; i++) {
    unifier.unify(variable(`Other${i + 1}`), compound('f', [variable(`Other${i}`)]), i);
  }
  const random = seeded(2);
  const pairs = everydayPairs(1000, () => relatedPair(random));
  const run = (): number => {
    let unified = 0;
    for (let i = 0; i < 20_000; i++) {
      const checkpoint = unifier.checkpoint();
      if (unifier.unify(...pairs[i % pairs.length], 'trial').ok) unified++;
      unifier.rollback(checkpoint);
    }
    return unified;
  };
  return { name, run };
}

/** What a checker keeps, by whether it holds on to the type of every expression. */
async function memory() {
  const used = (): number => {
    for (let i = 0; i < 2; i++) globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 1e6;
  };
  const definitions = program(20_000);
  const all: unknown[] = [];
  const measure = (name: string, check: (definition: Builtin[], kept: Type[]) => Type): void => {
    const kept: Type[] = [];
    const before = used();
    for (const definition of definitions) kept.push(check(definition, kept));
    all.push(kept, check);
    console.log(`  ${name.padEnd(40)}${(used() - before).toFixed(1)} MB`);
  };
  for (const keepsAll of [true, false]) {
    console.log(
      `\n20,000 definitions, keeping the type of each ${keepsAll ? 'expression' : 'one'}`,
    );
    const sides = {
      'mutable variables': plainTypes,
      Unifier: typesOf(unifierOf('integers'), false),
      'Unifier, with labels': typesOf(unifierOf('integers'), true),
    };
    for (const [name, types] of Object.entries(sides)) {
      measure(name, (each, kept) => types.resolve(infer(types, each, keepsAll ? kept : undefined)));
    }
  }
  const unifier = unifierOf('integers');
  const types = typesOf(unifier, true);
  measure('Unifier, with labels, each rolled back', (definition) => {
    const checkpoint = unifier.checkpoint();
    const type = unifier.resolve(infer(types, definition));
    unifier.rollback(checkpoint);
    return type;
  });
}

const PARTS: Readonly<Record<string, () => Promise<unknown>>> = {
  async small() {
    await smallTerms('related pairs', relatedPair);
    await smallTerms('unrelated pairs', unrelatedPair);
  },
  family: hardFamily,
  memory,
  incremental: () =>
    compare(
      '20,000 times checkpoint, unify and rollback',
      [trials('in an empty Unifier', 0), trials('beside 300,000 other equations', 300_000)],
      { rounds: 5, warmUps: 1 },
    ),
};

await runParts(PARTS);
