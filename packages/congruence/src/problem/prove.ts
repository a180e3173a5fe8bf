import { Congruence } from '../class/congruence.js';
import type { Proof } from '../proof/build.js';
import { type Chain, chainsOf } from './chains.js';
import { readStatements, type Statement } from './statements.js';

/** Why two terms are equal. */
export interface Derivation {
  /** The lines of the facts it rests on, ascending. None of those facts can be left out. */
  readonly lines: readonly number[];
  /** The chain between the two terms, then its lemmas. */
  readonly chains: readonly Chain[];
  /** The same, step by step, as `checkProof` takes it. */
  readonly proof: Proof<Statement> | undefined;
  /** The `\=` fact whose sides these are, if the derivation ends in a contradiction. */
  readonly contradicts: Statement | undefined;
}

/** The answer to a goal. One that does not hold has no lines, no chains and no proof. */
export interface Goal extends Derivation {
  readonly statement: Statement;
  /** Whether the equations make the goal's sides equal. */
  readonly equal: boolean;
  /** Whether it follows from the facts. Everything follows from facts that contradict each other. */
  readonly holds: boolean;
  /** Whether it holds for that reason alone. Its derivation is then that of the contradiction. */
  readonly vacuous: boolean;
}

/** A problem and its answers. */
export interface Solution {
  readonly statements: readonly Statement[];
  readonly goals: readonly Goal[];
  /** Present when the facts contradict each other. */
  readonly contradiction: Derivation | undefined;
  /** The closure of the facts, holding the terms of the goals too. */
  readonly congruence: Congruence<Statement>;
}

const MINIMAL = { minimal: true };

function derivation(proof: Proof<Statement> | undefined, contradicts?: Statement): Derivation {
  const lines = new Set(contradicts ? [contradicts.line] : []);
  for (const step of proof ?? []) {
    if (step.rule === 'given' && !step.reason.goal) lines.add(step.reason.line);
  }
  const chains = proof ? chainsOf(proof) : [];
  return { lines: [...lines].sort((a, b) => a - b), chains, proof, contradicts };
}

function contradictionIn(
  congruence: Congruence<Statement>,
  fact = congruence.conflict()?.reason,
): Derivation | undefined {
  return fact && derivation(congruence.proof(fact.left, fact.right, MINIMAL), fact);
}

/** @param stated The `\=` fact with the goal's own sides, if there is one. */
function derive(
  congruence: Congruence<Statement>,
  goal: Statement,
  [left, right]: readonly number[],
  stated: Statement | undefined,
): Derivation | undefined {
  if (goal.kind === 'equal') {
    const proof = congruence.proof(left, right, MINIMAL);
    return proof && derivation(proof);
  }
  congruence.push();
  congruence.merge(left, right, goal);
  const refutation = contradictionIn(congruence, stated);
  congruence.pop();
  return refutation;
}

/** The closure of some of the facts, with the ids of each statement's sides. */
function closureOf(
  statements: readonly Statement[],
  keepsApart: (index: number) => boolean,
): [Congruence<Statement>, number[][]] {
  const congruence = new Congruence<Statement>();
  // With all terms there first, congruences are found as directly as they can be.
  const sides = statements.map(({ left, right }) => [congruence.add(left), congruence.add(right)]);
  for (const [i, statement] of statements.entries()) {
    if (statement.goal) continue;
    if (statement.kind === 'equal') congruence.merge(sides[i][0], sides[i][1], statement);
    else if (keepsApart(i)) congruence.distinct(sides[i], statement);
  }
  return [congruence, sides];
}

/**
 * Answers the goals of a problem, such as `f(a) = b. a \= c. ?- g(b) = g(f(a)).`
 * Every goal sees every fact, wherever it stands.
 *
 * @throws `TermSyntaxError` (of `@equiv/terms`) with the line and column of a fault in the text.
 */
export function prove(text: string): Solution {
  if (typeof text !== 'string') throw new TypeError('prove: expected the text of a problem');
  const statements = readStatements(text);
  const [congruence, sides] = closureOf(statements, () => true);
  const isEqual = (i: number): boolean => congruence.equal(sides[i][0], sides[i][1]);
  const keyOf = (i: number): string => sides[i].toSorted().join();
  const apart = new Map<string, Statement>();
  for (const [i, statement] of statements.entries()) {
    const isApart = statement.kind === 'distinct' && !statement.goal && !isEqual(i);
    if (isApart && !apart.has(keyOf(i))) apart.set(keyOf(i), statement);
  }
  // A goal is first tried without the facts that are contradicted, as they would prove any `\=`.
  const contradiction = contradictionIn(congruence);
  const [sound] = contradiction ? closureOf(statements, (i) => !isEqual(i)) : [congruence];
  const goals: Goal[] = [];
  for (const [i, statement] of statements.entries()) {
    if (!statement.goal) continue;
    const stated = statement.kind === 'distinct' ? apart.get(keyOf(i)) : undefined;
    const own = derive(sound, statement, sides[i], stated);
    const holds = (own ?? contradiction) !== undefined;
    const { lines, chains, proof, contradicts } = own ?? contradiction ?? derivation(undefined);
    const vacuous = holds && !own;
    goals.push({ statement, equal: isEqual(i), holds, vacuous, lines, chains, proof, contradicts });
  }
  return { statements, goals, contradiction, congruence };
}
