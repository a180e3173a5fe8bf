import type { Budget, Search } from './search.js';

/** Assumptions that are kept or left out together. */
export type Group = readonly number[];

/**
 * Thins a core until no group can be left out, or the budget is spent.
 *
 * Each group is tried without, and the others with. Halving the candidates lets one trial keep most
 * of the trail of the last, so that k groups which are all needed cost k log k assumptions, not k².
 */
export class Minimizer {
  /** False once a trial has ended without an answer. */
  finished = true;
  private assumed: number[] = [];
  private readonly needed = new Set<Group>();

  /**
   * @param core The assumptions of a refutation. It shrinks with each new one.
   * @param isSound Whether a refutation can be believed.
   */
  constructor(
    private readonly search: Search,
    public core: ReadonlySet<number>,
    private readonly budget: () => Budget,
    private readonly isSound: () => boolean,
  ) {}

  /** The groups that the core needs, given some assumptions that stay. */
  thin(groups: readonly Group[], given: Group): Group[] {
    while (true) {
      const kept = groups.filter((group) => group.some((literal) => this.core.has(literal)));
      const open = kept.filter((group) => !this.needed.has(group));
      this.search.backtrack(0);
      this.assumed = [given, ...kept.filter((group) => this.needed.has(group))].flat();
      if (open.length === 0 || !this.dropsOneOf(open)) return kept;
    }
  }

  private dropsOneOf(groups: readonly Group[]): boolean {
    const { assumed, search } = this;
    if (!this.finished) return false;
    if (groups.length === 1) return this.drops(groups[0]);
    const halves = [groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1)];
    const { length } = assumed;
    return halves.some((half, i) => {
      search.backtrack(length);
      assumed.length = length;
      for (const group of halves[1 - i]) for (const literal of group) assumed.push(literal);
      return this.dropsOneOf(half);
    });
  }

  private drops(group: Group): boolean {
    const budget = this.budget();
    const isSpent = budget.conflicts <= 0 || Date.now() >= budget.deadline;
    const status = isSpent ? 'unknown' : this.search.solve(this.assumed, budget);
    const isSpare = status === 'unsat' && this.isSound();
    if (isSpare) this.core = new Set(this.search.failed);
    else if (status === 'sat') this.needed.add(group);
    else this.finished = false;
    return isSpare;
  }
}
