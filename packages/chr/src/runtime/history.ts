// The propagation history: a rule that removes nothing fires once for each combination of heads.
// A combination is kept by its youngest constraint, and so is forgotten with it.
import type { Stored } from './stored.js';
import type { Trail } from './trail.js';

/** How many propagation rules fit in a numeric key. */
const RULES = 1024;

function youngest(heads: readonly Stored[]): Stored {
  let found = heads[0];
  for (let i = 1; i < heads.length; i++) if (heads[i].age > found.age) found = heads[i];
  return found;
}

function keyOf(rule: number, heads: readonly Stored[]): number | string {
  if (heads.length === 1) return -1 - rule;
  if (heads.length === 2 && rule < RULES) {
    const gap = heads[0].age - heads[1].age;
    return (gap > 0 ? 2 * gap : -2 * gap - 1) * RULES + rule;
  }
  let key = `${rule}`;
  for (const { age } of heads) key += ` ${age}`;
  return key;
}

export function hasFired(rule: number, heads: readonly Stored[]): boolean {
  return youngest(heads).history?.has(keyOf(rule, heads)) === true;
}

function recordEntry(trail: Trail, keeper: Stored, key: number | string): void {
  trail.record({ age: keeper.age, undo: () => keeper.history?.delete(key) });
}

/** Notes a combination, and tells whether it is new. */
export function firesFirst(trail: Trail, rule: number, heads: readonly Stored[]): boolean {
  const keeper = youngest(heads);
  const key = keyOf(rule, heads);
  keeper.history ??= new Set();
  const { size } = keeper.history;
  if (keeper.history.add(key).size === size) return false;
  if (keeper.age < trail.stamp) recordEntry(trail, keeper, key);
  return true;
}

/**
 * `firesFirst` for a rule with no passive head and a guard that depends on the heads alone. If no
 * head can wake, the youngest is the first to meet the combination, and does so once: no note is needed.
 */
export function meetsFirst(
  trail: Trail,
  rule: number,
  heads: readonly Stored[],
  active: Stored,
): boolean {
  for (let i = 0; i < heads.length; i++) {
    if (!heads[i].settled) return firesFirst(trail, rule, heads);
  }
  return youngest(heads) === active;
}
