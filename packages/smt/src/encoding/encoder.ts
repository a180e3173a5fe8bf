import { IntList, NONE, withRoom } from '@equiv/congruence/engine';
import {
  AND,
  DISTINCT,
  EQUAL,
  FIRST_DECLARED,
  type Formulas,
  IFF,
  ITE,
  TRUE,
} from '../logic/formulas.js';
import { BOOL } from '../logic/sorts.js';
import { type Search, TRUE_LITERAL } from '../search/search.js';
import type { Bridge } from '../theory/bridge.js';
import { CommonEqualities } from './common-equalities.js';
import { Flattener } from './flatten.js';
import { Gates } from './gates.js';

/** How many arguments of shared conjunctions are copied into a clause. A gate copies none. */
const SHARED_IN_CLAUSE = 16;

/** Turns formulas into clauses and literals of the search, and terms into nodes of the closure. */
export class Encoder {
  /** The applications and constants that have a code, in the order they got it. */
  readonly applications = new IntList();
  /** By node of the formulas: one more than its literal or its node in the closure, or zero. */
  private codes: Int32Array = new Int32Array(16);
  /** From a literal to the node that stands for it as the argument of a function. */
  private readonly argumentNodes = new Map<number, number>();
  /** By term: 1 once it is asserted for good. */
  private facts: Int8Array = new Int8Array(16);
  private readonly flattener: Flattener;
  private readonly common: CommonEqualities;
  private readonly gates: Gates;
  private readonly bridge: Bridge;

  constructor(
    private readonly formulas: Formulas,
    private readonly search: Search<Bridge>,
  ) {
    this.bridge = search.theory;
    this.flattener = new Flattener(formulas);
    this.common = new CommonEqualities(formulas, this.flattener);
    this.gates = new Gates(search);
    this.setCode(TRUE, TRUE_LITERAL);
    this.argumentNodes.set(TRUE_LITERAL, this.bridge.trueNode);
    this.argumentNodes.set(TRUE_LITERAL ^ 1, this.bridge.falseNode);
  }

  /** The literal of an encoded formula, or the node of another encoded term. */
  code(term: number): number {
    return (this.codes[term >> 1] - 1) ^ (term & 1);
  }

  /** A literal that is true exactly when the formula is. */
  literal(formula: number): number {
    this.makeRoom();
    return this.encode(formula);
  }

  /** Makes a formula hold whenever the literal `guard` does. */
  assert(formula: number, guard: number): void {
    this.makeRoom();
    const { formulas, facts } = this;
    const stack = [formula];
    const guarded = guard === TRUE_LITERAL ? undefined : new Set<number>();
    for (let term = stack.pop(); term !== undefined; term = stack.pop()) {
      if (facts[term] === 1 || guarded?.has(term)) continue;
      if (guarded) guarded.add(term);
      else facts[term] = 1;
      if (formulas.operator(term) === AND && (term & 1) === 0 && !this.has(term)) {
        for (let i = formulas.arity(term) - 1; i >= 0; i--) stack.push(formulas.arg(term, i));
      } else if (this.has(term) || !this.assertDirectly(term, guard)) {
        this.search.addClause([guard ^ 1, this.encode(term)]);
      }
    }
  }

  /** Asserts a formula without a variable for it, if its shape allows. */
  private assertDirectly(term: number, guard: number): boolean {
    const { formulas, search } = this;
    const negated = term & 1;
    switch (formulas.operator(term)) {
      case AND: {
        const conjuncts = this.flattener.conjuncts(term ^ 1, SHARED_IN_CLAUSE);
        const clause = conjuncts.map((conjunct) => this.encode(conjunct) ^ 1);
        clause.push(guard ^ 1);
        search.addClause(clause);
        for (const [first, ...others] of this.common.of(
          conjuncts.map((conjunct) => conjunct ^ 1),
        )) {
          for (const other of others) {
            search.addClause([guard ^ 1, this.gates.equal(this.encode(first), this.encode(other))]);
          }
        }
        return true;
      }
      case IFF:
        this.assertEquivalent(formulas.arg(term, 0), formulas.arg(term, 1) ^ negated, guard);
        return true;
      case EQUAL: {
        if (guard !== TRUE_LITERAL) return false;
        const left = this.encode(formulas.arg(term, 0));
        const right = this.encode(formulas.arg(term, 1));
        if (negated) this.bridge.closure.separate(left, right, TRUE_LITERAL);
        else this.bridge.closure.merge(left, right, TRUE_LITERAL);
        return true;
      }
      case DISTINCT: {
        if (negated) return false;
        const nodes = formulas.argsOf(term).map((arg) => this.encode(arg));
        this.gates.requireDistinct(nodes, guard);
        return true;
      }
      default:
        return false;
    }
  }

