// Plain JavaScript values as terms, and back.
import type { Term as Tree } from '@equiv/terms';
import type { Trail } from '../machine/trail.js';
import type { Declaration } from '../store/store.js';
import {
  type Compound,
  Cons,
  compound,
  deref,
  Float,
  isCompound,
  narrow,
  nil,
  Opaque,
  Struct,
  type Term,
  Text,
  unroll,
  Var,
} from '../terms/terms.js';
import { fromTree, mapTerm } from '../terms/trees.js';
import { fits, typeName } from '../terms/types.js';
import type { LogicVariable, Structure, Value } from './api.js';

/** The members of each kind of term of @equiv/terms, beside `kind` and `span`. */
const TREES = new Map<unknown, readonly string[]>([
  ['variable', ['name']],
  ['atom', ['name']],
  ['nil', []],
  ['integer', ['value']],
  ['float', ['value']],
  ['string', ['value']],
  ['compound', ['name', 'args']],
]);

/** A plain object is the compound of its values, under this prefix and its sorted keys as JSON. */
const RECORD = '$object ';

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'object' && value !== null) return 'this object';
  return typeof value === 'function' ? 'a function' : String(value);
}

function fromPrimitive(value: unknown): Term | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : new Float(value);
  if (typeof value === 'bigint') return narrow(value);
  return typeof value === 'string' || typeof value === 'boolean' ? `${value}` : undefined;
}

function isStructure(value: object): value is Structure<unknown> {
  const { name, args } = value as Partial<Structure>;
  return typeof name === 'string' && Array.isArray(args);
}

/** Whether an object has these members, and no others but `optional` ones. */
function hasJust(value: object, members: readonly string[], ...optional: string[]): boolean {
  const known = (key: string): boolean => members.includes(key) || optional.includes(key);
  return members.every((key) => key in value) && Object.keys(value).every(known);
}

/** It makes its variable only when the rules need one, so a call that just gives it an integer makes none. */
export class Handle implements LogicVariable {
  readonly #values: Values;
  readonly #age: number;
  #term: Var | number | undefined;

  constructor(values: Values, age: number, variable?: Var) {
    this.#values = values;
    this.#age = age;
    this.#term = variable;
  }

