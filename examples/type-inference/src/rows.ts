import type { Pairs, Unifier } from '@equiv/unify';
import { type Constructed, construct, fieldName, type Type } from './types.js';

type Lookup = Pick<Unifier<Type>, 'fresh' | 'shallowResolve'>;

/** A row's fields, up to one of this name, and what stands there: that field, or the row's end. */
function split(unifier: Lookup, row: Type, name?: string): [before: Constructed[], at: Type] {
  const before: Constructed[] = [];
  let at = row;
  while (at.kind === 'constructor' && fieldName(at) !== undefined && at.name !== name) {
    before.push(at);
    at = unifier.shallowResolve(at.args[1]);
  }
  return [before, at];
}

function join(fields: readonly Constructed[], end: Type): Type {
  return fields.reduceRight((rest, { name, args }) => construct(name, [args[0], rest]), end);
}

/**
 * The equations for two rows that start with different fields, as in Leijen's "Extensible records
 * with scoped labels": find the left one's first field in the right one, and equate what remains.
 */
export function reorderRows(unifier: Lookup, left: Type, right: Type): Pairs<Type> | undefined {
  if (fieldName(left) === undefined || fieldName(right) === undefined) return undefined;
  const { name, args } = left as Constructed;
  const [type, rest] = args;
  const [before, at] = split(unifier, right, name);
  if (at.kind === 'constructor') {
    if (at.name !== name) return undefined;
    return [
      [type, at.args[0]],
      [rest, join(before, at.args[1])],
    ];
  }
  // Rows with one open end cannot make room for each other's fields: they would grow for ever.
  if (split(unifier, left)[1] === at) return undefined;
  const others = unifier.fresh();
  return [
    [at, construct(name, [type, others])],
    [rest, join(before, others)],
  ];
}
