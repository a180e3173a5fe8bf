// Writing a graph, and handing it to graphology. Reading is asynchronous, and timed through the command.
import { toGraphology, type WritableGraph, writeGraph } from '@equiv/graph-files';
import { MultiUndirectedGraph } from 'graphology';
import type { Call } from '../call.js';

type Weighted = WritableGraph & { readonly weights: Float64Array };

/** A tree of `size` edges with named nodes. */
function tree(size: number): Weighted {
  const names = Array.from({ length: size + 1 }, (_, node) => `town ${node}`);
  const targets = Uint32Array.from({ length: size }, (_, edge) => edge + 1);
  return {
    nodeCount: names.length,
    nodeKey: (node) => names[node],
    sources: targets.map((node) => node >> 1),
    targets,
    weights: Float64Array.from(targets, (node) => ((node * 7919) % 1000) / 8),
  };
}

function plainCsv({ nodeKey, sources, targets, weights }: Weighted): string {
  const cell = (text: string): string =>
    /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  let text = 'source,target,weight\n';
  for (let i = 0; i < weights.length; i++) {
    text += `${cell(nodeKey(sources[i]))},${cell(nodeKey(targets[i]))},${weights[i]}\n`;
  }
  return text;
}

function plainGraphology({
  nodeCount,
  nodeKey,
  sources,
  targets,
  weights,
}: Weighted): MultiUndirectedGraph {
  const graph = new MultiUndirectedGraph();
  for (let node = 0; node < nodeCount; node++) graph.addNode(nodeKey(node));
  weights.forEach((weight, i) => {
    graph.addEdge(nodeKey(sources[i]), nodeKey(targets[i]), { weight });
  });
  return graph;
}

export const calls: readonly Call[] = [
  {
    name: 'writeGraph: CSV',
    prepare(size) {
      const graph = tree(size);
      return { plain: () => plainCsv(graph), equiv: () => [...writeGraph(graph, 'csv')].join('') };
    },
  },
  {
    name: 'toGraphology',
    prepare(size) {
      const graph = tree(size);
      return {
        plain: () => plainGraphology(graph),
        equiv: () => toGraphology(MultiUndirectedGraph, graph),
        digest: (result) =>
          (result as MultiUndirectedGraph).mapEdges((_, values, ...ends) => [
            values,
            ends[0],
            ends[1],
          ]),
      };
    },
  },
];
