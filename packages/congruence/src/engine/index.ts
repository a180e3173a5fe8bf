export { Closure, type ClosureOptions, CONGRUENCE } from './closure.js';
export { IntList, withRoom } from './int-list.js';
export type { Watcher } from './pairs.js';
export type { Paths } from './paths.js';
export { NONE, TripleTable } from './triple-table.js';
