import type { Format } from './options.js';

/** A node's attributes. Those read from a file have no prototype. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** A graph's nodes, which are numbered from 0 in order of appearance. */
export interface GraphNodes {
  readonly nodeCount: number;
  /** What the file calls a node. */
  readonly nodeKey: (node: number) => string;
  /** A node's attributes under the file's own names. A drawn position is `x` and `y`. */
  readonly nodeAttributes: (node: number) => Attributes;
}

/** Some edges: edge `i` joins the nodes numbered `sources[i]` and `targets[i]`. */
export interface EdgeBatch {
  /** The nodes known so far. */
  readonly nodeCount: number;
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  /** Never NaN. A missing weight is 1. */
  readonly weights: Float64Array;
}

/** All that a file says, except its edges. */
export interface GraphSummary extends GraphNodes {
  readonly format: Format;
  /** The edges read, loops and parallel edges included. */
  readonly edgeCount: number;
  readonly weight: {
    /** The column or attribute used, or a column's number. Without one, every edge weighs 1. */
    readonly name: string | undefined;
    /** How many edges have no value there. */
    readonly missing: number;
    /** The numeric columns or attributes, any of which may be given as the option `weight`. */
    readonly candidates: readonly string[];
  };
  /** What was assumed or left out, for the user to see. Options are named in backticks. */
  readonly notes: readonly string[];
}

/** A whole file. */
export interface GraphFile extends GraphSummary, EdgeBatch {}

/** A graph that can be written. A `GraphFile` is one. */
export interface WritableGraph extends Omit<GraphNodes, 'nodeAttributes'> {
  readonly nodeAttributes?: GraphNodes['nodeAttributes'] | undefined;
  readonly sources: ArrayLike<number>;
  readonly targets: ArrayLike<number>;
  readonly weights?: ArrayLike<number> | undefined;
}
