import {
  type Adapter,
  type AdapterOptions,
  chooseAdapter,
  type Term,
  termAdapter,
} from '@equiv/terms';
import { checkOptions } from '../generated/check-options.js';
import type { DerivedStep, Equation, Proof } from './build.js';

/** Whether a proof is right, and if not, the index of its first wrong step. */
export type ProofCheck =
  { readonly ok: true } | { readonly ok: false; readonly step: number; readonly message: string };

/** Numbers terms so that identical terms, and only those, get the same number. */
class Numbering<T> {
  private readonly byObject = new Map<T, number>();
  private readonly opened = new Set<T>();
  private readonly byShape = new Map<string | number, number>();
  private readonly keys = new Map<unknown, number>();

  constructor(private readonly adapter: Adapter<T>) {}

  of(root: T): number {
    const { byObject, byShape, opened } = this;
    const known = byObject.get(root);
    if (known !== undefined) return known;
    const stack = [root];
    while (stack.length > 0) {
      const term = stack.pop() as T;
      if (byObject.has(term)) continue;
      const args = this.args(term);
      const missing = args.filter((arg) => !byObject.has(arg));
      if (missing.length > 0) {
        if (opened.has(term)) throw new TypeError('checkProof: a term contains itself');
        opened.add(term);
        stack.push(term);
        for (const arg of missing) stack.push(arg);
        continue;
      }
      let shape: string | number = this.head(term);
      for (const arg of args) shape = `${shape} ${byObject.get(arg)}`;
      if (!byShape.has(shape)) byShape.set(shape, byShape.size);
      byObject.set(term, byShape.get(shape) as number);
    }
    return byObject.get(root) as number;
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
    const { adapter, keys } = this;
    const variable = adapter.variableKey(term);
    const key = variable ?? adapter.symbol(term);
    if (!keys.has(key)) keys.set(key, keys.size);
    return 2 * (keys.get(key) as number) + Number(variable === undefined);
  }
}

function follows<T>(
  { rule, left, right }: DerivedStep<T>,
  premises: readonly Equation<T>[],
  numbers: Numbering<T>,
): boolean {
  const same = (first: T, second: T): boolean => numbers.of(first) === numbers.of(second);
  const states = (premise: Equation<T>, from: T, to: T): boolean =>
    same(premise.left, from) && same(premise.right, to);
  switch (rule) {
    case 'reflexivity':
      return premises.length === 0 && same(left, right);
    case 'symmetry':
      return premises.length === 1 && states(premises[0], right, left);
    case 'transitivity':
      return (
        premises.length > 0 &&
        premises.every((premise, i) =>
          same(premise.left, i === 0 ? left : premises[i - 1].right),
        ) &&
        same(premises[premises.length - 1].right, right)
      );
    case 'congruence': {
      const [lefts, rights] = [numbers.args(left), numbers.args(right)];
      return (
        numbers.head(left) === numbers.head(right) &&
        lefts.length === premises.length &&
        rights.length === premises.length &&
        premises.every((premise, i) => states(premise, lefts[i], rights[i]))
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
  const key = (sides: Equation<T>): string =>
    `${numbers.of(sides?.left)} ${numbers.of(sides?.right)}`;
  const givens = new Set(Array.from(equations, key));

  for (const [index, step] of (proof as Proof<unknown, T>).entries()) {
    const wrong = (message: string): ProofCheck => ({ ok: false, step: index, message });
    if (step.rule === 'given') {
      if (!givens.has(key(step))) return wrong('this equation was not given');
      continue;
    }
    const earlier = (at: number): boolean => Number.isInteger(at) && at >= 0 && at < index;
    if (!step.premises?.every(earlier)) return wrong('a premise is not an earlier step');
    const premises = step.premises.map((at) => proof[at]);
    if (!follows(step, premises, numbers)) return wrong(`this does not follow by ${step.rule}`);
  }
  if (proof.length > 0 && key(proof[proof.length - 1]) === key(goal)) return { ok: true };
  return { ok: false, step: Math.max(proof.length - 1, 0), message: 'this is not the goal' };
}