  /** What a value stands for, if it is a handle of this solver. */
  static termOf(value: unknown, values: Values): Term | undefined {
    if (!(value instanceof Handle && value.#values === values)) return undefined;
    if (value.#term === undefined) {
      value.#term = new Var(value.#age);
      value.#term.handle = value;
    }
    return value.#term;
  }

  /** Whether a value is an unbound handle of this solver, and binding it wakes nothing. */
  static isFree(value: unknown, values: Values): value is Handle {
    if (!(value instanceof Handle && value.#values === values)) return false;
    const term = value.#term;
    if (term === undefined) return true;
    return term instanceof Var && term.chains === null && term.value === undefined;
  }

  static give(free: Handle, value: number, trail: Trail): void {
    if (free.#term === undefined && trail.stamp === 0) free.#term = value;
    else trail.bindLastingly(Handle.termOf(free, free.#values) as Var, value);
  }

  get value(): Value | undefined {
    if (typeof this.#term === 'number' || this.#term === undefined) return this.#term;
    const term = deref(this.#term);
    return term instanceof Var ? undefined : this.#values.toValue(term);
  }

  get [Symbol.toStringTag](): string {
    return 'LogicVariable';
  }
}

/** Converts for one solver, whose variables it hands out. Both ways, the result is a copy. */
export class Values {
  readonly #trail: Trail;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  handle(variable: Var): LogicVariable {
    variable.handle ??= new Handle(this, variable.age, variable);
    return variable.handle as LogicVariable;
  }

  toValue(term: Term): Value {
    if (typeof term === 'number') return term;
    const root = deref(term);
    return isCompound(root) ? this.#structure(root) : this.#leaf(root);
  }

  /** Gives the conversion for one argument of a constraint or function, which checks its type. */
  converter(
    caller: string,
    { modes, types }: Declaration,
    position: number,
    role = `argument ${position + 1}`,
  ): (value: unknown) => Term {
    const type = types?.[position] ?? 'any';
    const where = `${caller}: ${role}`;
    if (type === 'opaque') {
      return (value) =>
        typeof value === 'string' || Number.isSafeInteger(value)
          ? (value as Term)
          : (Handle.termOf(value, this) ?? new Opaque(value));
    }
    if (type === 'any') {
      const anything = modes[position] !== '?';
      return (value) => this.toTerm(value, where, anything);
    }
    return (value) => {
      if (type === 'string' && typeof value === 'string') return new Text(value);
      const isFloat = type === 'float' && typeof value === 'number';
      const term = isFloat ? new Float(value) : this.toTerm(value, where, false);
      if (fits(type, deref(term))) return term;
      const Refusal = typeof value === 'number' ? RangeError : TypeError;
      throw new Refusal(`${where} must be of type ${typeName(type)}, not ${describe(value)}`);
    };
  }

  /**
   * @param where starts the message of an error
   * @param anything whether to take what a direct module does: plain objects by their parts, and
   *   any other value but `undefined` as itself
   */
  toTerm(value: unknown, where: string, anything: boolean): Term {
    if (typeof value === 'number' && (value | 0) === value) return value | 0;
    return (
      Handle.termOf(value, this) ?? fromPrimitive(value) ?? this.#object(value, where, anything)
    );
  }

  #leaf(part: Exclude<Term, Compound>): Value {
    if (part instanceof Var) return this.handle(part);
    if (typeof part === 'symbol') return [];
    return typeof part === 'object' ? (part.value as Value) : part;
  }

  #structure(root: Compound): Value {
    // Each cell of a list that is not proper would otherwise walk to its end again.
    const improper = new Set<Term>();
    const records: [object, string[], Value[]][] = [];
    const value = mapTerm<Value>(
      root,
      (part) => this.#leaf(part),
      (part) => {
        const images: Value[] = [];
        const { name, args } = part;
        if (part instanceof Cons) {
          const { items, tail } = improper.has(part) ? { items: [], tail: part } : unroll(part);
          if (tail === nil) return [images, items, images];
          improper.add(deref(part.a2));
        }
        if (!name.startsWith(`${RECORD}[`)) return [{ name, args: images }, args, images];
        const record = {};
        records.push([record, JSON.parse(name.slice(RECORD.length)), images]);
        return [record as Value, args, images];
      },
    );
    for (const [record, keys, images] of records) {
      const members = Object.fromEntries(keys.map((key, i) => [key, images[i]]));
      Object.defineProperties(record, Object.getOwnPropertyDescriptors(members));
    }
    return value;
  }

  #object(root: unknown, where: string, anything: boolean): Term {
    const result = new Struct('', 1);
    const pending: [unknown, Compound, number][] = [[root, result, 0]];
    const known = new Map<object, Term>();
    const named = new Map<string, Term>();
    const build = (name: string, parts: readonly unknown[]): Term => {
      const term = compound(
        name,
        Array.from(parts, () => nil),
      );
      for (let i = 0; i < parts.length; i++) pending.push([parts[i], term, i]);
      return term;
    };
    const convert = (value: unknown): Term | undefined => {
      const other = anything && value !== undefined ? new Opaque(value) : undefined;
      if (typeof value !== 'object' || value === null) return fromPrimitive(value) ?? other;
      if (value instanceof Handle) return Handle.termOf(value, this);
      if (known.has(value)) return known.get(value);
      // A record that merely looks like a term would lose its other members.
      const isRecord = anything && Object.getPrototypeOf(value) === Object.prototype;
      const members = TREES.get((value as Tree).kind);
      if (members && (!isRecord || hasJust(value, members, 'kind', 'span'))) {
        return fromTree(this.#trail, value as Tree, named);
      }
      let term: Term = nil;
      if (Array.isArray(value)) {
        for (let i = value.length - 1; i >= 0; i--) {
          term = new Cons(nil, term);
          pending.push([value[i], term, 0]);
        }
      } else if (isStructure(value) && (!isRecord || hasJust(value, ['name', 'args']))) {
        term = build(value.name, value.args);
      } else if (isRecord) {
        const keys = Object.keys(value).sort();
        const parts = keys.map((key) => Reflect.get(value, key));
        term = build(RECORD + JSON.stringify(keys), parts);
      } else return other;
      known.set(value, term);
      return term;
    };
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [value, into, index] = next;
      const term = convert(value);
      if (term === undefined) {
        const expected =
          'a number, string, boolean, array, { name, args } or variable of this solver';
        throw new TypeError(`${where} must be ${expected}, not ${describe(value)}`);
      }
      into.set(index, term);
    }
    return result.a1;
  }
}
