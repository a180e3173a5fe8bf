// Plain JavaScript values as terms, and back.
import type { Term as Tree } from '@equiv/terms';
import type { LogicVariable, Structure, Value } from './api.js';
import {
  CONS,
  deref,
  Float,
  narrow,
  nil,
  Opaque,
  Struct,
  type Term,
  unroll,
  Var,
} from './terms.js';
import type { Trail } from './trail.js';
import { fromTree, mapTerm } from './trees.js';
import { fits, type Type, typeName } from './types.js';

const TREE_KINDS = ['variable', 'atom', 'nil', 'integer', 'float', 'string', 'compound'];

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

/** Converts for one solver, whose variables it hands out. */
export class Values {
  private readonly handles = new WeakMap<Var, LogicVariable>();
  private readonly variables = new WeakMap<object, Var>();

  constructor(private readonly trail: Trail) {}

  handle(variable: Var): LogicVariable {
    const known = this.handles.get(variable);
    if (known) return known;
    const read = () => (deref(variable) instanceof Var ? undefined : this.toValue(variable));
    const handle = Object.defineProperty({} as LogicVariable, 'value', { get: read });
    Object.defineProperty(handle, Symbol.toStringTag, { value: 'LogicVariable' });
    this.handles.set(variable, handle);
    this.variables.set(handle, variable);
    return handle;
  }

  private leaf(part: Exclude<Term, Struct>): Value {
    if (part instanceof Var) return this.handle(part);
    if (typeof part === 'symbol') return [];
    return typeof part === 'object' ? (part.value as Value) : part;
  }

  toValue(term: Term): Value {
    const root = deref(term);
    return root instanceof Struct ? this.structure(root) : this.leaf(root);
  }

  private structure(root: Struct): Value {
    const leaf = (part: Exclude<Term, Struct>): Value => this.leaf(part);
    // Each cell of a list that is not proper would otherwise walk to its end again.
    const improper = new Set<Term>();
    return mapTerm<Value>(root, leaf, (part) => {
      const images: Value[] = [];
      if (part.name === CONS && part.args.length === 2) {
        const { items, tail } = improper.has(part) ? { items: [], tail: part } : unroll(part);
        if (tail === nil) return [images, items, images];
        improper.add(deref(part.args[1]));
      }
      return [{ name: part.name, args: images }, part.args, images];
    });
  }

  /** @param where starts the message of an error */
  toTerm(value: unknown, where: string, type: Type = 'any'): Term {
    if (type === 'opaque') {
      const plain = typeof value === 'string' || Number.isSafeInteger(value);
      return plain ? (value as Term) : (this.variables.get(value as object) ?? new Opaque(value));
    }
    const term =
      type === 'float' && typeof value === 'number'
        ? new Float(value)
        : (fromPrimitive(value) ?? this.fromObject(value, where));
    if (fits(type, deref(term))) return term;
    const Refusal = typeof value === 'number' ? RangeError : TypeError;
    throw new Refusal(`${where} must be of type ${typeName(type)}, not ${describe(value)}`);
  }

  private fromObject(root: unknown, where: string): Term {
    const result: Term[] = [];
    const pending: [unknown, Term[], number][] = [[root, result, 0]];
    const known = new Map<object, Term>();
    const named = new Map<string, Term>();
    const convert = (value: unknown): Term | undefined => {
      if (typeof value !== 'object' || value === null) return fromPrimitive(value);
      const seen = known.get(value) ?? this.variables.get(value);
      if (seen !== undefined) return seen;
      if (TREE_KINDS.includes((value as Tree).kind))
        return fromTree(this.trail, value as Tree, named);
      let term: Term = nil;
      if (Array.isArray(value)) {
        for (let i = value.length - 1; i >= 0; i--) {
          term = new Struct(CONS, [nil, term]);
          pending.push([value[i], term.args, 0]);
        }
      } else if (isStructure(value)) {
        term = new Struct(value.name, new Array(value.args.length));
        for (const [i, arg] of value.args.entries()) pending.push([arg, term.args, i]);
      } else return undefined;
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
      into[index] = term;
    }
    return result[0];
  }
}
