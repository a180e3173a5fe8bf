import { Closure } from '@equiv/congruence/engine';
import { EQUAL, type Formulas } from '../logic/formulas.js';
import type { Flattener } from './flatten.js';

/** How many arguments of shared conjunctions are looked at in each case. */
const SHARED_LIMIT = 16;

/**
 * Finds the equalities that hold in every case of a disjunction: `a = c` for `a = b = c` or
 * `a = d = c`. The search would learn them too, but only by trying the cases many times over.
 */
export class CommonEqualities {
  /** Empty between calls. It takes each term for a constant. */
  private readonly closure = new Closure();

  constructor(
    private readonly formulas: Formulas,
    private readonly flattener: Flattener,
  ) {}

  /** Groups of terms that are equal whichever of the cases holds. */
  of(cases: readonly number[]): number[][] {
    const { formulas } = this;
    let groups: number[][] | undefined;
    for (const term of cases) {
      const conjuncts = this.flattener.conjuncts(term, SHARED_LIMIT);
      const pairs = conjuncts
        .filter((part) => (part & 1) === 0 && formulas.operator(part) === EQUAL)
        .map((part) => formulas.argsOf(part));
      groups = this.split(groups ?? [[...new Set(pairs.flat())]], pairs);
      if (groups.length === 0) break;
    }
    return groups ?? [];
  }

  /** The parts, of two terms or more, into which some equations cut the groups. */
  private split(groups: readonly number[][], pairs: readonly number[][]): number[][] {
    const { closure } = this;
    closure.push();
    const node = (term: number): number => closure.add(term, []);
    for (const [left, right] of pairs) closure.merge(node(left), node(right), 0);
    const parts = groups.flatMap((group) => {
      const classes = new Map<number, number[]>();
      for (const term of group) {
        const leader = closure.find(node(term));
        if (!classes.get(leader)?.push(term)) classes.set(leader, [term]);
      }
      return [...classes.values()].filter((part) => part.length > 1);
    });
    closure.pop();
    return parts;
  }
}
