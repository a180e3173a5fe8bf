import type { EdgeDetails } from '@equiv/graph-files';
import type { DetailedBatch } from '@equiv/graph-files/parts';
import { ForestBuilder } from '@equiv/spanning-tree';
import { UnionFind } from '@equiv/union-find';

/** What a command needs of the edges: a spanning forest, what they connect, or all of them. */
export type Goal = 'minimum' | 'maximum' | 'connections' | 'everything';

/** The edges that a goal needs, as plain data that a worker can post. */
export interface Kept extends DetailedBatch {
  /** A forest's total weight. */
  readonly weight: number;
}

/**
 * Keeps the edges that a goal needs. Reducing the results for some parts, in their order, gives the
 * result for the whole: so files and threads may each have a reducer of their own.
 */
export interface Reducer {
  add(batch: DetailedBatch): void;
  result(): Kept;
}

export function reducerFor(goal: Goal): Reducer {
  if (goal === 'connections') return connections();
  return goal === 'everything' ? everything() : forest(goal === 'maximum');
}

type Details = (EdgeDetails | undefined)[];

/** The least number of details that are held before those outside the forest are dropped. */
const MIN_DETAILS = 1 << 16;

/** A copy that does not hold on to the text around its row. */
function settled(details: EdgeDetails | undefined): EdgeDetails | undefined {
  if (!details || Object.hasOwn(details, 'attributes')) return details;
  const { key, attributes, cells, directed } = details;
  return { attributes, directed, ...structuredClone({ key, cells }) };
}

function forest(maximum: boolean): Reducer {
  let builder = new ForestBuilder({ maximum });
  /** By position among the edges that the builder was given. */
  let details: Details = [];
  let count = 0;

  const result = (): Kept => {
    const { nodeCount, sources, targets, weights, edges, weight } = builder.forest();
    const kept = details.length > 0 ? Array.from(edges, (edge) => settled(details[edge])) : [];
    return { nodeCount, sources, targets, weights, details: kept, weight };
  };
  const add = (batch: DetailedBatch): void => {
    builder.add(batch);
    for (let i = 0; i < batch.details.length; i++) details[count + i] = batch.details[i];
    count += batch.sources.length;
    if (details.length < MIN_DETAILS + 3 * batch.nodeCount) return;
    const kept = result();
    [builder, details, count] = [new ForestBuilder({ maximum }), [], 0];
    add(kept);
  };
  return { add, result };
}

/** Keeps an edge from each node to its component's root. */
function connections(): Reducer {
  const sets = new UnionFind();
  return {
    add({ nodeCount, sources, targets }) {
      while (sets.size < nodeCount) sets.make();
      sets.unionPairs(sources, targets);
    },
    result() {
      const sources = new Uint32Array(sets.size - sets.setCount);
      for (let node = 0, count = 0; count < sources.length; node++) {
        if (sets.find(node) !== node) sources[count++] = node;
      }
      const targets = new Uint32Array(sets.findAll(sources).buffer, 0, sources.length);
      return {
        nodeCount: sets.size,
        sources,
        targets,
        weights: new Float64Array(),
        details: [],
        weight: 0,
      };
    },
  };
}

function everything(): Reducer {
  const batches: DetailedBatch[] = [];
  return {
    add({ nodeCount, sources, targets, weights, details }) {
      batches.push({
        nodeCount,
        sources: sources.slice(),
        targets: targets.slice(),
        weights: weights.slice(),
        details,
      });
    },
    result() {
      const length = batches.reduce((sum, { sources }) => sum + sources.length, 0);
      const all = {
        sources: new Uint32Array(length),
        targets: new Uint32Array(length),
        weights: new Float64Array(length),
      };
      const details: Details = [];
      let offset = 0;
      for (const batch of batches) {
        for (const name of ['sources', 'targets', 'weights'] as const)
          all[name].set(batch[name], offset);
        for (let i = 0; i < batch.details.length; i++)
          details[offset + i] = settled(batch.details[i]);
        offset += batch.sources.length;
      }
      return { ...all, nodeCount: batches.at(-1)?.nodeCount ?? 0, details, weight: 0 };
    },
  };
}
