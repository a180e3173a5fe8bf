import { formatTerm, type Term } from '@equiv/terms';
import { assign, declare, give, local, not, when } from '../ir/build.js';
import type { Block, Expression, Local, Statement } from '../ir/ir.js';
import { Obstacle } from '../ir/obstacle.js';
import { either } from '../ir/types.js';
import { isSimple, leaves } from '../ir/walk.js';
import { upperWord } from '../print/names.js';
import type { Place, Rule, Source } from '../program.js';
import { namesOf, variablesOf } from '../syntax.js';
import type { Unit } from './unit.js';

/** The rule or clause that code comes from. */
export interface Sentence {
  /** What its procedures are named after. */
  readonly name: string;
  readonly source: Source;
  readonly rule?: Rule;
  /** Of a clause of the program. */
  readonly place?: Place | undefined;
  readonly library?: boolean;
}

/**
 * A variable has a value, which was dereferenced at `epoch`; or it stands for a term that is built
 * only when it is needed. Until then nothing can see it, so the new variables in that term can still
 * be given values outright. A variable with neither is new.
 */
type Binding = { readonly value: Expression; readonly epoch?: object } | { readonly pending: Term };

export const FAIL = give(false);

/** A block of code in the making, and what is known of the variables at its end. */
export class Scope<U extends Unit> {
  code: Statement[] = [];
  /** The choice that `!` keeps, and whether others may have been made since. */
  cut: { readonly choice: Local; readonly needed: boolean } | undefined;
  /** Whether goals here are those of a rule's body, and no part of a guard or condition. */
  inBody: boolean;
  #bindings: Map<string, Binding>;
  /** Changes whenever variables may have been bound. */
  #epoch: object;
  /** The variables that branches have bound, and that the target could not join. */
  #unsettled: ReadonlySet<string>;

  constructor(
    readonly unit: U,
    readonly sentence: Sentence,
    outer?: Scope<U>,
  ) {
    this.cut = outer?.cut;
    this.inBody = outer?.inBody ?? false;
    this.#bindings = new Map(outer ? outer.#bindings : []);
    this.#epoch = outer ? outer.#epoch : {};
    this.#unsettled = outer ? outer.#unsettled : new Set();
  }

  /** The scope of a block inside this one. */
  inner(): Scope<U> {
    return new Scope(this.unit, this.sentence, this);
  }

  /** The code that `make` adds to an inner scope. */
  nested(make: (scope: Scope<U>) => void): Block {
    const scope = this.inner();
    make(scope);
    return scope.code;
  }

  add(...statements: Block): void {
    for (let i = 0; i < statements.length && !leaves(this.code); i++) this.code.push(statements[i]);
  }

  /** Runs `miss` unless the test holds. */
  require(test: Expression, miss: Statement): void {
    this.add(...when(not(test), [miss]));
  }

  /** A name for a value, unless it needs none. */
  hold(hint: string, value: Expression): Expression {
    if (isSimple(value)) return value;
    const name = local(hint, value.type);
    this.add(declare(name, value));
    return name;
  }

  /** Gives up on the module, because of what `term` is or does. */
  refuse(term: Term, fault: string): never {
    const text = formatTerm(term, { operators: this.unit.planned.program.operators });
    const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
    throw new Obstacle(this.sentence.source, term, `${short} in ${this.sentence.name} ${fault}`);
  }

  /** Notes that from here on variables may have been bound, and choices made. */
  disturb(): void {
    this.#epoch = {};
    if (this.cut) this.cut = { ...this.cut, needed: true };
  }

  /** The term that a variable is waiting to become, or else the term itself. */
  expand(term: Term): Term {
    let at = term;
    for (;;) {
      const binding = at.kind === 'variable' ? this.#bindings.get(at.name) : undefined;
      if (!binding || 'value' in binding) return at;
      at = binding.pending;
    }
  }

