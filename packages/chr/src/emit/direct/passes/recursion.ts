// Finds the recursion that is left once tail calls are loops, which must not overflow the stack.
import type { Constraint } from '../../../program.js';
import { statementsOf } from '../ir.js';
import { cycles } from './cycles.js';
import type { Unit } from './tail-calls.js';

/** For each constraint whose activation can nest inside itself, those it recurses through. */
export type Recursion = ReadonlyMap<Constraint, ReadonlySet<Constraint>>;

export function findRecursion(units: readonly Unit[]): Recursion {
  const unitOf = new Map(
    units.flatMap((unit) => unit.map(({ constraint }) => [constraint, unit] as const)),
  );
  const callees = (unit: Unit): Unit[] =>
    [...statementsOf(unit.flatMap(({ body }) => body))].flatMap((statement) => {
      const callee = statement.kind === 'call' && unitOf.get(statement.constraint);
      return callee ? [callee] : [];
    });
  const recursion = new Map<Constraint, Set<Constraint>>();
  for (const [unit, component] of cycles(units, callees)) {
    const members = new Set(component.flat().map(({ constraint }) => constraint));
    for (const { constraint } of unit) recursion.set(constraint, members);
  }
  return recursion;
}
