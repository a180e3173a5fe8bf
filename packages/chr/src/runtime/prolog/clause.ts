// A clause kept as data: asserted, from the library, or one of a large table of facts.
import type { Bindings } from '../bindings.js';
import { deref, Struct, type Term, Var } from '../terms.js';
import { copy } from '../walk.js';

/** A clause's variable, numbered from 0. */
class Slot {
  constructor(readonly index: number) {}
}

/** A compound that holds slots. */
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
  if (!(value instanceof Struct)) return value;
  if (depth > DEEPEST_PATTERN) return undefined;
  const args: Pattern[] = [];
  for (const arg of value.args) {
    const pattern = toPattern(arg, slots, depth + 1);
    if (pattern === undefined) return undefined;
    args.push(pattern);
  }
  const open = args.some((arg) => arg instanceof Slot || arg instanceof Shape);
  return open ? new Shape(value.name, args) : new Struct(value.name, args as Term[]);
}

function build(m: Bindings, pattern: Pattern, slots: Slots): Term {
  if (pattern instanceof Slot) {
    const term = deref(slots[pattern.index] ?? m.variable());
    slots[pattern.index] = term;
    return term;
  }
  if (!(pattern instanceof Shape)) return pattern;
  const args: Term[] = new Array(pattern.args.length);
  for (let i = 0; i < args.length; i++) args[i] = build(m, pattern.args[i], slots);
  return new Struct(pattern.name, args);
}

function match(m: Bindings, patterns: readonly Pattern[], terms: readonly Term[], slots: Slots) {
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    const term = deref(terms[i]);
    if (pattern instanceof Slot && slots[pattern.index] === undefined) slots[pattern.index] = term;
    else if (pattern instanceof Shape && term instanceof Struct) {
      if (pattern.name !== term.name || pattern.args.length !== term.args.length) return false;
      if (!match(m, pattern.args, term.args, slots)) return false;
    } else if (!m.unify(term, build(m, pattern, slots))) return false;
  }
  return true;
}

/** What tells first arguments apart: a constant, a compound's name, or nothing. */
export type Key = string | number | bigint | symbol | undefined;

export function keyOf(args: readonly Term[]): Key {
  const first = args.length > 0 ? deref(args[0]) : undefined;
  return first instanceof Struct ? first.name : typeof first === 'object' ? undefined : first;
}

export class Clause {
  readonly key: Key;
  /** The database's generation at which it was retracted. */
  erased = Number.POSITIVE_INFINITY;
  private readonly head: readonly Pattern[] = [];
  private readonly body: Pattern = 'true';
  private readonly size: number;
  /** In place of patterns: the head's arguments and then the body. */
  private readonly whole: Term | undefined;

  /** @param born the database's generation at which it was added */
  constructor(
    m: Bindings,
    args: readonly Term[],
    body: Term,
    readonly born: number,
  ) {
    const whole = new Struct('', [...args, body]);
    const slots = new Map<Var, Slot>();
    const pattern = toPattern(whole, slots, 0) as Shape | Struct | undefined;
    this.key = keyOf(args);
    this.size = slots.size;
    if (pattern) {
      this.head = pattern.args.slice(0, -1);
      this.body = pattern.args[args.length];
    } else this.whole = copy(m, whole);
  }

  /** Unifies a fresh copy's head with `args`, and gives its body. */
  enter(m: Bindings, args: readonly Term[]): Term | undefined {
    if (this.whole) {
      const parts = (copy(m, this.whole) as Struct).args;
      return args.every((arg, i) => m.unify(arg, parts[i])) ? parts[args.length] : undefined;
    }
    const slots: Slots = new Array(this.size);
    return match(m, this.head, args, slots) ? build(m, this.body, slots) : undefined;
  }
}
