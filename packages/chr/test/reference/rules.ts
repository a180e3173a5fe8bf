// The refined operational semantics (Duck, Stuckey, García de la Banda and Holzbaur, 2004), over one
// list of constraints. Where docs/chr.md leaves an order to SWI-Prolog's habits, this raises a doubt.
import { readProgram } from './program.js';
import { LIBRARY, Prolog } from './prolog.js';
import {
  atom,
  deref,
  identical,
  idOf,
  instantiate,
  make,
  matches,
  now,
  occurs,
  settled,
  typeFault,
  variablesOf,
} from './terms.js';

/** A promise of `chr_key` or `chr_operation` is broken. */
export class Broken extends Error {}

const removedFirst = (heads) => heads.toSorted((a, b) => b.removed - a.removed);

export class Rules {
  /** Oldest first. */
  store = [];
  history = [];
  /** Whether a variable has passed its constraints on to others, which then list them in another order. */
  shuffled = false;
  prolog = new Prolog(this);

  constructor(text) {
    this.program = readProgram(LIBRARY + text);
    this.prolog.clauses = this.program.clauses;
  }

  #byDeclaration(constraints) {
    return constraints.toSorted((a, b) => a.declared.number - b.declared.number);
  }

  /** In the order of `find_chr_constraint/1`. */
  listed() {
    return this.#byDeclaration(this.store.toReversed());
  }

  /** The constraints that binding a variable wakes. */
  holding(variable) {
    const holds = ({ term, declared }) =>
      declared.wakesAt.some((i) => occurs(variable, term.args[i]));
    return this.#byDeclaration(this.store.filter(holds));
  }

  /** The goals to run because a variable is about to be bound. */
  wake(variable, value) {
    const woken = this.holding(variable);
    if (woken.length > 0 && value.kind === 'variable') this.prolog.doubt('aliasing');
    if (woken.length > 0 && variablesOf(value).length > 0) this.prolog.set(this, 'shuffled', true);
    return woken.map((constraint) => () => this.#activate(constraint));
  }

  call(goal) {
    const { prolog } = this;
    if (idOf(goal) === 'find_chr_constraint/1') {
      const options = this.listed().map(({ term }) => make('=', goal.args[0], term));
      return [options.reduceRight((others, one) => make(';', one, others), atom('fail'))];
    }
    const declared = this.program.constraints.get(idOf(goal));
    if (!declared) throw new Error(`the reference does not know ${idOf(goal)}`);
    if (prolog.locked > 0) prolog.doubt('a guard that posts');
    const args = (goal.args ?? []).map(deref);
    for (const [i, arg] of args.entries()) {
      if (declared.modes[i] === '+' && variablesOf(arg).length > 0) prolog.doubt('a broken mode');
      if (declared.types[i] === 'int' && !/integer|variable/.test(arg.kind))
        throw typeFault('int', arg);
    }
    const constraint = { declared, term: goal };
    prolog.set(this, 'store', [...this.store, constraint]);
    const keepsPromise = () => {
      const unbound = args.some(
        (x, i) => declared.modes[i] === '-' && deref(x).kind === 'variable',
      );
      if (declared.operation && (unbound || this.store.includes(constraint))) throw new Broken();
      return true;
    };
    return [...this.#activate(constraint), keepsPromise];
  }

  #activate(active) {
    const occurrences = this.program.rules.flatMap((rule) =>
      removedFirst(rule.heads)
        .filter(({ term, passive }) => !passive && idOf(term) === active.declared.id)
        .map((head) => () => {
          const partners = removedFirst(rule.heads).filter((other) => other !== head);
          return this.#search(rule, new Map([[head, active]]), partners);
        }),
    );
    const keepsKeys = () => {
      if (this.store.includes(active) && this.#clashes(active)) throw new Broken();
      return true;
    };
    return [...occurrences, keepsKeys];
  }

  #clashes(constraint) {
    return this.program.keys.some(
      ({ ids, positions }) =>
        ids.includes(constraint.declared.id) &&
        this.store.some(
          (other) =>
            other !== constraint &&
            ids.includes(other.declared.id) &&
            positions.every((i) => identical(other.term.args[i], constraint.term.args[i])),
        ),
    );
  }

  /** The variables of the heads, if these constraints are all in the store, differ and match them. */
  #match(chosen) {
    const variables = new Map();
    const constraints = [...chosen.values()];
    this.prolog.spend();
    const fits = [...chosen].every(
      ([head, constraint], i) =>
        constraints.indexOf(constraint) === i &&
        this.store.includes(constraint) &&
        matches(head.term, constraint.term, variables),
    );
    return fits ? variables : undefined;
  }

  /** The goals that try each constraint now in the store, newest first, for the next head. */
  #search(rule, chosen, [head, ...later], late = false) {
    const variables = this.#match(chosen);
    if (!variables) return true;
    if (!head) return this.#try(rule, chosen, variables, late);
    const options = this.store
      .filter(({ declared }) => declared.id === idOf(head.term))
      .map((partner) => new Map([...chosen, [head, partner]]))
      .reverse();
    const fitting = options.filter((option) => this.#match(option));
    if (fitting.length > 1 && this.shuffled) this.prolog.doubt('partners after aliasing');
    if (later.length > 0 && this.#combinations(chosen, [head, ...later]) > 1)
      this.prolog.doubt('several matches of three heads');
    return options.map(
      (option) => () => this.#search(rule, option, later, late || !fitting.includes(option)),
    );
  }

  #combinations(chosen, [head, ...later]) {
    if (!this.#match(chosen)) return 0;
    if (!head) return 1;
    const count = (partner) => this.#combinations(new Map([...chosen, [head, partner]]), later);
    return this.store.reduce((sum, partner) => sum + count(partner), 0);
  }

  /** @param late whether a partner has come to match since the search began, so that an index may miss it */
  #try(rule, chosen, variables, late) {
    const { prolog } = this;
    const constraints = rule.heads.map((head) => chosen.get(head));
    const removed = constraints.filter((_, i) => rule.heads[i].removed);
    const entry = [rule, ...constraints];
    if (this.history.some((old) => old.every((part, i) => part === entry[i]))) return true;
    if (late) prolog.doubt('a partner that matches late');
    const { locked } = prolog;
    const lock = (age) => () => {
      prolog.set(prolog, 'locked', age);
      return true;
    };
    const guard = make(',', lock(now()), instantiate(rule.guard, variables));
    const fire = () => {
      const [active] = chosen.values();
      const shown = constraints.map(({ term }) => settled(term));
      const kept = shown.splice(0, shown.length - removed.length);
      this.onFire?.({ rule: rule.name, kept, removed: shown });
      prolog.set(
        this,
        'store',
        this.store.filter((constraint) => !removed.includes(constraint)),
      );
      if (removed.length === 0) prolog.set(this, 'history', [...this.history, entry]);
      if (this.store.includes(active) && this.#clashes(active)) prolog.doubt('a passing clash');
      return [lock(locked), make('call', instantiate(rule.body, variables))];
    };
    return [make(';', make('->', guard, fire), atom('true'))];
  }
}
