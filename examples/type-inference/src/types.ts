import type { Adapter } from '@equiv/unify';

/** A type variable is known by its identity. */
export type Type =
  | { readonly kind: 'variable' }
  | { readonly kind: 'constructor'; readonly name: string; readonly args: readonly Type[] };

/** All that the unifier needs to know about our types. */
export const adapter: Adapter<Type, Type> = {
  variableKey: (type) => (type.kind === 'variable' ? type : undefined),
  symbol: (type) => type.kind === 'constructor' && type.name,
  children: (type) => (type.kind === 'constructor' ? type.args : []),
  rebuild: (type, args) => (type.kind === 'constructor' ? { ...type, args } : type),
  fresh: () => ({ kind: 'variable' }),
};

export function construct(name: string, args: readonly Type[] = []): Type {
  return { kind: 'constructor', name, args };
}

export const int = construct('int');
export const bool = construct('bool');
export const string = construct('string');
export const arrow = (from: Type, to: Type): Type => construct('->', [from, to]);
export const pair = (first: Type, second: Type): Type => construct('pair', [first, second]);
export const list = (item: Type): Type => construct('list', [item]);

/** A few `let`s can make a type astronomically large, so only this many nodes are written. */
const NODES_SHOWN = 500;

/** Writes types, naming their variables a, b, c and so on in common. */
export function formatTypes(...types: Type[]): string[] {
  const names = new Map<Type, string>();
  let shown = 0;
  const write = (type: Type, beforeArrow = false): string => {
    if (++shown > NODES_SHOWN) return '...';
    if (type.kind === 'variable') {
      const n = names.size;
      const name = String.fromCharCode(97 + (n % 26)) + (n < 26 ? '' : Math.floor(n / 26));
      if (!names.has(type)) names.set(type, name);
      return names.get(type) as string;
    }
    const [first, second] = type.args;
    if (type.name === 'list') return `[${write(first)}]`;
    if (type.name === 'pair') return `(${write(first)}, ${write(second)})`;
    if (type.name !== '->') return type.name;
    const text = `${write(first, true)} -> ${write(second)}`;
    return beforeArrow ? `(${text})` : text;
  };
  return types.map((type) => {
    shown = 0;
    return write(type);
  });
}