  /** A new Boolean constant that is defined for good becomes another name for its definition. */
  private assertEquivalent(left: number, right: number, guard: number): void {
    const [name, definition] = this.isNewConstant(left) ? [left, right] : [right, left];
    const literal = this.encode(definition);
    if (guard === TRUE_LITERAL && this.isNewConstant(name)) {
      this.setCode(name, literal ^ (name & 1));
      this.applications.push(name & ~1);
    } else {
      this.gates.requireEquivalent(this.encode(name), literal, guard);
    }
  }

  private isNewConstant(term: number): boolean {
    const { formulas } = this;
    return (
      !this.has(term) && formulas.operator(term) >= FIRST_DECLARED && formulas.arity(term) === 0
    );
  }

  /** Gives a term and its subterms codes, arguments first. */
  private encode(root: number): number {
    if (this.has(root)) return this.code(root);
    const terms = [root & ~1];
    const inputs = [this.inputsOf(root & ~1)];
    const progress = [0];
    for (let top = 0; top >= 0; top = terms.length - 1) {
      const args = inputs[top];
      let next = progress[top];
      for (; next < args.length && this.has(args[next]); next++) args[next] = this.code(args[next]);
      if (next < args.length) {
        progress[top] = next;
        terms.push(args[next] & ~1);
        inputs.push(this.inputsOf(args[next] & ~1));
        progress.push(0);
      } else {
        this.setCode(terms[top], this.define(terms[top], args));
        terms.pop();
        inputs.pop();
        progress.pop();
      }
    }
    return this.code(root);
  }

  private inputsOf(term: number): number[] {
    if (this.formulas.operator(term) !== AND) return this.formulas.argsOf(term);
    return this.flattener.conjuncts(term, 0);
  }

  /** The code of a term, given those of its inputs. */
  private define(term: number, inputs: number[]): number {
    const { formulas, gates, bridge, search } = this;
    const operator = formulas.operator(term);
    const isFormula = formulas.sort(term) === BOOL;
    switch (operator) {
      case AND:
        return gates.and(inputs);
      case IFF:
        return gates.ite(inputs[0], inputs[1], inputs[1] ^ 1);
      case ITE:
        if (isFormula) return gates.ite(inputs[0], inputs[1], inputs[2]);
        return gates.choice(inputs[0], inputs[1], inputs[2]);
      case EQUAL:
        return gates.equal(inputs[0], inputs[1]);
      case DISTINCT:
        return gates.distinct(inputs);
    }
    this.applications.push(term);
    if (isFormula && inputs.length === 0) return gates.variable();
    for (let i = 0; i < inputs.length; i++) {
      if (formulas.sort(formulas.arg(term, i)) === BOOL) inputs[i] = this.argumentNode(inputs[i]);
    }
    const node = bridge.application(operator, inputs);
    if (!isFormula) return node;
    const literal = search.require(bridge.predicate(node));
    this.argumentNodes.set(literal, node);
    return literal;
  }

  /** A node that equals the node for true or for false, as a literal is. */
  private argumentNode(literal: number): number {
    let node = this.argumentNodes.get(literal) ?? NONE;
    if (node === NONE) {
      node = this.bridge.freshNode();
      this.argumentNodes.set(literal, node);
      this.gates.requireEquivalent(this.bridge.predicate(node), literal, TRUE_LITERAL);
    }
    return node;
  }

  private has(term: number): boolean {
    return this.codes[term >> 1] !== 0;
  }

  private setCode(term: number, code: number): void {
    this.codes[term >> 1] = code + 1;
  }

  private makeRoom(): void {
    this.codes = withRoom(this.codes, this.formulas.size);
    this.facts = withRoom(this.facts, 2 * this.formulas.size);
  }
}
