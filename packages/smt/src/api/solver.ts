import { type Mark, Marks } from '@equiv/union-find/kernel';
import { Context } from '../context.js';
import type { Engine } from '../engine.js';
import { checkOptions, type OptionNames } from '../generated/check-options.js';
import { checkTimeout } from '../limits.js';
import { FALSE, TRUE } from '../logic/formulas.js';
import { ARRAY, BOOL, INT, MAX_WIDTH, REAL, type SortNode } from '../logic/sorts.js';
import type { Interpretation } from '../model/interpretation.js';
import { type Datatype, type DatatypeSort, declareDatatypes, type Variants } from './datatypes.js';
import {
  type Expression,
  type Formula,
  Handles,
  type Sort,
  type Uninterpreted,
} from './handles.js';
import { literalText } from './literals.js';
import { type Model, modelOf } from './model.js';
import type { ArrayOf, BitVec, Int, Real } from './names.js';

/** Options of {@link Solver.check}. */
export interface CheckOptions {
  /** Formulas that hold for this check only. */
  readonly assumptions?: readonly Formula[] | undefined;
  /** Milliseconds after which the answer is `unknown`. Default: no limit. */
  readonly timeout?: number | undefined;
  /** Whether a core is to have no name or assumption that can be left out. Default: `false`. */
  readonly minimal?: boolean | undefined;
}

/** The answer of {@link Solver.check}. */
export type CheckResult =
  | { readonly status: 'sat'; readonly model: Model }
  | {
      readonly status: 'unsat';
      /** With `assumptions` and the unnamed assertions, these are unsatisfiable. */
      readonly core: string[];
      readonly assumptions: Formula[];
      /** Present if `minimal` was asked for, and a trial ended in `unknown`: fewer may do. */
      readonly interrupted?: true;
    }
  | { readonly status: 'unknown' };

/** Operands, given one by one or, when there may be very many, as an array. */
export type Operands<T> = readonly T[] | [readonly T[]];

/** The assertions, newest first. A model holds on to them until it has been built. */
interface History {
  readonly formula: number;
  readonly earlier: History | undefined;
}

interface Frame extends Mark {
  readonly history: History | undefined;
}

const CHECK_OPTIONS: OptionNames<CheckOptions> = {
  assumptions: ['assume', 'assuming'],
  timeout: ['timeoutMs', 'timeLimit'],
  minimal: ['minimize', 'minimise', 'minimalCore', 'minimizeCore'],
};

function listOf<T>(operands: Operands<T>): readonly T[] {
  return operands.length === 1 && Array.isArray(operands[0]) ? operands[0] : (operands as T[]);
}

function checkName(caller: string, name: string): void {
  if (typeof name !== 'string') throw new TypeError(`${caller}: the name must be a string`);
}

/**
 * Builds formulas about equality, and decides them.
 *
 * Each `sort`, `constant` and `function` is new, whatever its name, and outlives any `pop`.
 */
export class Solver {
  readonly #context = new Context();
  readonly #formulas = this.#context.formulas;
  readonly #handles = new Handles(this.#formulas);
  readonly #marks = new Marks<Frame>();
  #history: History | undefined;
  #checks = 0;

  /** The sort of formulas, which has exactly two values. */
  readonly bool: Sort<'Bool'> = this.#handles.sort(BOOL);
  /** The integers, for which there are literals and equality, and no arithmetic. */
  readonly int: Sort<Int> = this.#handles.sort(INT);
  /** The real numbers, likewise. */
  readonly real: Sort<Real> = this.#handles.sort(REAL);
  /** The formula that always holds. */
  readonly true: Formula = this.#formula(TRUE);
  /** The formula that never holds. */
  readonly false: Formula = this.#formula(FALSE);

  /** Declares a sort, which may have any positive number of elements. */
  sort<Name extends string>(name: Name): Sort<Name> {
    checkName('sort', name);
    if (name === BOOL.name) throw new RangeError('sort: Bool is built in; use solver.bool');
    return this.#handles.sort(this.#formulas.sorts.simple(name));
  }

  /** The sort of bit-vectors of a width, for which there are literals and equality. */
  bitVec<Width extends number>(width: Width): Sort<BitVec<Width>> {
    if (!Number.isInteger(width) || width < 1 || width > MAX_WIDTH) {
      throw new RangeError(`bitVec: the width must be from 1 to ${MAX_WIDTH}, not ${width}`);
    }
    return this.#handles.sort(this.#formulas.sorts.bitVector(width));
  }

