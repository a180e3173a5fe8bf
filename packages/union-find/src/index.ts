export {
  ExplainingUnionFind,
  type ExplainingUnionFindJSON,
  type Step,
} from './explaining-union-find.js';
export { type Group, offsets, parity } from './groups.js';
export type { Replacer } from './json.js';
export type { Mark } from './kernel/marks.js';
export { DisjointSets } from './keyed/disjoint-sets.js';
export type { DisjointSetsOptions, SetValues } from './keyed/options.js';
export type { DisjointSetsJSON } from './keyed/stored.js';
export type { PartitionJSON } from './parents.js';
export {
  type Contradiction,
  type Related,
  RelationalUnionFind,
  type RelationalUnionFindJSON,
} from './relational-union-find.js';
export { UndoableUnionFind } from './undoable-union-find.js';
export { UnionFind } from './union-find.js';
