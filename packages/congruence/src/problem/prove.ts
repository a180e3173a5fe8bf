import { Congruence } from '../congruence.js';
import type { Proof } from '../proof.js';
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
  /** For `=`, the same as `equal`. For `\=`, whether supposing `=` contradicts a fact. */
  readonly holds: boolean;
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
function answer(congruence: Congruence<Statement>, statement: Statement, stated?: Statement): Goal {
  const { left, right } = statement;
  const equal = congruence.equal(left, right);
  if (statement.kind === 'equal') {
    return {
      statement,
      equal,
      holds: equal,
      ...derivation(congruence.proof(left, right, MINIMAL)),
    };
  }
  congruence.push();
  congruence.merge(left, right, statement);
  const refutation = contradictionIn(congruence, stated);
  congruence.pop();
  const holds = refutation !== undefined;
  return { statement, equal, holds, ...(refutation ?? derivation(undefined)) };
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
  const congruence = new Congruence<Statement>();
  // With all terms there first, congruences are found as directly as they can be.
  const sides = statements.map(({ left, right }) => [congruence.add(left), congruence.add(right)]);
  const keyOf = (i: number): string => sides[i].toSorted().join();
  const apart = new Map<string, Statement>();
  for (const [i, statement] of statements.entries()) {
    if (statement.goal) continue;
    if (statement.kind === 'equal') congruence.merge(sides[i][0], sides[i][1], statement);
    else congruence.distinct(sides[i], statement);
    if (statement.kind === 'distinct' && !apart.has(keyOf(i))) apart.set(keyOf(i), statement);
  }
  const goals = statements.flatMap((statement, i) =>
    statement.goal ? answer(congruence, statement, apart.get(keyOf(i))) : [],
  );
  return { statements, goals, contradiction: contradictionIn(congruence), congruence };
}
