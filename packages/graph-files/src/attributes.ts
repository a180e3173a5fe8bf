import type { Attributes, Values } from './graph.js';
import { detach } from './node-table.js';

export type Entries = Iterable<readonly [name: string, value: unknown]>;

export const NO_ATTRIBUTES: Attributes = Object.freeze(Object.create(null));

export function isScalar(value: unknown): value is Attributes[string] {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

/** Entries as an object with no prototype, so that `__proto__` is a name like any other. */
export function record(entries: Entries, earlier?: Values): Values {
  const values: Record<string, unknown> = Object.assign(Object.create(null), earlier);
  for (const [name, value] of entries) {
    if (value !== undefined) values[name] = typeof value === 'string' ? detach(value) : value;
  }
  return values;
}

/** Those of some values that are text, numbers or booleans. */
export function scalarsOf(values: Values = NO_ATTRIBUTES): Attributes {
  if (Object.values(values).every(isScalar)) return values as Attributes;
  return record(Object.entries(values).filter(([, value]) => isScalar(value))) as Attributes;
}

/** Those of some values that are lists, objects or `null`. */
export function nestedOf(values: Values = NO_ATTRIBUTES): Values {
  if (Object.values(values).every(isScalar)) return NO_ATTRIBUTES;
  return record(Object.entries(values).filter(([, value]) => !isScalar(value)));
}

/** Text as a number if it plainly is one. `007`, and an id too long for a float, stay text. */
export function typedText(text: string): string | number {
  const plain = /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][+-]?\d{1,2})?$/.test(text);
  return plain ? Number(text) : text;
}

/** An edge's attributes with its weight. Another attribute of that name makes way for it. */
export function withWeight(attributes: Values, weight: number | undefined): [string, unknown][] {
  const entries = Object.entries(attributes);
  if (weight === undefined) return entries;
  const others = entries.map(([name, value]): [string, unknown] => [
    name.toLowerCase() === 'weight' ? `original_${name}` : name,
    value,
  ]);
  return [['weight', weight], ...others];
}
