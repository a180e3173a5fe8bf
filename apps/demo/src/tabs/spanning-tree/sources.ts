import type { Input } from '@equiv/graph-files';
import type { Source } from './fields.js';

/** Park and Miller's generator, so that an example is the same for everyone. */
function seeded(): (bound: number) => number {
  let state = 2006;
  return (bound) => {
    state = (state * 48271) % 0x7fffffff;
    return state % bound;
  };
}

/** A grid with random weights, whose spanning tree is a maze. */
function maze(width: number, height: number): string {
  const random = seeded();
  const nodes = Array.from({ length: width * height }, (_, id) => ({
    id,
    x: id % width,
    y: Math.floor(id / width),
  }));
  const links = nodes.flatMap(({ id, x, y }) =>
    [x > 0 ? [id - 1] : [], y > 0 ? [id - width] : []]
      .flat()
      .map((target) => ({ source: id, target, weight: 1 + random(999) })),
  );
  return JSON.stringify({ nodes, links });
}

function randomEdges(nodeCount: number, edgeCount: number): string {
  const random = seeded();
  const rows = Array.from(
    { length: edgeCount },
    () => `${random(nodeCount)},${random(nodeCount)},${1 + random(9999)}`,
  );
  return `source,target,weight\n${rows.join('\n')}`;
}

async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
}

/** The contents of the graph file that the fields name. */
export async function contents(
  { graph, name, text }: Source,
  file: File | undefined,
): Promise<Input> {
  switch (graph) {
    case 'airports':
      return (await import('@equiv/examples/airports/routes.json?raw')).default;
    case 'maze':
      return maze(45, 28);
    case 'random':
      return randomEdges(5000, 100_000);
    case 'file':
      if (file) return chunksOf(file);
      throw new Error(
        `${name} is not small plain text, so a link or a reload does not carry it. Drop it here again.`,
      );
    default:
      return text;
  }
}
