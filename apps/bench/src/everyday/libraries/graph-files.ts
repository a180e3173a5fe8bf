// Reading and writing a graph, and handing it to graphology. The plain readers know the file's layout.
import { readGraph, toGraphology, type WritableGraph, writeGraph } from '@equiv/graph-files';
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

interface Exported {
  readonly nodes: readonly { key: string }[];
  readonly edges: readonly { source: string; target: string; attributes: { weight: number } }[];
}

function plainJson({ nodeCount, nodeKey, sources, targets, weights }: Weighted): string {
  return JSON.stringify({
    nodes: Array.from({ length: nodeCount }, (_, node) => ({ key: nodeKey(node) })),
    edges: Array.from(weights, (weight, i) => ({
      source: nodeKey(sources[i]),
      target: nodeKey(targets[i]),
      attributes: { weight },
    })),
  });
}

class PlainEdges {
  ids = new Map<string, number>();
  sources: number[] = [];
  targets: number[] = [];
  weights: number[] = [];

  id(key: string): number {
    const id = this.ids.get(key);
    return id ?? this.ids.set(key, this.ids.size).size - 1;
  }

  add(source: string, target: string, weight: number): void {
    this.sources.push(this.id(source));
    this.targets.push(this.id(target));
    this.weights.push(weight);
  }
}

function reading(
  format: string,
  write: (graph: Weighted) => string,
  read: (text: string, edges: PlainEdges) => void,
): Call {
  return {
    name: `readGraph: ${format}`,
    prepare(size) {
      const text = write(tree(size));
      return {
        plain() {
          const edges = new PlainEdges();
          read(text, edges);
          return edges;
        },
        equiv: () => readGraph(text),
        digest(result) {
          const { sources, targets, weights } = result as PlainEdges;
          return [sources, targets, weights].map((column) => [...column]);
        },
      };
    },
  };
}

export const calls: readonly Call[] = [
  reading('CSV', plainCsv, (text, edges) => {
    for (const line of text.trimEnd().split('\n').slice(1)) {
      const [source, target, weight] = line.split(',');
      edges.add(source, target, Number(weight));
    }
  }),
  reading('JSON', plainJson, (text, edges) => {
    const graph: Exported = JSON.parse(text);
    for (const { key } of graph.nodes) edges.id(key);
    for (const edge of graph.edges) edges.add(edge.source, edge.target, edge.attributes.weight);
  }),
  {
    name: 'writeGraph: JSON',
    prepare(size) {
      const graph = tree(size);
      return {
        plain: () => plainJson(graph),
        equiv: () => [...writeGraph(graph, 'json')].join(''),
        digest(text) {
          const { nodes, edges }: Exported = JSON.parse(text as string);
          return { nodes, edges };
        },
      };
    },
  },
  {
    name: 'writeGraph: CSV',
    prepare(size) {
      const graph = tree(size);
      // V8 puts off joining strings until they are read, as they are to be written.
      return {
        plain: () => Buffer.from(plainCsv(graph)),
        equiv: () => Buffer.from([...writeGraph(graph, 'csv')].join('')),
      };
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
