import type { Derivation, Equation, Solution } from '@equiv/congruence';
import { formatTerm, type Term } from '@equiv/terms';
import { UserError } from '../io/errors.js';

/** Each step spells its terms out, so a proof about deep terms grows with the square of their size. */
const MAX_CHARACTERS = 100_000_000;

/** The answers as the object that `--json` prints. */
export function solutionToJson({ goals, contradiction }: Solution): object {
  const texts = new Map<Term, string>();
  let characters = 0;
  const write = (term: Term): string => {
    const text = texts.get(term) ?? formatTerm(term, { ignoreOps: true });
    texts.set(term, text);
    characters += text.length;
    if (characters > MAX_CHARACTERS) {
      throw new UserError('the terms of the proofs take over 100 MB as JSON; leave out --json');
    }
    return text;
  };
  const sides = ({ left, right }: Equation) => ({ left: write(left), right: write(right) });
  const evidence = ({ lines, proof, contradicts }: Derivation) => ({
    lines,
    contradicts: contradicts?.line,
    proof:
      proof?.map((step) => ({
        rule: step.rule,
        ...sides(step),
        ...(step.rule === 'given' ? { line: step.reason.line } : { premises: step.premises }),
      })) ?? null,
  });
  return {
    goals: goals.map((goal) => ({
      line: goal.statement.line,
      relation: goal.statement.kind === 'equal' ? '=' : '\\=',
      ...sides(goal.statement),
      equal: goal.equal,
      holds: goal.holds,
      ...evidence(goal),
    })),
    consistent: !contradiction,
    contradiction: contradiction ? evidence(contradiction) : null,
  };
}