  /** The name of the variable that `term` comes down to, if that is new. */
  unbound(term: Term): string | undefined {
    const end = this.expand(term);
    if (end.kind !== 'variable' || this.#bindings.has(end.name)) return undefined;
    if (this.#unsettled.has(end.name))
      this.refuse(term, 'is not bound alike by both branches before it');
    return end.name;
  }

  /** Whether no variable in a term is new. */
  knows(term: Term): boolean {
    return this.reach([term]).every((name) => this.#bindings.has(name));
  }

  /** Each occurrence of a variable in some terms and in the terms that those stand for. */
  reach(terms: readonly Term[]): string[] {
    const names = variablesOf(terms).map(({ name }) => name);
    const seen = new Set<string>();
    for (const name of names) {
      const binding = this.#bindings.get(name);
      if (!binding || 'value' in binding) continue;
      // A term that is met twice holds each of its variables twice, and more would say no more.
      const visit = seen.has(name) ? `${name} again` : name;
      if (seen.has(visit)) continue;
      seen.add(visit);
      for (const variable of variablesOf([binding.pending])) names.push(variable.name);
    }
    return names;
  }

  /** Whether a new variable is inside a compound that one of `terms` is waiting to become. */
  isHeld(name: string, terms: readonly Term[]): boolean {
    return [...namesOf(terms)].some((other) => {
      const end = this.expand({ kind: 'variable', name: other });
      return end.kind === 'compound' && this.reach([end]).includes(name);
    });
  }

  /** @param resolved whether the value is dereferenced */
  bind(name: string, value: Expression, resolved = false): void {
    if (name === '_') return;
    const held = this.hold(upperWord(name), value);
    this.#bindings.set(name, resolved ? { value: held, epoch: this.#epoch } : { value: held });
  }

  postpone(name: string, pending: Term): void {
    if (name !== '_') this.#bindings.set(name, { pending });
  }

  /** The value of a variable, if it has one yet. */
  held(name: string): Expression | undefined {
    const binding = this.#bindings.get(name);
    return binding && 'value' in binding ? binding.value : undefined;
  }

  /** The term that a variable waits to become, if it does. */
  pending(name: string): Term | undefined {
    const binding = this.#bindings.get(name);
    return binding && 'pending' in binding ? binding.pending : undefined;
  }

  /** Whether a variable's value was dereferenced, and nothing can have been bound since. */
  isResolved(name: string): boolean {
    const binding = this.#bindings.get(name);
    return !!binding && 'epoch' in binding && binding.epoch === this.#epoch;
  }

  /**
   * Adds `if (test) yes else no`, after which the variables of `later` have the values that the
   * branches gave them.
   */
  branch(
    test: Expression,
    yes: (scope: Scope<U>) => void,
    no: (scope: Scope<U>) => void,
    later: readonly Term[],
  ): void {
    const terms = [...namesOf(later)].map((name): Term => ({ kind: 'variable', name }));
    for (const term of terms) if (this.expand(term) !== term) this.unit.target.value(this, term);
    const branches = [yes, no].map((make) => {
      const scope = this.inner();
      make(scope);
      return scope;
    });
    const open = branches.filter(({ code }) => !leaves(code));
    // Building one variable's term can give another its value, so this goes on until none is left.
    for (let left = [...namesOf(later)], count = -1; count !== left.length; ) {
      count = left.length;
      left = left.filter((name) => !this.#join(name, open));
    }
    for (const scope of open) {
      if (scope.#epoch !== this.#epoch) this.#epoch = {};
      if (scope.cut?.needed) this.cut = scope.cut;
    }
    this.add(...when(test, branches[0].code, branches[1].code));
  }

  #join(name: string, open: readonly Scope<U>[]): boolean {
    const touched = open.filter((scope) => scope.#bindings.has(name) || scope.#unsettled.has(name));
    if (this.#bindings.has(name) || touched.length === 0) return false;
    const { target } = this.unit;
    const term: Term = { kind: 'variable', name };
    if (!target.joins(open, term)) {
      this.#unsettled = new Set(this.#unsettled).add(name);
      return true;
    }
    const values = open.map((scope) => target.value(scope, term));
    const shared = local(upperWord(name), either(values[0].type, values.at(-1)?.type));
    this.add(declare(shared));
    for (const [i, scope] of open.entries()) scope.add(assign(shared, values[i]));
    this.bind(name, shared);
    return true;
  }
}
