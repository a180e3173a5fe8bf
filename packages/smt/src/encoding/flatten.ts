import { longer, NO_INTS } from '@equiv/union-find/kernel';
import { AND, END, FIELDS, type Formulas, OPERATOR, SHARED, START } from '../logic/formulas.js';

/** Opens nested conjunctions. */
export class Flattener {
  /** By term: the number of the last call that met it. */
  private stamps = NO_INTS;
  private stamp = 0;
  private readonly stack: number[] = [0];

  constructor(private readonly formulas: Formulas) {}

  /** The distinct conjuncts of a formula, from left to right. See {@link Flattener.write}. */
  conjuncts(root: number, sharedLimit: number): number[] {
    const conjuncts: number[] = [];
    this.write(root, sharedLimit, conjuncts, 0);
    return conjuncts;
  }

  /**
   * Writes the conjuncts of a formula into a list from `start` on, and returns where they end.
   *
   * @param sharedLimit How many arguments of conjunctions with several parents may be taken in.
   * Each is opened again for every parent, so a limit keeps the total work linear.
   */
  write(root: number, sharedLimit: number, list: number[], start: number): number {
    const { stack } = this;
    const { nodes, args, size } = this.formulas;
    if (this.stamps.length < 2 * size) this.stamps = longer(this.stamps, 2 * size);
    const { stamps } = this;
    const stamp = ++this.stamp;
    let allowance = sharedLimit;
    let end = start;
    stack[0] = root;
    for (let height = 1; height > 0; ) {
      const term = stack[--height];
      if (stamps[term] === stamp) continue;
      stamps[term] = stamp;
      const at = (term >> 1) * FIELDS;
      if ((term & 1) === 0 && nodes[at + OPERATOR] === AND) {
        const first = nodes[at + START];
        const isShared = term !== root && this.formulas.has(term, SHARED);
        if (isShared) allowance -= nodes[at + END] - first;
        if (!isShared || allowance >= 0) {
          for (let next = nodes[at + END] - 1; next >= first; next--) stack[height++] = args[next];
          continue;
        }
      }
      list[end++] = term;
    }
    return end;
  }
}
