// A clause kept as data: asserted, from the library, or one of a large table of facts.
import type { Trail } from '../runtime/machine/trail.js';
import { unify } from '../runtime/machine/unify.js';
import {
  type Compound,
  compound,
  deref,
  isCompound,
  type Term,
  Var,
} from '../runtime/terms/terms.js';
import { copy } from '../runtime/terms/walk.js';

/** A clause's variable, numbered from 0. */
class Slot {
  constructor(readonly index: number) {}
}

/** A compound. Each use builds its own, as `setarg/3` may change it. */
class Shape {
  constructor(
    readonly name: string,
    readonly args: readonly Pattern[],
  ) {}
}

type Pattern = Term | Slot | Shape;
type Slots = (Term | undefined)[];

/** Patterns are walked by recursion, so a clause nested deeper than this is copied whole instead. */
const DEEPEST_PATTERN = 100;

function toPattern(term: Term, slots: Map<Var, Slot>, depth: number): Pattern | undefined {
  const value = deref(term);
  if (value instanceof Var) {
    if (!slots.has(value)) slots.set(value, new Slot(slots.size));
    return slots.get(value);
  }
  if (!isCompound(value)) return value;
  if (depth > DEEPEST_PATTERN) return undefined;
  const args: Pattern[] = [];
  for (const arg of value.args) {
    const pattern = toPattern(arg, slots, depth + 1);
    if (pattern === undefined) return undefined;
    args.push(pattern);
  }
  return new Shape(value.name, args);
}

function build(trail: Trail, pattern: Pattern, slots: Slots): Term {
  if (pattern instanceof Slot) {
    const term = deref(slots[pattern.index] ?? trail.variable());
    slots[pattern.index] = term;
    return term;
  }
  if (!(pattern instanceof Shape)) return pattern;
  const args: Term[] = new Array(pattern.args.length);
  for (let i = 0; i < args.length; i++) args[i] = build(trail, pattern.args[i], slots);
  return compound(pattern.name, args);
}

function match(trail: Trail, patterns: readonly Pattern[], terms: readonly Term[], slots: Slots) {
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    const term = deref(terms[i]);
    if (pattern instanceof Slot && slots[pattern.index] === undefined) slots[pattern.index] = term;
    else if (pattern instanceof Shape && isCompound(term)) {
      if (pattern.name !== term.name || pattern.args.length !== term.arity) return false;
      if (!match(trail, pattern.args, term.args, slots)) return false;
    } else if (!unify(trail, term, build(trail, pattern, slots))) return false;
  }
  return true;
}

/** What tells first arguments apart: a constant, a compound's name, or nothing. */
export type Key = string | number | bigint | symbol | undefined;

export function keyOf(args: readonly Term[]): Key {
  if (args.length === 0) return undefined;
  const first = deref(args[0]);
  return isCompound(first) ? first.name : typeof first === 'object' ? undefined : first;
}

export class Clause {
  readonly key: Key;
  /** The database's generation at which it was retracted. */
  erased = Number.POSITIVE_INFINITY;
  /** Its place among its predicate's clauses: a lower one is tried first. */
  rank = 0;
  private readonly head: readonly Pattern[] = [];
  private readonly body: Pattern = 'true';
  private readonly size: number;
  /** In place of patterns: the head's arguments and then the body. */
  private readonly whole: Term | undefined;

  /** @param born the database's generation at which it was added */
  constructor(
    trail: Trail,
    args: readonly Term[],
    body: Term,
    readonly born: number,
  ) {
    const whole = compound('', [...args, body]);
    const slots = new Map<Var, Slot>();
    const pattern = toPattern(whole, slots, 0) as Shape | undefined;
    this.key = keyOf(args);
    this.size = slots.size;
    if (pattern) {
      this.head = pattern.args.slice(0, -1);
      this.body = pattern.args[args.length];
    } else this.whole = copy(trail, whole);
  }

  /** A fresh copy of the arguments of its head, and of its body. */
  instance(trail: Trail): [args: Term[], body: Term] {
    const slots: Slots = new Array(this.size);
    const parts = this.whole
      ? (copy(trail, this.whole) as Compound).args
      : [...this.head, this.body].map((pattern) => build(trail, pattern, slots));
    return [parts.slice(0, -1), parts[parts.length - 1]];
  }

  /** The arguments of its head, only to be looked at. */
  headArguments(trail: Trail): Term[] {
    if (this.whole) return (this.whole as Compound).args.slice(0, -1);
    const slots: Slots = new Array(this.size);
    return this.head.map((pattern) => build(trail, pattern, slots));
  }

  /** Unifies a fresh copy's head with `args`, and gives its body. */
  enter(trail: Trail, args: readonly Term[]): Term | undefined {
    if (this.whole) {
      const parts = (copy(trail, this.whole) as Compound).args;
      return args.every((arg, i) => unify(trail, arg, parts[i])) ? parts[args.length] : undefined;
    }
    const slots: Slots = new Array(this.size);
    return match(trail, this.head, args, slots) ? build(trail, this.body, slots) : undefined;
  }
}
