export type { Mark } from '@equiv/union-find';
export type { Analysis } from './core/analysis.js';
export { type Bindings, EGraph, type EGraphOptions, type ENode, type Id } from './core/egraph.js';
export { type Explanation, explain, type Step } from './explain.js';
export {
  type DagOptions,
  type Extracted,
  type ExtractedDag,
  type ExtractOptions,
  extract,
  extractDag,
} from './extract/extract.js';
export {
  type SerializedEGraph,
  type SerializedNode,
  type SerializeOptions,
  serialize,
} from './extract/serialize.js';
export {
  extractSerialized,
  type SerializedChoice,
  type SerializedOptions,
} from './extract/serialized.js';
export { type Match, search } from './match/search.js';
export type { OfMatch, PlainRule, Rule } from './run/rule.js';
export {
  type Backoff,
  type Progress,
  type Report,
  type SaturateOptions,
  saturate,
} from './run/saturate.js';
