import { literal } from '../../ui/text.js';
import { clusterCount, type Fields, readOptions } from './fields.js';

const SIGNS_OF_POINTS =
  /"(Multi)?Point"|lat(itude?)?(?![a-z])|\b(pos_?)?x(_?pos|_?coord\w*)?\b|easting/i;

/** Reads the graph from its file, and spans and clusters it. */
export function snippet(fields: Fields): string {
  // Only the reader knows whether a file has points, so the code allows for any file that may.
  const mayHavePoints =
    fields.graph === 'file' ||
    fields.points !== '' ||
    (fields.graph === 'text' && SIGNS_OF_POINTS.test(fields.text.slice(0, 2000)));
  const options = Object.entries({ ...(mayHavePoints && { points: true }), ...readOptions(fields) })
    .map(
      ([name, value]) =>
        `${name}: ${Array.isArray(value) ? `[${value.map(literal).join(', ')}]` : typeof value === 'string' ? literal(value) : value}`,
    )
    .join(', ');
  const maximum = fields.goal === 'maximum';
  const count = clusterCount(fields);
  const labels = `\nconst labels = clusters(graph, { count: ${count}${maximum ? ', maximum: true' : ''} });`;
  const read = `await readGraph(createReadStream(${literal(fields.name)}), { ${options} });`;
  const graph = mayHavePoints
    ? `import { spanPoints } from '@equiv/spanning-tree/points';

const file = ${read}
const graph = file.points ? spanPoints(file.points.coordinates, file.points) : file;`
    : `\nconst graph = ${read}`;
  return `import { createReadStream } from 'node:fs';
import { readGraph } from '@equiv/graph-files';
import { ${count > 1 ? 'clusters, ' : ''}kruskal } from '@equiv/spanning-tree';
${graph}
const { edges, weight } = kruskal(graph${maximum ? ', { maximum: true }' : ''});${count > 1 ? labels : ''}
console.log(edges.length, weight${count > 1 ? ', labels' : ''});`;
}
