import type { Derivation, Equation, Proof, Solution, Statement } from '@equiv/congruence';
import { atom, formatTerm, list, nameSharedParts, type Term } from '@equiv/terms';
import { UserError } from '../io/errors.js';
import { type Step, withReplacements } from './replacements.js';

/** Written out in each step, deep terms take the square of their size. */
const MAX_CHARACTERS = 100_000_000;

/** A way to write a proof. */
type Writing = (proof: Proof<Statement>) => readonly Step[];

const plain = (term: Term): string => formatTerm(term, { ignoreOps: true });

/** Each place's term, for all the places where the JSON has one. */
function termsOf({ goals, contradiction }: Solution, stepsOf: Writing): Term[] {
  const steps = [...goals, contradiction].flatMap((each) =>
    each?.proof ? stepsOf(each.proof) : [],
  );
  return [...goals.map((goal) => goal.statement), ...steps].flatMap(({ left, right }) => [
    left,
    right,
  ]);
}

const STUB = atom('a');
const LIST_STUB = list([STUB]);

/** A small term that is written like a given one in the tail of a list. */
function stubOf(term: Term): Term {
  if (term.kind === 'nil') return term;
  return term.kind === 'compound' && term.name === '[|]' && term.args.length === 2
    ? LIST_STUB
    : STUB;
}

/** The length of all the terms written out, found without writing more than their symbols. */
function lengthOf(terms: readonly Term[]): number {
  const lengths = new Map<Term, number>();
  const stack = [...terms];
  while (stack.length > 0) {
    const term = stack[stack.length - 1];
    const height = stack.length;
    const args = term.kind === 'compound' && !lengths.has(term) ? term.args : [];
    for (const arg of args) if (!lengths.has(arg)) stack.push(arg);
    if (stack.length > height) continue;
    stack.pop();
    if (lengths.has(term)) continue;
    // The term is written with each argument cut down to what decides its punctuation.
    const stubs = args.map((arg, i) => (i === 1 ? stubOf(arg) : STUB));
    const top = plain(term.kind === 'compound' ? { ...term, args: stubs } : term).length;
    const parts = args.map((arg, i) => (lengths.get(arg) as number) - plain(stubs[i]).length);
    lengths.set(
      term,
      parts.reduce((sum, part) => sum + part, top),
    );
  }
  return terms.reduce((sum, term) => sum + (lengths.get(term) as number), 0);
}

/** The answers as the object that `--json` prints. With `shares`, shared parts go by name. */
export function solutionToJson(solution: Solution, shares: boolean): object {
  const { goals, contradiction } = solution;
  const writings: Writing[] = [(proof) => proof, withReplacements];
  const stepsOf = writings.find(
    (way) => shares || lengthOf(termsOf(solution, way)) <= MAX_CHARACTERS,
  );
  if (!stepsOf) {
    throw new UserError('the terms take over 100 MB as JSON; --shared names the parts that recur');
  }
  const all = termsOf(solution, stepsOf);
  const { terms, parts } = shares ? nameSharedParts(all, -1) : { terms: all, parts: [] };
  const texts = new Map<Term, string>();
  for (const [i, term] of all.entries()) if (!texts.has(term)) texts.set(term, plain(terms[i]));
  const write = (term: Term): string => texts.get(term) as string;
  const sides = ({ left, right }: Equation) => ({ left: write(left), right: write(right) });
  const evidence = ({ lines, proof, contradicts }: Derivation) => ({
    lines,
    contradicts: contradicts?.line,
    proof:
      (proof && stepsOf(proof))?.map((step) => ({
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
      vacuous: goal.vacuous,
      ...evidence(goal),
    })),
    consistent: !contradiction,
    contradiction: contradiction ? evidence(contradiction) : null,
    ...(shares && {
      shared: Object.fromEntries(parts.map(([{ name }, part]) => [name, plain(part)])),
    }),
  };
}
