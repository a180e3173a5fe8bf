import type { DerivedStep, GivenStep, Proof, Statement } from '@equiv/congruence';

/** A step of a proof, or a `replacement`: one subterm gives way to another, as its premise allows. */
export type Step =
  | GivenStep<Statement>
  | (Omit<DerivedStep, 'rule'> & { readonly rule: DerivedStep['rule'] | 'replacement' });

/** Writes nested congruences that each change one argument as one step, so deep terms appear once. */
export function withReplacements(proof: Proof<Statement>): Step[] {
  /** For such a congruence, the first step inside it that is none. */
  const cores: (number | undefined)[] = [];
  const steps = proof.map((step, i): Step => {
    if (step.rule !== 'congruence') return step;
    const changed = step.premises.filter((at) => proof[at].rule !== 'reflexivity');
    if (changed.length !== 1) return step;
    const core = cores[changed[0]];
    cores[i] = core ?? changed[0];
    return core === undefined ? step : { ...step, rule: 'replacement', premises: [core] };
  });
  const needed = new Set([steps.length - 1]);
  for (const at of needed) {
    const step = steps[at];
    if (step.rule !== 'given') for (const premise of step.premises) needed.add(premise);
  }
  const order = [...needed].sort((a, b) => a - b);
  const indexes = new Map(order.map((at, index) => [at, index]));
  return order.map((at) => {
    const step = steps[at];
    if (step.rule === 'given') return step;
    return { ...step, premises: step.premises.map((premise) => indexes.get(premise) as number) };
  });
}
