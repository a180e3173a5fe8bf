import { type Adapter, Unifier } from '@equiv/unify';
import { NO_ARGS, type Type } from '../everyday/plain/types.js';
import { seeded } from '../random.js';

/** What the checker asks of a unifier. */
export interface Types {
  fresh(): Type;
  unify(left: Type, right: Type, line: number): unknown;
  resolve(type: Type): Type;
}

const make = (name: string, args: readonly Type[]): Type => ({ name, args, link: undefined });
const int = make('int', NO_ARGS);
export const fn = (from: Type, to: Type): Type => make('fn', [from, to]);
const list = (item: Type): Type => make('list', [item]);
const pair = (first: Type, second: Type): Type => make('pair', [first, second]);

export type Builtin = (a: Type, b: Type) => Type;
type Shape = 'any' | 'list' | 'pair';

/** Functions, each with the shape of type that it takes and that which it gives. */
const BUILTINS: readonly (readonly [from: Shape, to: Shape, type: Builtin])[] = [
  ['any', 'any', (a) => fn(a, a)],
  ['any', 'list', (a) => fn(a, list(a))],
  ['any', 'pair', (a, b) => fn(a, pair(a, b))],
  ['list', 'any', (a) => fn(list(a), a)],
  ['list', 'list', (a) => fn(list(a), list(a))],
  ['list', 'any', (a) => fn(list(a), int)],
  ['pair', 'any', (a, b) => fn(pair(a, b), a)],
  ['pair', 'pair', (a, b) => fn(pair(a, b), pair(b, a))],
];

/** Well-typed definitions, each of which applies six functions in turn to its parameter. */
export function program(definitions: number): Builtin[][] {
  const random = seeded(definitions);
  return Array.from({ length: definitions }, () => {
    let shape: Shape = (['list', 'pair'] as const)[Math.floor(2 * random())];
    return Array.from({ length: 6 }, () => {
      const fitting = BUILTINS.filter(([from]) => from === 'any' || from === shape);
      const [, to, type] = fitting[Math.floor(random() * fitting.length)];
      shape = to;
      return type;
    });
  });
}

/** The type of a definition, unresolved. `kept` gets that of each of its expressions. */
export function infer(types: Types, definition: readonly Builtin[], kept?: Type[]): Type {
  const parameter = types.fresh();
  let argument = parameter;
  for (let line = 0; line < definition.length; line++) {
    const callee = definition[line](types.fresh(), types.fresh());
    const result = types.fresh();
    types.unify(callee, fn(argument, result), line);
    kept?.push(callee, result);
    argument = result;
  }
  return fn(parameter, argument);
}

/** A unifier on those types, whose variables go by small integers or by their objects. */
export function unifierOf(keys: 'integers' | 'objects'): Unifier<Type, number> {
  let count = 0;
  const adapter: Adapter<Type> = {
    variableKey:
      keys === 'integers'
        ? (type) => type.link
        : (type) => (type.name === undefined ? type : undefined),
    symbol: (type) => type.name,
    children: (type) => type.args,
    rebuild: (type, args) => ({ name: type.name, args, link: undefined }),
    fresh: () => ({ name: undefined, args: NO_ARGS, link: count++ }),
  };
  return new Unifier({ adapter });
}

/** The checker's view of a unifier. */
export function typesOf(unifier: Unifier<Type, number>, labelled: boolean): Types {
  return {
    fresh: () => unifier.fresh(),
    unify: (left, right, line) => unifier.unify(left, right, labelled ? line : undefined),
    resolve: (type) => unifier.resolve(type),
  };
}

/** The text of a resolved type, with its variables numbered by first appearance. */
export function show(whole: Type): string {
  const names = new Map<Type, number>();
  const write = (type: Type): string => {
    if (type.name !== undefined) return `${type.name}(${type.args.map(write)})`;
    if (!names.has(type)) names.set(type, names.size);
    return `${names.get(type)}`;
  };
  return write(whole);
}
