import { type Occurrence, partnersOf } from '../analyse/occurrences.js';
import type { Head, Key } from '../program.js';
import { namesOf, variablesOf } from '../syntax.js';

/** How to find the constraints that could match one partner head. */
export interface LookUp {
  readonly head: Head;
  /** The argument positions (from 0) whose values are known by now. With none, the look-up scans. */
  readonly positions: readonly number[];
  /** A key within those positions, if there is one: then at most one constraint is found. */
  readonly key: Key | undefined;
}

function lookUp(head: Head, known: ReadonlySet<string>): LookUp {
  const positions = [...head.args.keys()].filter((i) =>
    variablesOf([head.args[i]]).every(({ name }) => known.has(name)),
  );
  const key = head.constraint.keys.find((k) => k.positions.every((i) => positions.includes(i)));
  return { head, positions, key };
}

/** Greater is likely to find fewer: a key, then shared variables, then constants. */
function selectivity({ head, positions, key }: LookUp, known: ReadonlySet<string>): number {
  const shared = [...namesOf(head.args)].filter((name) => known.has(name)).length;
  return (key ? 2 ** 40 : 0) + shared * 2 ** 10 + positions.length;
}

/** Orders the partners so that each shares the most with those before it; ties go as written. */
export function orderPartners(occurrence: Occurrence): LookUp[] {
  const known = namesOf(occurrence.active.args);
  const left = new Set(partnersOf(occurrence));
  const order: LookUp[] = [];
  while (left.size > 0) {
    const best = [...left]
      .map((head) => lookUp(head, known))
      .reduce((a, b) => (selectivity(b, known) > selectivity(a, known) ? b : a));
    order.push(best);
    left.delete(best.head);
    for (const name of namesOf(best.head.args)) known.add(name);
  }
  return order;
}
