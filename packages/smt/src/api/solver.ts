import { Context } from '../context.js';
import { BOOL, simpleSort } from '../logic/sorts.js';
import { checkTimeout } from '../timeout.js';
import {
  type Expression,
  type Formula,
  Handles,
  type Sort,
  type Uninterpreted,
} from './handles.js';
import { type Model, modelOf } from './model.js';

/** Options of {@link Solver.check}. */
export interface CheckOptions {
  /** Formulas that hold for this check only. */
  readonly assumptions?: readonly Formula[] | undefined;
  /** Milliseconds after which the answer is `unknown`. Default: no limit. */
  readonly timeout?: number | undefined;
}

/** The answer of {@link Solver.check}. */
export type CheckResult =
  | { readonly status: 'sat'; readonly model: Model }
  | {
      readonly status: 'unsat';
      /** With `assumptions` and the unnamed assertions, these are unsatisfiable. Fewer may be. */
      readonly core: string[];
      readonly assumptions: Formula[];
    }
  | { readonly status: 'unknown' };

/** Operands, given one by one or, when there may be very many, as an array. */
export type Operands<T> = readonly T[] | [readonly T[]];

function listOf<T>(operands: Operands<T>): readonly T[] {
  return operands.length === 1 && Array.isArray(operands[0]) ? operands[0] : (operands as T[]);
}

function checkName(caller: string, name: string): void {
  if (typeof name !== 'string') throw new TypeError(`${caller}: the name must be a string`);
}

/**
 * Builds formulas over uninterpreted sorts and functions, and decides them.
 *
 * Each `sort`, `constant` and `function` is new, whatever its name, and outlives any `pop`.
 */
export class Solver {
  readonly #context = new Context();
  readonly #formulas = this.#context.formulas;
  readonly #handles = new Handles(this.#formulas);

  /** The sort of formulas, which has exactly two values. */
  readonly bool: Sort<'Bool'> = this.#handles.sort(BOOL);
  /** The formula that always holds. */
  readonly true: Formula = this.and();
  /** The formula that never holds. */
  readonly false: Formula = this.or();

  /** Declares a sort, which may have any positive number of elements. */
  sort<Name extends string>(name: Name): Sort<Name> {
    checkName('sort', name);
    if (name === BOOL.name) throw new RangeError('sort: Bool is built in; use solver.bool');
    return this.#handles.sort(simpleSort(name));
  }

  /** Declares a constant. */
  constant<S extends string>(name: string, sort: Sort<S>): Expression<S> {
    checkName('constant', name);
    const node = this.#handles.sortNode('constant', sort);
    return this.#handles.expression(this.#formulas.constant(node), name);
  }

  /** Declares a function of one or more arguments. */
  function<const Domain extends readonly string[], Range extends string>(
    name: string,
    domain: { readonly [I in keyof Domain]: Sort<Domain[I]> },
    range: Sort<Range>,
  ): Uninterpreted<Domain, Range> {
    checkName('function', name);
    if (!Array.isArray(domain) || domain.length === 0) {
      throw new TypeError('function: expected an array of one or more sorts; else use constant');
    }
    const handles = this.#handles;
    const sorts = domain.map((sort) => handles.sortNode('function', sort));
    const declaration = {
      domain: sorts,
      range: handles.sortNode('function', range),
      operator: this.#formulas.newOperator(),
    };
    const uninterpreted = (...args: readonly Expression[]): Expression<Range> => {
      if (args.length !== sorts.length) {
        throw new TypeError(`${name}: expected ${sorts.length} arguments, not ${args.length}`);
      }
      const terms = args.map((arg, i) => handles.term(name, arg, sorts[i]));
      return handles.expression(this.#formulas.apply(declaration, terms));
    };
    handles.declarations.set(uninterpreted, declaration);
    return uninterpreted;
  }

  /** That two terms of one sort are equal; for formulas, equivalent. */
  equal<S extends string>(left: Expression<S>, right: Expression<NoInfer<S>>): Formula {
    return this.#formula(this.#formulas.allEqual(this.#handles.alike('equal', [left, right])));
  }

  /** That terms of one sort all differ. */
  distinct<S extends string>(first?: Expression<S>, ...rest: Expression<NoInfer<S>>[]): Formula;
  /** That the terms of an array, all of one sort, all differ. */
  distinct(terms: readonly Expression[]): Formula;
  distinct(...operands: unknown[]): Formula {
    const terms = operands as Operands<Expression>;
    return this.#formula(this.#formulas.distinct(this.#handles.alike('distinct', listOf(terms))));
  }

  /** That a formula does not hold. */
  not(formula: Formula): Formula {
    return this.#formula(this.#handles.term('not', formula, BOOL) ^ 1);
  }

  /** That all the formulas hold. */
  and(...formulas: Operands<Formula>): Formula {
    return this.#formula(this.#formulas.and(this.#handles.formulaList('and', listOf(formulas))));
  }

  /** That at least one of the formulas holds. */
  or(...formulas: Operands<Formula>): Formula {
    return this.#formula(this.#formulas.or(this.#handles.formulaList('or', listOf(formulas))));
  }

  /** That an odd number of the formulas hold. */
  xor(...formulas: Operands<Formula>): Formula {
    return this.#formula(this.#formulas.xor(this.#handles.formulaList('xor', listOf(formulas))));
  }

  /** That the conclusion holds if the premise does. */
  implies(premise: Formula, conclusion: Formula): Formula {
    const terms = this.#handles.formulaList('implies', [premise, conclusion]);
    return this.#formula(this.#formulas.implies(terms));
  }

  /** `yes` if the condition holds, and otherwise `no`. */
  ite<S extends string>(
    condition: Formula,
    yes: Expression<S>,
    no: Expression<NoInfer<S>>,
  ): Expression<S> {
    const handles = this.#handles;
    const [first, second] = handles.alike('ite', [yes, no]);
    return handles.expression(
      this.#formulas.ite(handles.term('ite', condition, BOOL), first, second),
    );
  }

  /** Adds a formula to the current scope. Only those with a name are listed in cores. */
  assert(formula: Formula, name?: string): void {
    if (name !== undefined) checkName('assert', name);
    this.#context.assert(this.#handles.term('assert', formula, BOOL), name);
  }

  /** Opens a scope for assertions. */
  push(): void {
    this.#context.push(1);
  }

  /** Drops the assertions made since the matching `push`. */
  pop(): void {
    if (this.#context.depth === 0) throw new RangeError('pop: there is no push to undo');
    this.#context.pop(1);
  }

  /** Decides whether the assertions and the assumptions can all hold. */
  check(options: CheckOptions = {}): CheckResult {
    const { assumptions = [], timeout = Infinity } = options;
    if (Array.isArray(options) || 'kind' in options || !Array.isArray(assumptions)) {
      throw new TypeError('check: give assumptions as { assumptions: [...] }');
    }
    checkTimeout('check', timeout);
    const verdict = this.#context.check({
      assumptions: this.#handles.formulaList('check', assumptions),
      tracksNames: true,
      timeout,
      conflicts: Infinity,
    });
    const { status, core } = verdict;
    if (status === 'unknown') return { status };
    if (status === 'sat')
      return { status, model: modelOf(this.#handles, this.#context.interpret()) };
    return { status, core, assumptions: verdict.assumptions.map((index) => assumptions[index]) };
  }

  #formula(term: number): Formula {
    return this.#handles.expression(term);
  }
}
