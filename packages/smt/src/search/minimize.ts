import type { Search, Status } from './search.js';

/** Assumptions that are kept or left out together. */
type Group = readonly number[];

/**
 * Thins the core of a search's last refutation, by trying the rest without each group in turn.
 *
 * Halving the candidates lets a trial keep most of the last one's trail, so that k groups which are
 * all needed cost k log k assumptions, and not k².
 */
export class Minimizer {
  /** The assumptions of the latest refutation. */
  core: Set<number>;
  /** Whether a trial has ended in `unknown`, after which there are no more. */
  interrupted = false;
  private readonly needed = new Set<Group>();

  constructor(
    private readonly search: Search,
    private readonly solve: (assumed: Group) => Status,
  ) {
    this.core = new Set(search.failed);
  }

  /** The assumptions of the groups that the core needs, given some that stay. */
  thin(groups: readonly Group[], given: Group): Group {
    while (true) {
      const kept = groups.filter((group) => group.some((literal) => this.core.has(literal)));
      const open = kept.filter((group) => !this.needed.has(group));
      const assumed = [...given];
      for (const group of kept) if (this.needed.has(group)) append(assumed, group);
      this.search.backtrack(0);
      if (open.length === 0 || !this.dropsOneOf(open, assumed)) return kept.reduce(append, []);
    }
  }

  private dropsOneOf(groups: readonly Group[], assumed: number[]): boolean {
    if (this.interrupted) return false;
    if (groups.length === 1) {
      const status = this.solve(assumed);
      if (status === 'unsat') this.core = new Set(this.search.failed);
      else if (status === 'sat') this.needed.add(groups[0]);
      else this.interrupted = true;
      return status === 'unsat';
    }
    const halves = [groups.slice(0, groups.length >> 1), groups.slice(groups.length >> 1)];
    const { length } = assumed;
    return halves.some((half, i) => {
      this.search.backtrack(length);
      while (assumed.length > length) assumed.pop();
      for (const group of halves[1 - i]) append(assumed, group);
      return this.dropsOneOf(half, assumed);
    });
  }
}

function append(literals: number[], group: Group): number[] {
  for (const literal of group) literals.push(literal);
  return literals;
}
