import { expect } from 'vitest';
import { GraphFileError, readGraph } from '../src/index.js';

export const keys = (graph) =>
  Array.from({ length: graph.nodeCount }, (_, node) => graph.nodeKey(node));

/** A graph's edges as `[source key, target key, weight]`. */
export const triples = (graph) =>
  Array.from(graph.weights, (weight, edge) => [
    graph.nodeKey(graph.sources[edge]),
    graph.nodeKey(graph.targets[edge]),
    weight,
  ]);

/** A graph's edges in one line, as `a-b:1 b-c:2`. */
export const edges = (graph) =>
  triples(graph)
    .map(([a, b, weight]) => `${a}-${b}:${weight}`)
    .join(' ');

/** The error that a file is refused with. */
export async function refusal(input, options) {
  const outcome = await readGraph(input, options).then(edges, (error) => error);
  expect(outcome).toBeInstanceOf(GraphFileError);
  return outcome;
}

/** The edges of a file that is refused, under each of its remedies. */
export async function readings(input, options = {}) {
  const { remedies } = await refusal(input, options);
  const read = (remedy) =>
    readGraph(input, { ...options, ...remedy.options }).then(edges, () => 'refused');
  return Promise.all(remedies.map(async (remedy) => [remedy.options, await read(remedy)]));
}

export function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size)
    yield bytes.subarray(start, start + size);
}
