import type { Attributes, Points } from '@equiv/graph-files';
import type { Point } from '../../ui/paths.js';

const RADIANS = Math.PI / 180;

function pairs(nodes: readonly Attributes[], first: RegExp, second: RegExp): Point[] | undefined {
  const read = (node: Attributes, name: RegExp): number => {
    const value = node[Object.keys(node).find((key) => name.test(key)) ?? ''];
    return value === '' ? Number.NaN : Number(value);
  };
  const points = nodes.map((node) => ({ x: read(node, first), y: read(node, second) }));
  const complete = points.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
  return complete && points.some(({ x, y }) => x !== points[0].x || y !== points[0].y)
    ? points
    : undefined;
}

/** Longitudes and latitudes on a map. Within a hemisphere, it is Lambert's equal-area one. */
function project(places: readonly Point[]): Point[] {
  const angles = places.map(({ x, y }) => [x * RADIANS, y * RADIANS]);
  const mean = (part: (angle: number[]) => number): number =>
    angles.reduce((sum, angle) => sum + part(angle), 0) / angles.length;
  const meridian = Math.atan2(
    mean(([lon]) => Math.sin(lon)),
    mean(([lon]) => Math.cos(lon)),
  );
  const parallel = mean(([, lat]) => lat);
  const [sin, cos] = [Math.sin(parallel), Math.cos(parallel)];
  const points: Point[] = [];
  for (const [lon, lat] of angles) {
    const along = Math.cos(lat) * Math.cos(lon - meridian);
    const nearness = sin * Math.sin(lat) + cos * along;
    if (nearness < 0) return [...places];
    const scale = Math.sqrt(2 / (1 + nearness));
    points.push({
      x: scale * Math.cos(lat) * Math.sin(lon - meridian),
      y: scale * (cos * Math.sin(lat) - sin * along),
    });
  }
  return points;
}

/** Where some points of a file are drawn: places on a map, and others by their first two coordinates. */
export function positions(
  { coordinates, dimensions, arePlaces }: Points,
  nodes: readonly number[],
): Point[] {
  const points = nodes.map((node) => ({
    x: coordinates[node * dimensions],
    y: dimensions > 1 ? coordinates[node * dimensions + 1] : 0,
  }));
  return arePlaces ? project(points) : points;
}

/** Where the file puts these nodes, if it places them all. */
export function coordinates(nodes: readonly Attributes[]): Point[] | undefined {
  const drawn = pairs(nodes, /^x$/i, /^y$/i);
  if (drawn) return drawn;
  const places = pairs(nodes, /^(longitude|long?|lng)$/i, /^(latitude|lat)$/i);
  return places && project(places);
}
