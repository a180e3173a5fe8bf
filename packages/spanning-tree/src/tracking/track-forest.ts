import type { AbstractGraph, Attributes } from 'graphology-types';
import { checkGraph } from '../input/graph.js';
import { checkAll, checkKind, type GraphOptions } from '../input/options.js';
import { show } from '../input/show.js';
import type { Mirror } from './mirror.js';
import { type Handlers, Tracker } from './tracker.js';

/** The options of `trackForest`. */
export interface TrackOptions<N extends Attributes = Attributes, E extends Attributes = Attributes>
  extends GraphOptions<N, E> {
  /** Is told of the edges that entered and left the forest, after each edit that changes it. */
  readonly onChange?: ((added: string[], removed: string[]) => void) | undefined;
}

/**
 * The spanning forest of a graph as it now stands. While an edge has no valid weight, every member
 * but `stop` throws the error that `spanningForest` would.
 */
export interface TrackedForest {
  /** The sum of the edges' weights, rounded once. */
  readonly weight: number;
  /** The number of trees, isolated nodes included. */
  readonly components: number;
  /** The keys of the edges, from best to worst, ties in the graph's edge order. */
  edges(): string[];
  /** Whether the edge with this key is in the forest. */
  hasEdge(edge: string | number): boolean;
  /**
   * Whether a path joins two nodes.
   * @throws RangeError if a node is not in the graph
   */
  connected(from: string | number, to: string | number): boolean;
  /** What the function `bottleneckEdge` gives, in amortized logarithmic time. */
  bottleneckEdge(from: string | number, to: string | number): string | undefined;
  /** Stops following the graph. The forest stays as it is. */
  stop(): void;
}

/** The part of a graph that sends its events. */
type Emitter = Record<
  'on' | 'prependListener' | 'removeListener',
  (event: string, handler: Handlers[string]) => unknown
>;

class Tracking implements TrackedForest {
  readonly #emitter: Emitter;
  readonly #tracker: Tracker;
  readonly #handlers: Handlers;
  readonly #onChange: TrackOptions['onChange'];
  /** The edges that `onChange` has yet to hear of: 1 if they entered, and -1 if they left. */
  #untold = new Map<string, number>();

  constructor(graph: AbstractGraph, options: TrackOptions) {
    const { getEdgeWeight, defaultWeight, maximum, skipInvalid, onChange } = options;
    const note = (edge: string, change: number): void => {
      if (!this.#untold.delete(edge)) this.#untold.set(edge, change);
    };
    this.#emitter = graph as unknown as Emitter;
    this.#onChange = onChange;
    const weights = { getEdgeWeight, defaultWeight, maximum, skipInvalid };
    this.#tracker = new Tracker(graph, weights, onChange ? note : undefined);
    this.#handlers = this.#tracker.handlers();
    for (const event in this.#handlers) {
      // Every forest is mended before any listener runs that may read one, edit the graph or throw.
      this.#emitter.prependListener(event, this.#handlers[event]);
      if (onChange) this.#emitter.on(event, this.#tell);
    }
  }

  get weight(): number {
    return this.#mirror().weight;
  }

  get components(): number {
    return this.#mirror().components;
  }

  edges(): string[] {
    return this.#mirror().treeEdges();
  }

  hasEdge(edge: string | number): boolean {
    const { edges, forest } = this.#mirror();
    const number = edges.get(`${edge}`);
    return number !== undefined && forest.edges.isInTree(number);
  }

  connected(from: string | number, to: string | number): boolean {
    const { components } = this.#mirror().forest;
    return components.connected(this.#node('connected', from), this.#node('connected', to));
  }

  bottleneckEdge(from: string | number, to: string | number): string | undefined {
    const { forest, edgeKeys } = this.#mirror();
    const edge = forest.worst(this.#node('bottleneckEdge', from), this.#node('bottleneckEdge', to));
    return edge < 0 ? undefined : edgeKeys[edge];
  }

  stop(): void {
    for (const event in this.#handlers) {
      this.#emitter.removeListener(event, this.#handlers[event]);
      this.#emitter.removeListener(event, this.#tell);
    }
  }

  readonly #tell = (): void => {
    const { faults, newFault } = this.#tracker;
    this.#tracker.newFault = undefined;
    if (faults.size > 0 && newFault) throw newFault.error;
    if (faults.size > 0 || this.#untold.size === 0) return;
    const added: string[] = [];
    const removed: string[] = [];
    for (const [edge, change] of this.#untold) (change > 0 ? added : removed).push(edge);
    this.#untold = new Map();
    this.#onChange?.(added, removed);
  };

  #mirror(): Mirror {
    const { faults, mirror } = this.#tracker;
    if (faults.size > 0) throw faults.values().next().value;
    return mirror;
  }

  #node(caller: string, key: string | number): number {
    const node = this.#tracker.mirror.nodes[key];
    if (node === undefined)
      throw new RangeError(`${caller}: node ${show(key)} is not in the graph`);
    return node;
  }
}

/**
 * Follows a graphology graph through its events, and always equals `spanningForest` of it. An edit
 * costs a small part of finding the forest again.
 *
 * @throws TypeError for a weight that is missing, NaN or no number. If an edit gives one and there
 * is `onChange`, that edit throws too, though the graph keeps it.
 */
export function trackForest<N extends Attributes, E extends Attributes>(
  graph: AbstractGraph<N, E>,
  options: TrackOptions<N, E> = {},
): TrackedForest {
  checkGraph('trackForest', graph);
  checkAll('trackForest', options, ['required', 'forbidden']);
  checkKind('trackForest', 'onChange', options.onChange, 'function');
  return new Tracking(graph, options as TrackOptions);
}
