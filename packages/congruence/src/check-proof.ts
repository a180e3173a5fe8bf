import type { Term } from '@equiv/terms';
import type { DerivedStep, Equation, Proof } from './proof.js';

/** Whether a proof is right, and if not, the index of its first wrong step. */
export type ProofCheck =
  { readonly ok: true } | { readonly ok: false; readonly step: number; readonly message: string };

/** Numbers terms so that identical terms, and only those, get the same number. */
class Numbering {
  private readonly byObject = new Map<Term, number>();
  private readonly byShape = new Map<string, number>();

  of(root: Term): number {
    const { byObject, byShape } = this;
    const stack = [root];
    const opened = new Set<Term>();
    while (stack.length > 0) {
      const term = stack.pop() as Term;
      if (byObject.has(term)) continue;
      if (typeof term?.kind !== 'string') throw new TypeError('checkProof: expected a term');
      const missing = term.kind === 'compound' ? term.args.filter((arg) => !byObject.has(arg)) : [];
      if (missing.length > 0) {
        if (opened.has(term)) throw new TypeError('checkProof: a term contains itself');
        opened.add(term);
        stack.push(term);
        for (const arg of missing) stack.push(arg);
        continue;
      }
      const shape = `${term.kind} ${this.content(term)}`;
      if (!byShape.has(shape)) byShape.set(shape, byShape.size);
      byObject.set(term, byShape.get(shape) as number);
    }
    return byObject.get(root) as number;
  }

  private content(term: Term): string {
    if (term.kind === 'nil') return '';
    if (term.kind === 'compound') {
      return `${term.args.map((arg) => this.byObject.get(arg))} ${term.name}`;
    }
    if ('value' in term) return Object.is(term.value, -0) ? '-0' : `${term.value}`;
    const anonymous = term.kind === 'variable' && term.name === '_';
    return anonymous ? `${this.byShape.size}` : `:${term.name}`;
  }
}

function follows(
  { rule, left, right }: DerivedStep,
  premises: readonly Equation[],
  same: (first: Term, second: Term) => boolean,
): boolean {
  const states = (premise: Equation, from: Term, to: Term): boolean =>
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
    case 'congruence':
      return (
        left.kind === 'compound' &&
        right.kind === 'compound' &&
        left.name === right.name &&
        left.args.length === premises.length &&
        right.args.length === premises.length &&
        premises.every((premise, i) => states(premise, left.args[i], right.args[i]))
      );
    default:
      return false;
  }
}

/**
 * Checks that `proof` derives `goal` from `equations`, in time linear in their sizes. It compares
 * terms and nothing else: it has no union-find and shares no code with the closure.
 */
export function checkProof(
  proof: Proof,
  equations: Iterable<Equation>,
  goal: Equation,
): ProofCheck {
  if (!Array.isArray(proof)) throw new TypeError('checkProof: expected a proof');
  const numbers = new Numbering();
  const same = (first: Term, second: Term): boolean => numbers.of(first) === numbers.of(second);
  const key = (sides: Equation): string => `${numbers.of(sides?.left)} ${numbers.of(sides?.right)}`;
  const givens = new Set(Array.from(equations, key));

  for (const [index, step] of (proof as Proof).entries()) {
    const wrong = (message: string): ProofCheck => ({ ok: false, step: index, message });
    if (step.rule === 'given') {
      if (!givens.has(key(step))) return wrong('this equation was not given');
      continue;
    }
    const earlier = (at: number): boolean => Number.isInteger(at) && at >= 0 && at < index;
    if (!step.premises?.every(earlier)) return wrong('a premise is not an earlier step');
    const premises = step.premises.map((at) => proof[at]);
    if (!follows(step, premises, same)) return wrong(`this does not follow by ${step.rule}`);
  }
  if (proof.length > 0 && key(proof[proof.length - 1]) === key(goal)) return { ok: true };
  return { ok: false, step: Math.max(proof.length - 1, 0), message: 'this is not the goal' };
}
