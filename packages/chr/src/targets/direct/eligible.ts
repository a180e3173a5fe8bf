import type { Term } from '@equiv/terms';
import type { Planned } from '../../front-end.js';
import { Obstacle } from '../../ir/obstacle.js';
import { representation, resultsOf, typeAt } from '../../ir/types.js';
import type { Constraint, Rule, Signature } from '../../program.js';
import { propagates } from '../../program.js';
import { argumentsOf } from '../../syntax.js';

/** Lowering recurses on a goal's depth and nests a block per guard goal. */
const MOST_NESTING = 100;

function depthOf(terms: readonly Term[]): number {
  let depth = 0;
  for (let level = terms; level.length > 0; level = level.flatMap(argumentsOf)) depth++;
  return depth;
}

function requireFlat({ source, term, id, parameters }: Signature): void {
  for (const [i, { mode, type }] of parameters.entries()) {
    const fault =
      mode === '?' ? 'has no + or - mode' : !representation(type) && 'has a type that is not flat';
    if (fault) throw new Obstacle(source, term, `argument ${i + 1} of ${id} ${fault}`);
  }
}

function requireKeys(constraint: Constraint): void {
  for (const { constraints, positions } of constraint.keys) {
    for (const position of positions) {
      const { kind } = typeAt(constraint, position);
      if (
        (kind === 'integer' || kind === 'symbol') &&
        kind === typeAt(constraints[0], position).kind
      )
        continue;
      const message = `the key of ${constraint.id} is not integers throughout, nor atoms throughout`;
      throw new Obstacle(constraint.source, constraint.term, message);
    }
  }
}

function requireRule(rule: Rule): void {
  const { name, heads, guard, body, source } = rule;
  if (guard.length > MOST_NESTING || depthOf([...guard, ...body]) > MOST_NESTING) {
    throw new Obstacle(source, rule, `${name} is nested more than ${MOST_NESTING} deep`);
  }
  // Otherwise a combination belongs to its newest constraint, or to the only head that is tried.
  const tried = heads.filter(({ passive }) => !passive).length;
  if (propagates(rule) && tried > 1 && tried < heads.length) {
    const message = `${name} needs a propagation history, as it mixes passive and several active heads`;
    throw new Obstacle(source, rule, message);
  }
}

/** Throws an Obstacle unless the program's declarations and shape suit a module without the runtime. */
export function requireEligible({ program, analysis }: Planned): void {
  for (const { source, term } of program.clauses) {
    throw new Obstacle(source, term, 'the program has Prolog clauses');
  }
  for (const { source, term } of program.directives) {
    throw new Obstacle(source, term, 'the program has a directive to run');
  }
  const constraints = [...program.constraints.values()];
  for (const signature of [...constraints, ...program.functions.values()]) requireFlat(signature);
  for (const constraint of constraints) {
    requireKeys(constraint);
    if (resultsOf(constraint).length > 0 && !analysis.neverStored.has(constraint)) {
      const advice = constraint.operation
        ? ''
        : '; if it never stays, declare it with chr_operation';
      const message = `${constraint.id} may be stored with an unbound argument${advice}`;
      throw new Obstacle(constraint.source, constraint.term, message);
    }
  }
  program.rules.forEach(requireRule);
}
