import type { Adapter } from '@equiv/unify';

/** A type that is no variable. */
export interface Constructed {
  readonly kind: 'constructor';
  readonly name: string;
  readonly args: readonly Type[];
}

/** A type, or a row of a record's fields. */
export type Type = { readonly kind: 'variable'; readonly id: number } | Constructed;

/** All that the unifier needs to know about our types. It counts the nodes that it has copied. */
export class TypeAdapter implements Adapter<Type, number> {
  copies = 0;
  #variables = 0;

  variableKey(type: Type): number | undefined {
    return type.kind === 'variable' ? type.id : undefined;
  }

  symbol(type: Constructed): string {
    return type.name;
  }

  children(type: Constructed): readonly Type[] {
    return type.args;
  }

  rebuild(type: Constructed, args: Type[]): Type {
    this.copies++;
    return construct(type.name, args);
  }

  fresh(): Type {
    return { kind: 'variable', id: this.#variables++ };
  }
}

export function construct(name: string, args: readonly Type[] = []): Type {
  return { kind: 'constructor', name, args };
}

export const int = construct('int');
export const float = construct('float');
export const bool = construct('bool');
export const string = construct('string');
export const arrow = (from: Type, to: Type): Type => construct('->', [from, to]);
export const pair = (first: Type, second: Type): Type => construct('pair', [first, second]);
export const list = (item: Type): Type => construct('list', [item]);

/** A record's row is a chain of fields that ends in `noFields`, or in a variable for any others. */
export const record = (row: Type): Type => construct('record', [row]);
export const field = (name: string, type: Type, rest: Type): Type =>
  construct(`.${name}`, [type, rest]);
export const noFields = construct('{}');

/** The name of a row's first field, if it has one. */
export function fieldName(type: Type): string | undefined {
  return type.kind === 'constructor' && type.name[0] === '.' ? type.name.slice(1) : undefined;
}
