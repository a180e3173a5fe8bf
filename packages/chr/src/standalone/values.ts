import { refuse } from './errors.js';

/** The values that a solver has seen as `any` or as atoms. A symbol is an index into `values`. */
export interface Symbols {
  readonly values: unknown[];
  readonly ids: Map<unknown, number>;
  /** Arrays and plain objects, by the spelling of their parts. */
  readonly structures: Map<string, number>;
}

interface State {
  readonly symbols: Symbols;
}

export function createSymbols(values: unknown[]): Symbols {
  return { values, ids: new Map(values.map((value, id) => [value, id])), structures: new Map() };
}

export function asDense(value: unknown, where: string, place?: string): number {
  return typeof value === 'number' && (value & 0x3fffffff) === value
    ? value | 0
    : refuse(value, where, 'a dense_int (0 to 2^30 - 1)', place);
}

export function asInt(value: number, where: string, place?: string): number {
  return Number.isSafeInteger(value) ? value + 0 : refuse(value, where, 'a safe integer', place);
}

export function asNatural(value: number, where: string, place?: string): number {
  return Number.isSafeInteger(value) && value >= 0
    ? value + 0
    : refuse(value, where, 'a safe integer, 0 or more', place);
}

export function asFloat(value: number, where: string, place?: string): number {
  return Number.isFinite(value) ? value : refuse(value, where, 'a finite number', place);
}

export function asAtom(s: State, value: unknown, where: string, atoms: unknown[]): number {
  const atom = typeof value === 'boolean' ? `${value}` : value;
  return atoms.includes(atom)
    ? intern(s, atom)
    : refuse(value, where, `one of ${atoms.join(', ')}`);
}

export function intern({ symbols }: State, value: unknown): number {
  let id = symbols.ids.get(value);
  if (id === undefined) {
    id = symbols.values.push(value) - 1;
    symbols.ids.set(value, id);
  }
  return id;
}

function isStructure(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/** A copy of the arrays and plain objects in a value, which has no cycle. */
function copyOf(value: unknown): unknown {
  const root: Record<string, unknown> = { value };
  for (const pending = [root]; pending.length > 0; ) {
    const parent = pending.pop() as Record<string, unknown>;
    for (const [key, part] of Object.entries(parent)) {
      if (!isStructure(part)) continue;
      parent[key] = Array.isArray(part) ? [...part] : { ...part };
      pending.push(parent[key] as Record<string, unknown>);
    }
  }
  return root.value;
}

export function asGround(s: State, value: unknown, where: string): number {
  if (value === undefined) refuse(value, where, 'a ground value');
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value)))
    return intern(s, Number(value));
  if (!isStructure(value)) return intern(s, typeof value === 'boolean' ? String(value) : value);
  // Arrays and plain objects are equal when their parts are, so spell them out.
  let spelling = '';
  for (const pending: unknown[] = [value]; pending.length > 0; ) {
    const part = pending.pop();
    if (spelling.length > 2 ** 26) refuse(value, where, 'finite');
    if (isStructure(part)) {
      const keys = Array.isArray(part) ? [...part.keys()] : Object.keys(part).sort();
      spelling += Array.isArray(part) ? `(${keys.length} ` : JSON.stringify(keys);
      for (const key of keys) pending.push(part[key]);
    } else spelling += `${asGround(s, part, where)} `;
  }
  const { structures, values } = s.symbols;
  if (!structures.has(spelling)) structures.set(spelling, values.push(copyOf(value)) - 1);
  return structures.get(spelling) as number;
}

export function valueOfSymbol({ symbols }: State, id: number): unknown {
  const value = symbols.values[id];
  return typeof value === 'object' ? copyOf(value) : value;
}

type Implementation = (...args: unknown[]) => unknown;

export function asFunction(
  functions: Record<string, unknown> | undefined,
  name: string,
): Implementation {
  const value = functions?.[name];
  return typeof value === 'function' && value !== Reflect.get({}, name)
    ? (value as Implementation)
    : refuse(undefined, `createSolver: functions.${name}`, 'a function');
}

/** Refuses the result of a function if it is yet to come. */
export function asReady(result: unknown, name: string): unknown {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new TypeError(`functions.${name} returned a Promise, but rules cannot wait for one`);
}
