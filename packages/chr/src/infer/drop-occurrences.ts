import { formatTerm } from '@equiv/terms';
import type { Constraint, Head, Program } from '../program.js';
import { indicator, subterms } from '../syntax.js';
import { effectsUnder } from './effects.js';
import { type Occurrence, type Occurrences, partnersOf } from './occurrences.js';

export interface Liveness {
  /** The occurrences that can fire, in order. */
  readonly occurrences: Occurrences;
  /** For each other head, why it is never tried. */
  readonly dropped: ReadonlyMap<Head, string>;
  /** Constraints that are always gone when their call returns: operations, declared or evident. */
  readonly transient: ReadonlySet<Constraint>;
  /** The transient constraints that nothing can see even during their call. */
  readonly neverStored: ReadonlySet<Constraint>;
}

/** Whether an occurrence removes every constraint that reaches it. */
export function removesAll({ rule, active }: Occurrence): boolean {
  if (!active.removed || active.passive || rule.heads.length > 1 || rule.guard.length > 0)
    return false;
  const names = active.args.map((arg) => (arg.kind === 'variable' ? arg.name : ''));
  return names.every((name, i) => name === '_' || (name !== '' && names.indexOf(name) === i));
}

/** Equal for two lists of heads just when they differ only in the names of their variables. */
function shapeOf(heads: readonly Head[]): string {
  const numbers = new Map<string, number>();
  const parts = heads.flatMap(({ term }) => subterms(term));
  return JSON.stringify(
    parts.map((part, i) => {
      if (part.kind !== 'variable') return [indicator(part) || formatTerm(part), part.kind];
      if (part.name === '_' || !numbers.has(part.name)) numbers.set(part.name, i);
      return numbers.get(part.name);
    }),
  );
}

/**
 * Whether an occurrence has no match when the one just before it had none, as for the kept head of
 * `p(X) \ p(X) <=> true`. The two are heads of a rule with no guard, which is the same if they swap.
 */
function mirrors({ rule, active }: Occurrence, before: Occurrence): boolean {
  const other = before.active;
  if (before.rule !== rule || !other.removed || rule.guard.length > 0) return false;
  const swapped = rule.heads.map((head) =>
    head === active ? other : head === other ? active : head,
  );
  return shapeOf(rule.heads) === shapeOf(swapped);
}

/**
 * Drops the occurrences that cannot fire: passive ones, those after a rule that removes every
 * instance, those that mirror the one before, and those with a partner that is never in the store.
 */
export function dropOccurrences(program: Program, all: Occurrences): Liveness {
  const dropped = new Map<Head, string>();
  const transient = new Set<Constraint>();
  for (const [constraint, occurrences] of all) {
    let last: Occurrence | undefined;
    for (const occurrence of occurrences) {
      if (occurrence.active.passive) dropped.set(occurrence.active, 'it is passive');
      else if (last) dropped.set(occurrence.active, `${last.rule.name} has removed it by then`);
      else if (removesAll(occurrence)) last = occurrence;
    }
    if (last || constraint.operation) transient.add(constraint);
    // A transient one keeps its mirrors: without them, a general program might become a direct one.
    const tried = transient.has(constraint)
      ? []
      : occurrences.filter(({ active }) => !active.passive);
    for (const [i, occurrence] of tried.entries()) {
      if (i > 0 && mirrors(occurrence, tried[i - 1]))
        dropped.set(occurrence.active, 'the head before it finds the same partners');
    }
  }
  const where = (keep: (occurrence: Occurrence) => boolean): Occurrences =>
    new Map(
      [...all].map(([c, list]) => [c, list.filter((o) => !dropped.has(o.active) && keep(o))]),
    );

  // Assume that no transient constraint is ever seen, and give that up for each one that could be.
  const neverStored = new Set(transient);
  const absentPartner = (occurrence: Occurrence, except?: Constraint): Head | undefined =>
    partnersOf(occurrence).find(
      ({ constraint }) => constraint !== except && neverStored.has(constraint),
    );
  for (let before = -1; before !== neverStored.size; ) {
    before = neverStored.size;
    const live = where((occurrence) => !absentPartner(occurrence));
    const effects = effectsUnder(program, live);
    for (const candidate of neverStored) {
      const looksFor = (o: Occurrence): boolean =>
        !dropped.has(o.active) &&
        partnersOf(o).some(({ constraint }) => constraint === candidate) &&
        !absentPartner(o, candidate);
      const seen = live.get(candidate)?.some(({ rule, active }) => {
        if (active.removed) return false;
        const { unknown, activates } = effects(rule);
        return unknown || [...activates].some((other) => all.get(other)?.some(looksFor));
      });
      if (seen) neverStored.delete(candidate);
    }
  }

  for (const occurrence of [...where(() => true).values()].flat()) {
    const absent = absentPartner(occurrence);
    if (absent) dropped.set(occurrence.active, `${absent.constraint.id} is never stored`);
  }
  return { occurrences: where(() => true), dropped, transient, neverStored };
}
