import {
  type Adapter,
  type AdapterOptions,
  chooseAdapter,
  type Term,
  termAdapter,
} from '@equiv/terms';
import { folder } from '@equiv/union-find/kernel';
import { checkOptions } from '../generated/check-options.js';
import type { DerivedStep, Equation, Proof } from './build.js';

/** Whether a proof is right, and if not, the index of its first wrong step. */
export type ProofCheck =
  { readonly ok: true } | { readonly ok: false; readonly step: number; readonly message: string };

/** Cantor's pairing, which gives each two naturals a natural of their own. */
function pair(first: number, second: number): number {
  return ((first + second) * (first + second + 1)) / 2 + second;
}

function numberIn<K>(numbers: Map<K, number>, key: K): number {
  return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
}

/**
 * Numbers terms so that identical terms, and only those, get the same number. A head alone has an
 * odd number, and taking one more argument gives an even one.
 */
class Numbering<T> {
  private readonly byPair = new Map<number, number>();
  private readonly keys = new Map<unknown, number>();
  private readonly of = folder<T, number>(
    (term) => this.args(term),
    (term, args) => {
      let number = this.head(term);
      for (const arg of args) number = 2 * numberIn(this.byPair, pair(number, arg));
      return number;
    },
    () => new TypeError('checkProof: a term contains itself'),
  );

  constructor(private readonly adapter: Adapter<T>) {}

  same(first: T, second: T): boolean {
    return first === second || this.of(first) === this.of(second);
  }

  /** A number for the two sides of an equation. */
  ofBoth(sides: Equation<T>): number {
    return pair(this.of(sides?.left), this.of(sides?.right));
  }

  args(term: T): readonly T[] {
    const { adapter } = this;
    const isTerm = adapter !== (termAdapter as unknown) || typeof (term as Term)?.kind === 'string';
    if (!isTerm || term === undefined || term === null) {
      throw new TypeError('checkProof: expected a term');
    }
    return adapter.variableKey(term) === undefined ? adapter.children(term) : [];
  }

  /** A number for a term's symbol, or for the variable that it is. */
  head(term: T): number {
    const variable = this.adapter.variableKey(term);
    const key = numberIn(this.keys, variable ?? this.adapter.symbol(term));
    return 4 * key + (variable === undefined ? 1 : 3);
  }
}

function follows<T>(
  { rule, left, right, premises }: DerivedStep<T>,
  proof: Proof<unknown, T>,
  numbers: Numbering<T>,
): boolean {
  const states = (at: number, from: T, to: T): boolean =>
    numbers.same(proof[at].left, from) && numbers.same(proof[at].right, to);
  switch (rule) {
    case 'reflexivity':
      return premises.length === 0 && numbers.same(left, right);
    case 'symmetry':
      return premises.length === 1 && states(premises[0], right, left);
    case 'transitivity': {
      let reached = left;
      for (const at of premises) {
        if (!numbers.same(proof[at].left, reached)) return false;
        reached = proof[at].right;
      }
      return premises.length > 0 && numbers.same(reached, right);
    }
    case 'congruence': {
      const lefts = numbers.args(left);
      const rights = numbers.args(right);
      return (
        numbers.head(left) === numbers.head(right) &&
        lefts.length === premises.length &&
        rights.length === premises.length &&
        premises.every((at, i) => states(at, lefts[i], rights[i]))
      );
    }
    default:
      return false;
  }
}

/**
 * Checks that `proof` derives `goal` from `equations`, in time linear in their sizes. It compares
 * terms and nothing else: it has no union-find and shares no code with the closure.
 */
export function checkProof<T = Term>(
  proof: Proof<unknown, NoInfer<T>>,
  equations: Iterable<Equation<NoInfer<T>>>,
  goal: Equation<NoInfer<T>>,
  options?: AdapterOptions<T, unknown>,
): ProofCheck {
  if (!Array.isArray(proof)) throw new TypeError('checkProof: expected a proof');
  checkOptions('checkProof', options, { adapter: [] });
  const numbers = new Numbering(chooseAdapter('checkProof', options));
  const givens = new Set<number>();
  for (const equation of equations) givens.add(numbers.ofBoth(equation));

  for (let index = 0; index < proof.length; index++) {
    const step: Proof<unknown, T>[number] = proof[index];
    const wrong = (message: string): ProofCheck => ({ ok: false, step: index, message });
    if (step.rule === 'given') {
      if (!givens.has(numbers.ofBoth(step))) return wrong('this equation was not given');
      continue;
    }
    const earlier = (at: number): boolean => Number.isInteger(at) && at >= 0 && at < index;
    if (!step.premises?.every(earlier)) return wrong('a premise is not an earlier step');
    if (!follows(step, proof, numbers)) return wrong(`this does not follow by ${step.rule}`);
  }
  const last = proof[proof.length - 1];
  if (last && numbers.ofBoth(last) === numbers.ofBoth(goal)) return { ok: true };
  return { ok: false, step: Math.max(proof.length - 1, 0), message: 'this is not the goal' };
}
