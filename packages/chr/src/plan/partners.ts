import type { Term } from '@equiv/terms';
import { type Occurrence, partnersOf } from '../infer/occurrences.js';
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

/**
 * Greater is likely to find fewer: a key, then a head with nothing left to find, then a shared
 * variable, then a constant. Finer grades would stray further from SWI-Prolog, which goes as written.
 */
function selectivity({ head, positions, key }: LookUp, known: ReadonlySet<string>): number {
  if (key) return 5;
  if (positions.length === head.args.length) return 4;
  const shares = (args: readonly Term[]): boolean => [...namesOf(args)].some((n) => known.has(n));
  if (shares(positions.map((i) => head.args[i]))) return 3;
  return shares(head.args) ? 2 : Math.sign(positions.length);
}

/** Orders the partners so that each shares a variable with those before it; removed heads win ties. */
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