  /** The sort of arrays that hold an element at every index. Those that agree everywhere are equal. */
  array<Index extends string, Element extends string>(
    index: Sort<Index>,
    element: Sort<Element>,
  ): Sort<ArrayOf<Index, Element>> {
    const args = [index, element].map((sort) => this.#handles.sortNode('array', sort));
    return this.#handles.sort(this.#formulas.sorts.instance(ARRAY, args));
  }

  /** Declares a datatype from its constructors. To mention itself, give a function of its sort. */
  datatype<Name extends string, const V extends Variants>(
    name: Name,
    constructors: V | ((self: DatatypeSort<Name>) => V),
  ): Datatype<Name, V> {
    checkName('datatype', name);
    const define = (self: Sort): V[] => [
      typeof constructors === 'function' ? constructors(self as DatatypeSort<Name>) : constructors,
    ];
    const [datatype] = declareDatatypes('datatype', this.#handles, [name], define);
    return datatype as unknown as Datatype<Name, V>;
  }

  /** Declares datatypes that mention each other. `define` gets their sorts and gives their constructors. */
  datatypes<const Names extends readonly string[], const V extends readonly Variants[]>(
    names: Names,
    define: (...sorts: { [I in keyof Names]: DatatypeSort<Names[I]> }) => V,
  ): { [I in keyof V]: Datatype<Names[I & keyof Names] & string, V[I]> } {
    if (!Array.isArray(names) || typeof define !== 'function') {
      throw new TypeError('datatypes: expected an array of names and a function');
    }
    for (const name of names) checkName('datatypes', name);
    const untyped = define as unknown as (...sorts: Sort[]) => V;
    return declareDatatypes('datatypes', this.#handles, names, untyped) as never;
  }

  /** A number or a bit-vector, from a safe integer, a bigint, or text such as `'-2.5'` or `'1/3'`. */
  literal<S extends Int | Real | BitVec>(
    sort: Sort<S>,
    value: number | bigint | string,
  ): Expression<S> {
    const node = this.#handles.sortNode('literal', sort);
    return this.#handles.expression(this.#formulas.literal(node, literalText(node, value)));
  }

  /** The element of an array at an index. */
  select<Index extends string, Element extends string>(
    array: Expression<ArrayOf<Index, Element>>,
    index: Expression<NoInfer<Index>>,
  ): Expression<Element> {
    return this.#access('select', [array, index]);
  }

  /** The array that has an element at an index, and is otherwise like the one given. */
  store<Index extends string, Element extends string>(
    array: Expression<ArrayOf<Index, Element>>,
    index: Expression<NoInfer<Index>>,
    element: Expression<NoInfer<Element>>,
  ): Expression<ArrayOf<Index, Element>> {
    return this.#access('store', [array, index, element]);
  }

  /** The array of a sort that has one element at every index. */
  filled<Index extends string, Element extends string>(
    sort: Sort<ArrayOf<Index, Element>>,
    element: Expression<NoInfer<Element>>,
  ): Expression<ArrayOf<Index, Element>> {
    return this.#access('filled', [element], this.#handles.sortNode('filled', sort));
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
    const result = handles.sortNode('function', range);
    const operator = this.#formulas.vocabulary.newOperator();
    const declaration = { operator, domain: sorts, range: result };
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
    const first = this.#handles.term('equal', left);
    const second = this.#handles.term('equal', right, this.#formulas.sort(first));
    return this.#formula(this.#formulas.equal(first, second));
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
    return this.#formula(this.#formulas.and(this.#handles.alike('and', listOf(formulas), BOOL)));
  }

  /** That at least one of the formulas holds. */
  or(...formulas: Operands<Formula>): Formula {
    return this.#formula(this.#formulas.or(this.#handles.alike('or', listOf(formulas), BOOL)));
  }

  /** That an odd number of the formulas hold. */
  xor(...formulas: Operands<Formula>): Formula {
    return this.#formula(this.#formulas.xor(this.#handles.alike('xor', listOf(formulas), BOOL)));
  }

  /** That the conclusion holds if the premise does. */
  implies(premise: Formula, conclusion: Formula): Formula {
    const terms = this.#handles.alike('implies', [premise, conclusion], BOOL);
    return this.#formula(this.#formulas.implies(terms));
  }

  /** `yes` if the condition holds, and otherwise `no`. */
  ite<S extends string>(
    condition: Formula,
    yes: Expression<S>,
    no: Expression<NoInfer<S>>,
  ): Expression<S> {
    const [first, second] = this.#handles.alike('ite', [yes, no]);
    const test = this.#handles.term('ite', condition, BOOL);
    return this.#handles.expression(this.#formulas.ite(test, first, second));
  }

  /** Adds a formula to the current scope. Only those with a name are listed in cores. */
  assert(formula: Formula, name?: string): void {
    if (name !== undefined) checkName('assert', name);
    const term = this.#handles.term('assert', formula, BOOL);
    this.#context.assert(term, name);
    this.#history = { formula: term, earlier: this.#history };
  }

  /** Opens a scope for assertions. */
  push(): void {
    this.checkpoint();
  }

  /** Drops the assertions made since the matching `push`. */
  pop(): void {
    const mark = this.#marks.frames.at(-1);
    if (!mark) throw new RangeError('pop: there is no push to undo');
    this.rollback(mark);
  }

  /** Opens a scope, as `push` does, and returns its mark. */
  checkpoint(): Mark {
    this.#context.push();
    return this.#marks.open({ depth: this.#marks.depth, history: this.#history });
  }

  /** Drops the assertions made since a mark, and closes its scope and those inside it. */
  rollback(mark: Mark): void {
    this.#history = this.#marks.close('rollback', mark).history;
    this.#context.pop(mark.depth);
  }

  /** Closes a mark's scope and those inside it, keeping their assertions for an outer one to drop. */
  commit(mark: Mark): void {
    this.#context.commit(this.#marks.close('commit', mark).depth);
  }

  /** Decides whether the assertions and the assumptions can all hold. */
  check(options: CheckOptions = {}): CheckResult {
    const { assumptions = [], timeout = Infinity, minimal = false } = options;
    if (Array.isArray(options) || 'kind' in options || !Array.isArray(assumptions)) {
      throw new TypeError('check: give assumptions as { assumptions: [...] }');
    }
    checkOptions('check', options, CHECK_OPTIONS);
    checkTimeout('check', timeout);
    if (typeof minimal !== 'boolean') throw new TypeError('check: minimal must be true or false');
    const assumed = this.#handles.alike('check', assumptions, BOOL);
    this.#checks++;
    const verdict = this.#context.check({
      assumptions: assumed,
      tracksNames: true,
      minimal,
      deadline: timeout === Infinity ? timeout : Date.now() + timeout,
      conflicts: Infinity,
    });
    const { status, core } = verdict;
    if (status === 'unknown') return { status };
    if (status === 'sat') return { status, model: this.#model(assumed) };
    const blamed = verdict.assumptions.map((index) => assumptions[index]);
    const result = { status, core, assumptions: blamed };
    return verdict.interrupted ? { ...result, interrupted: true } : result;
  }

  /**
   * Building a model takes time for every assertion, which a long run of easy checks cannot afford.
   * So it is built when first used, and if another check has come between, by searching again.
   */
  #model(assumptions: readonly number[]): Model {
    const check = this.#checks;
    const history = this.#history;
    let built: Interpretation | undefined;
    const interpret = (): Interpretation => {
      if (built) return built;
      const context = check === this.#checks ? this.#context : new Context(this.#formulas);
      if (context !== this.#context) {
        const formulas = [...assumptions];
        for (let entry = history; entry; entry = entry.earlier) formulas.push(entry.formula);
        for (const formula of formulas.reverse()) context.assert(formula, undefined);
        context.check({ assumptions: [], deadline: Infinity, conflicts: Infinity });
      }
      built = (context.engine as Engine).interpret();
      return built;
    };
    if (this.#context.engine?.isWorthRecording) interpret();
    return modelOf(this.#handles, interpret);
  }

  #access<S extends string>(
    caller: 'select' | 'store' | 'filled',
    args: readonly Expression[],
    sort: SortNode = this.#formulas.sort(this.#handles.term(caller, args[0])),
  ): Expression<S> {
    if (sort.kind !== 'array') throw new TypeError(`${caller}: ${sort.name} is no sort of arrays`);
    const meaning = this.#formulas.vocabulary.array(caller === 'filled' ? 'const' : caller, sort);
    const terms = args.map((arg, i) => this.#handles.term(caller, arg, meaning.domain[i]));
    return this.#handles.expression(this.#formulas.apply(meaning, terms));
  }

  #formula(term: number): Formula {
    return this.#handles.expression(term);
  }
}
