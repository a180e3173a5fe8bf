export { DisjointSets, type DisjointSetsJSON, type DisjointSetsOptions } from './disjoint-sets.js';
export {
  ExplainingUnionFind,
  type ExplainingUnionFindJSON,
  type Step,
} from './explaining-union-find.js';
export { type Group, offsets, parity } from './groups.js';
export type { Mark } from './marks.js';
export type { PartitionJSON } from './parents.js';
export {
  type Contradiction,
  type Related,
  RelationalUnionFind,
  type RelationalUnionFindJSON,
} from './relational-union-find.js';
export { UndoableUnionFind } from './undoable-union-find.js';
export { UnionFind } from './union-find.js';
