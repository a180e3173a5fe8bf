export {
  type Arborescence,
  type ArcArrays,
  arborescence,
  type RootOptions,
} from './arborescence/arborescence.js';
export { bottleneckEdge } from './bottleneck-edge.js';
export { type ClusterOptions, type ClustersFunction, type Cut, clusters } from './clusters.js';
export { type ComponentsFunction, components } from './components.js';
export { dendrogram, type Merge } from './dendrogram.js';
export { type BuiltForest, type EdgeBatch, ForestBuilder } from './forest-builder.js';
export type { EdgeArrays } from './input/edges.js';
export type { Constraints, GraphOptions, WeightOptions } from './input/options.js';
export { type Forest, kruskal, spanningForest } from './kruskal.js';
export type { Tree } from './results.js';
export {
  maximumSpanningTree,
  minimumSpanningTree,
  type SpanningTreeFunction,
  type TreeOptions,
} from './spanning-tree.js';
export { steinerTree } from './steiner/steiner-tree.js';
export { type TrackedForest, type TrackOptions, trackForest } from './tracking/track-forest.js';
