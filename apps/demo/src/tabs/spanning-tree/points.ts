import { type GraphFile, GraphFileError } from '@equiv/graph-files';
import { spanPoints } from '@equiv/spanning-tree/points';

/** A file of points with the edges of its tree, or any other file as it is. */
export function withTree(file: GraphFile, maximum: boolean): GraphFile {
  if (!file.points) return file;
  if (maximum) throw new GraphFileError('points have only a minimum tree here; choose that goal');
  const { coordinates, dimensions, metric } = file.points;
  const { sources, targets, weights } = spanPoints(coordinates, { dimensions, metric });
  return {
    ...file,
    sources,
    targets,
    weights,
    edgeCount: sources.length,
    edgeKey: () => undefined,
    edgeAttributes: () => ({}),
    edgeCells: () => undefined,
    isDirected: () => false,
  };
}
