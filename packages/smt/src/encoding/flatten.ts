import { withRoom } from '@equiv/congruence/engine';
import { AND, type Formulas } from '../logic/formulas.js';

/** Opens nested conjunctions. */
export class Flattener {
  /** By term: the number of the last call that met it. */
  private stamps: Int32Array = new Int32Array(16);
  private stamp = 0;
  private readonly stack: number[] = [];

  constructor(private readonly formulas: Formulas) {}

  /**
   * The distinct conjuncts of a formula, from left to right.
   *
   * @param sharedLimit How many conjunctions with several parents may be opened below the top.
   * Each is opened again for every parent, so a limit keeps the total work linear.
   */
  conjuncts(root: number, sharedLimit: number): number[] {
    const { formulas, stack } = this;
    if (this.stamps.length < 2 * formulas.size)
      this.stamps = withRoom(this.stamps, 2 * formulas.size);
    const { stamps } = this;
    const stamp = ++this.stamp;
    const conjuncts: number[] = [];
    let allowance = sharedLimit;
    stack.push(root);
    while (stack.length > 0) {
      const term = stack.pop() as number;
      if (stamps[term] === stamp) continue;
      stamps[term] = stamp;
      let open = (term & 1) === 0 && formulas.operator(term) === AND;
      if (open && term !== root && formulas.isShared(term)) {
        allowance -= formulas.arity(term);
        open = allowance >= 0;
      }
      if (!open) conjuncts.push(term);
      else for (let i = formulas.arity(term) - 1; i >= 0; i--) stack.push(formulas.arg(term, i));
    }
    return conjuncts;
  }
}
