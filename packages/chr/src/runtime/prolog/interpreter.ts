import { typeError } from '../faults.js';
import { DEEPEST, type Outcome, SUSPENDED } from '../frames.js';
import type { Machine } from '../machine.js';
import { deref, hasShape, Struct, type Term, Var } from '../terms.js';
import type { Choice } from '../trail.js';
import type { Procedure } from './builtin.js';
import { refuse } from './expect.js';
import type { Visitor } from './predicate.js';

const NO_ARGUMENTS: readonly Term[] = [];

/** Runs goals that exist only at run time: queries, arguments of `call/N` and clauses kept as data. */
export class Interpreter {
  constructor(
    private readonly m: Machine,
    private readonly resolve: (name: string, arity: number) => Procedure,
  ) {}

  /** Runs a goal whose cuts are its own. */
  readonly call = (depth: number, goal: Term): Outcome => this.solve(depth, goal, this.m.choice);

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
        m.cut(cut);
        return true;
      }
      if (typeof goal === 'string') return this.invoke(deeper, goal, NO_ARGUMENTS);
      if (!(goal instanceof Struct)) throw typeError('callable', goal);
      const { name, args } = goal;
      if (args.length !== 2) return this.invoke(deeper, name, args);
      switch (name) {
        case ',': {
          const outcome = this.solve(deeper, args[0], cut);
          if (outcome !== true) return outcome && m.defer(this.solve, [args[1], cut]);
          goal = args[1];
          break;
        }
        case ':':
          goal = args[1];
          break;
        case ';':
        case '|':
          return this.either(deeper, deref(args[0]), args[1], cut);
        case '->':
        case '*->':
          return this.either(deeper, goal, 'fail', cut);
        default:
          return this.invoke(deeper, name, args);
      }
    }
  };

  private invoke(depth: number, name: string, args: readonly Term[]): Outcome {
    const procedure = this.resolve(name, args.length);
    switch (args.length) {
      case 1:
        return procedure(depth, args[0]);
      case 2:
        return procedure(depth, args[0], args[1]);
      case 3:
        return procedure(depth, args[0], args[1], args[2]);
      default:
        return procedure(depth, ...args);
    }
  }

  /** `left ; right`, where `left` may be `Condition -> Then` or `Condition *-> Then`. */
  either(depth: number, left: Term, right: Term, cut: Choice): Outcome {
    const { m } = this;
    const choice = m.choose();
    let outcome: Outcome;
    if (hasShape(left, '->', 2) || hasShape(left, '*->', 2)) {
      const then = left.name === '->' ? this.commitTo : this.dismiss;
      outcome = this.call(depth, left.args[0]);
      if (outcome === true) return this.commitTo(depth, choice, left.args[1], cut);
      if (outcome === SUSPENDED) m.defer(then, [choice, left.args[1], cut]);
    } else outcome = this.solve(depth, left, cut);
    if (outcome === false) return m.retreat(choice) && this.solve(depth, right, cut);
    return m.keep(choice, outcome, this.solve, [right, cut]);
  }

  private readonly commitTo = (depth: number, choice: Choice, then: Term, cut: Choice): Outcome => {
    this.m.commit(choice);
    return this.solve(depth, then, cut);
  };

  /** A soft cut: drops the else branch and keeps the condition's own choices. */
  private readonly dismiss = (depth: number, choice: Choice, then: Term, cut: Choice): Outcome => {
    choice.alternative = null;
    return this.solve(depth, then, cut);
  };
}
