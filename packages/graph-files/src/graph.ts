import type { Remedy } from './error.js';
import type { Format } from './options.js';

/** A node's attributes. Those read from a file have no prototype. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** Attributes of any kind: those read from JSON may be lists, objects or `null` too. */
export type Values = Readonly<Record<string, unknown>>;

/** A graph's nodes, which are numbered from 0 in order of appearance. */
export interface GraphNodes {
  readonly nodeCount: number;
  /** What the file calls a node. */
  readonly nodeKey: (node: number) => string;
  /** A node's attributes under the file's own names. A drawn position is `x` and `y`. */
  readonly nodeAttributes: (node: number) => Attributes;
  /** A node's other attributes: the lists, objects and nulls that JSON may give it. */
  readonly nestedAttributes?: ((node: number) => Values) | undefined;
}

/** Some edges: edge `i` joins the nodes numbered `sources[i]` and `targets[i]`. */
export interface EdgeBatch {
  /** The nodes known so far. */
  readonly nodeCount: number;
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  /** Never NaN. In a graph with no weights, each is 1. */
  readonly weights: Float64Array;
}

/** What a file says of an edge besides its ends and its weight. */
export interface EdgeDetails {
  /** The edge's own id. */
  readonly key: string | undefined;
  /** Its attributes, or a table's other columns. A weight that is called `weight` is not among them. */
  readonly attributes: Values;
  /** In a table, the whole row. */
  readonly cells?: readonly string[] | undefined;
  /** Whether it leads only from its source to its target, if the file tells. */
  readonly directed?: boolean | undefined;
}

/** One edge as the file lists it. */
export interface Row extends EdgeDetails {
  readonly source: string;
  readonly target: string;
  /** It is `undefined` if the edge has none. */
  readonly weight: number | undefined;
}

/** The columns of a table, each as the options `source`, `target` and `weight` would name it. */
export interface Columns {
  /** Every column's name, or its number from 1 if it has no name of its own. */
  readonly names: readonly string[];
  /** The header's cells, if there is a header. */
  readonly header: readonly string[] | undefined;
  readonly source: string;
  readonly target: string;
  readonly weight: string | undefined;
}

/** What a file says of its graph as a whole. */
export interface Traits {
  /** Whether edges have a direction unless they say otherwise. A plain list of edges does not tell. */
  readonly directed: boolean | undefined;
  /** The graph's own attributes, such as its name. */
  readonly attributes: Values;
  /** The attributes that came from GEXF's drawing under a plain name, as `node.size` and `edge.thickness`. */
  readonly drawn: readonly string[];
}

/** Something that was left out or passed over, for the user to see. */
export interface Remark {
  readonly text: string;
  /** Other ways to read the file. */
  readonly remedies: readonly Remedy[];
  /** Whether it is a sign that the graph is not the one that was meant. */
  readonly warning?: boolean | undefined;
}

/** The nodes of a file of points, which `spanPoints` of `@equiv/spanning-tree/points` joins. */
export interface Points {
  /** Those of each node in turn. */
  readonly coordinates: Float64Array;
  readonly dimensions: number;
  readonly metric: 'euclidean' | 'great-circle';
  /** Whether each point is a longitude and a latitude, in that order. */
  readonly arePlaces: boolean;
  /** The columns that the coordinates are from, if the file is a table. */
  readonly columns: readonly string[];
}

/** All that a file says, except its edges. */
export interface GraphSummary extends GraphNodes {
  readonly format: Format;
  /** The edges read, loops and parallel edges included. */
  readonly edgeCount: number;
  readonly traits: Traits;
  readonly weight: {
    /** The column or attribute used, or a column's number. Without one, every edge weighs 1. */
    readonly name: string | undefined;
    /** How many edges have no value there, and were left to the option `missingWeight`. */
    readonly missing: number;
    /** The numeric columns or attributes, any of which may be given as the option `weight`. */
    readonly candidates: readonly string[];
  };
  /** The columns that were taken, if the file is a table. */
  readonly columns?: Columns | undefined;
  /** Set if the file was read as points. It then has no edges. */
  readonly points?: Points | undefined;
  readonly remarks: readonly Remark[];
  /** The remarks that are no warnings, worded with their remedies as options. */
  readonly notes: readonly string[];
  /** The other remarks, worded likewise. */
  readonly warnings: readonly string[];
}

/**
 * A whole file. Its functions of an edge are not enumerable, so a copy that is given other edges
 * does not describe them with these.
 */
export interface GraphFile extends GraphSummary, EdgeBatch {
  /** An edge's own id, if it has one. */
  readonly edgeKey: (edge: number) => string | undefined;
  /** An edge's attributes, or a table's other columns. */
  readonly edgeAttributes: (edge: number) => Values;
  /** Whether an edge leads only from its source to its target, if the file tells. */
  readonly isDirected: (edge: number) => boolean | undefined;
  /** An edge's row in a table that has more than ends and a column `weight`. */
  readonly edgeCells: (edge: number) => readonly string[] | undefined;
}

/** A graph that can be written. A `GraphFile` is one. */
export interface WritableGraph extends Omit<GraphNodes, 'nodeAttributes'> {
  readonly nodeAttributes?: GraphNodes['nodeAttributes'] | undefined;
  readonly sources: ArrayLike<number>;
  readonly targets: ArrayLike<number>;
  readonly weights?: ArrayLike<number> | undefined;
  /** Weights with no name only stand in for those that a file lacks, and are not written. */
  readonly weight?: Pick<GraphSummary['weight'], 'name'> | undefined;
  /** Whether an edge's weight is its own, and so is written. @defaultValue true of every edge */
  readonly hasWeight?: ((edge: number) => boolean) | undefined;
  readonly traits?: Traits | undefined;
  readonly columns?: Columns | undefined;
  readonly points?: Points | undefined;
  readonly isDirected?: GraphFile['isDirected'] | undefined;
  readonly edgeCells?: GraphFile['edgeCells'] | undefined;
  readonly edgeKey?: GraphFile['edgeKey'] | undefined;
  readonly edgeAttributes?: GraphFile['edgeAttributes'] | undefined;
}
