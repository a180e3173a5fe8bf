export type { Replacer } from '../json.js';
export { DynamicSets, type DynamicSetsOptions } from './dynamic-sets.js';
export type { DynamicSetsJSON } from './stored.js';
