// A partition as an array of parents: the form in which it is stored, copied and merged.
import { element, requireFormat } from './checks.js';

/** A stored `UnionFind` or `UndoableUnionFind`. Either class loads it. */
export interface PartitionJSON {
  readonly format: 'equiv/union-find';
  readonly version: 1;
  /** Each element's parent. The representative of a set is its own. */
  readonly parents: readonly number[];
}

/** Any partition of the elements `0..size-1`. */
export interface Sets {
  readonly size: number;
  find(x: number): number;
}

interface Joinable extends Sets {
  make(): number;
  union(x: number, y: number): boolean;
}

export function rootsOf(sets: Sets): number[] {
  const roots: number[] = [];
  for (let x = 0; x < sets.size; x++) roots.push(sets.find(x));
  return roots;
}

/** Joins each element to its parent. An element already in its parent's set has closed a cycle. */
export function loadParents(
  parents: readonly unknown[],
  join: (parent: number, x: number) => boolean,
): void {
  for (let x = 0; x < parents.length; x++) {
    const parent = element(parents[x], parents.length, 'fromJSON');
    if (parent !== x && !join(parent, x))
      throw new RangeError(`fromJSON: ${x} is on a cycle of parents`);
  }
}

export function toPartitionJSON(sets: Sets): PartitionJSON {
  return { format: 'equiv/union-find', version: 1, parents: rootsOf(sets) };
}

export function fromPartitionJSON<T extends Joinable>(
  json: PartitionJSON,
  Class: new (n: number) => T,
): T {
  requireFormat(json, 'equiv/union-find', ['parents']);
  const sets = new Class(json.parents.length);
  loadParents(json.parents, (parent, x) => sets.union(parent, x));
  return sets;
}

/** Into fresh elements this keeps the representatives, since a union favours its first on a tie. */
export function mergeInto<T extends Joinable>(target: T, other: Sets): T {
  while (target.size < other.size) target.make();
  for (let x = 0; x < other.size; x++) target.union(other.find(x), x);
  return target;
}
