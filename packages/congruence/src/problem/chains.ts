import type { Term } from '@equiv/terms';
import type { Proof } from '../proof/build.js';
import type { Statement } from './statements.js';

/** One `=` of a chain. */
export interface Link {
  /** The term after the `=`. */
  readonly to: Term;
  /** `given` for an equation read in either direction; `congruence` for equal arguments. */
  readonly rule: 'given' | 'congruence';
  /** The equation itself, or the equations that make arguments equal in one step. */
  readonly statements: readonly Statement[];
  /** Indexes of the chains that make the other arguments equal. */
  readonly lemmas: readonly number[];
}

/** A proof as people write it: `from = ... = ...`. It has no links if its ends are identical. */
export interface Chain {
  readonly from: Term;
  readonly links: readonly Link[];
}

/** The chain of a proof's conclusion, followed by the lemmas that it needs, each once. */
export function chainsOf(proof: Proof<Statement>): Chain[] {
  const unflipped = (index: number): number => {
    const step = proof[index];
    return step.rule === 'symmetry' ? step.premises[0] : index;
  };
  /** From the index of a step to that of its chain. It grows while it is walked. */
  const numbers = new Map([[proof.length - 1, 0]]);
  const link = (index: number): Link => {
    const to = proof[index].right;
    const step = proof[unflipped(index)];
    if (step.rule === 'given') return { to, rule: 'given', statements: [step.reason], lemmas: [] };
    const statements: Statement[] = [];
    const lemmas: number[] = [];
    for (const at of new Set(step.premises.map(unflipped))) {
      const premise = proof[at];
      if (premise.rule === 'given') {
        statements.push(premise.reason);
      } else if (premise.rule !== 'reflexivity') {
        if (!numbers.has(at)) numbers.set(at, numbers.size);
        lemmas.push(numbers.get(at) as number);
      }
    }
    return { to, rule: 'congruence', statements, lemmas };
  };

  const chains: Chain[] = [];
  for (const index of numbers.keys()) {
    const step = proof[index];
    const steps =
      step.rule === 'transitivity' || step.rule === 'reflexivity' ? step.premises : [index];
    chains.push({ from: step.left, links: steps.map(link) });
  }
  return chains;
}

/** Every statement that a link rests on, through its lemmas too, in the order of the text. */
export function statementsBehind(chains: readonly Chain[], link: Link): Statement[] {
  const statements = new Set(link.statements);
  const lemmas = new Set(link.lemmas);
  for (const lemma of lemmas) {
    for (const next of chains[lemma].links) {
      for (const statement of next.statements) statements.add(statement);
      for (const further of next.lemmas) lemmas.add(further);
    }
  }
  return [...statements].sort((a, b) => a.span.start - b.span.start);
}
