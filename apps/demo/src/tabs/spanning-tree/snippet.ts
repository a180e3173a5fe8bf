import { literal } from '../../ui/text.js';
import { clusterCount, type Fields, readOptions } from './fields.js';

/** Reads the graph from its file, and spans and clusters it. */
export function snippet(fields: Fields): string {
  const options = Object.entries(readOptions(fields))
    .map(
      ([name, value]) =>
        `${name}: ${Array.isArray(value) ? `[${value.map(literal).join(', ')}]` : typeof value === 'string' ? literal(value) : value}`,
    )
    .join(', ');
  const maximum = fields.goal === 'maximum';
  const count = clusterCount(fields);
  const labels = `\nconst labels = clusters(graph, { count: ${count}${maximum ? ', maximum: true' : ''} });`;
  return `import { createReadStream } from 'node:fs';
import { readGraph } from '@equiv/graph-files';
import { ${count > 1 ? 'clusters, ' : ''}kruskal } from '@equiv/spanning-tree';

const graph = await readGraph(createReadStream(${literal(fields.name)}), { ${options} });
const { edges, weight } = kruskal(graph${maximum ? ', { maximum: true }' : ''});${count > 1 ? labels : ''}
console.log(edges.length, weight${count > 1 ? ', labels' : ''});`;
}
