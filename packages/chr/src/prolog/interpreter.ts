import { DEEPEST, type Outcome, type Procedure, SUSPENDED } from '../runtime/machine/frames.js';
import type { Machine } from '../runtime/machine/machine.js';
import type { Choice } from '../runtime/machine/trail.js';
import { refuse, typeError } from '../runtime/terms/faults.js';
import {
  type Compound,
  deref,
  hasShape,
  isCompound,
  type Struct,
  type Term,
  Var,
} from '../runtime/terms/terms.js';
import type { ModuleNames } from './module-names.js';
import type { Visitor } from './predicate.js';
import { resolved } from './qualified.js';

/** Runs goals that exist only at run time: queries, arguments of `call/N` and clauses kept as data. */
export class Interpreter {
  constructor(
    private readonly m: Machine,
    private readonly modules: ModuleNames,
    private readonly resolve: (name: string, arity: number) => Procedure,
  ) {}

  /** Runs a goal whose cuts are its own. */
  readonly call = (depth: number, goal: Term): Outcome =>
    this.solve(depth, goal, this.m.trail.choice);

  /** Runs the body of a clause whose head has just unified. */
  readonly enter: Visitor = (depth, body, cut) => {
    const outcome = this.m.settle(depth);
    if (outcome !== true) return outcome && this.m.defer(this.solve, [body, cut]);
    return body === 'true' || this.solve(depth, body, cut);
  };

  /** @param cut the choice that `!` keeps */
  private readonly solve = (depth: number, start: Term, cut: Choice): Outcome => {
    const { m } = this;
    if (depth > DEEPEST) return m.postpone(this.solve, [start, cut]);
    const deeper = depth + 2;
    for (let goal = start; ; ) {
      // A variable goal is opaque to cut, as if it were inside call/1.
      if (goal instanceof Var) return this.call(deeper, goal.value ?? refuse('callable', goal));
      if (goal === '!') {
        m.trail.cut(cut);
        return true;
      }
      if (typeof goal === 'string') return this.resolve(goal, 0)(deeper);
      if (!isCompound(goal)) throw typeError('callable', goal);
      if (goal.arity !== 2) return this.invoke(deeper, goal);
      const { name, a1, a2 }: Compound = goal;
      switch (name) {
        case ',': {
          const outcome = this.solve(deeper, a1, cut);
          if (outcome !== true) return outcome && m.defer(this.solve, [a2, cut]);
          goal = a2;
          break;
        }
        case ':':
          goal = resolved(this.modules, goal);
          break;
        case ';':
        case '|':
          return this.either(deeper, deref(a1), a2, cut);
        case '->':
        case '*->':
          return this.either(deeper, goal, 'fail', cut);
        default:
          return this.resolve(name, 2)(deeper, a1, a2);
      }
    }
  };

  private invoke(depth: number, goal: Compound): Outcome {
    const { name, arity, a1, a2, a3 } = goal as Struct;
    const procedure = this.resolve(name, arity);
    if (arity === 1) return procedure(depth, a1);
    return arity === 3 ? procedure(depth, a1, a2, a3) : procedure(depth, ...goal.args);
  }

  /** `left ; right`, where `left` may be `Condition -> Then` or `Condition *-> Then`. */
  either(depth: number, left: Term, right: Term, cut: Choice): Outcome {
    const { m } = this;
    const choice = m.trail.choose();
    let outcome: Outcome;
    if (hasShape(left, '->', 2) || hasShape(left, '*->', 2)) {
      const then = left.name === '->' ? this.commitTo : this.dismiss;
      outcome = this.call(depth, left.a1);
      if (outcome === true) return this.commitTo(depth, choice, left.a2, cut);
      if (outcome === SUSPENDED) m.defer(then, [choice, left.a2, cut]);
    } else outcome = this.solve(depth, left, cut);
    if (outcome === false) return m.trail.retreat(choice) && this.solve(depth, right, cut);
    return m.keep(choice, outcome, this.solve, [right, cut]);
  }

  private readonly commitTo = (depth: number, choice: Choice, then: Term, cut: Choice): Outcome => {
    this.m.trail.commit(choice);
    return this.solve(depth, then, cut);
  };

  /** A soft cut: drops the else branch and keeps the condition's own choices. */
  private readonly dismiss = (depth: number, choice: Choice, then: Term, cut: Choice): Outcome => {
    this.m.trail.accept(choice.stamp);
    choice.alternative = null;
    return this.solve(depth, then, cut);
  };
}
