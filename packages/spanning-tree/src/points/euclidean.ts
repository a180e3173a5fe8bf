import { doubles } from '@equiv/union-find/kernel';
import { boruvka } from './boruvka.js';
import type { Links } from './links.js';
import { prim } from './prim.js';
import type { Space } from './space.js';

/** Coordinates are scaled to about this power of two, which leaves their squares most room below. */
const EXPONENT = 490;
/** A square below this may have lost digits. */
const LEAST_SQUARE = 2 ** -1000;
/** The most points that are measured pair by pair because their squares have no common scale. */
const MAX_UNSCALED = 10_000;

/** Whether measuring every pair is quicker than a k-d tree, which needs more points for each dimension. */
function allPairsWin(count: number, dimensions: number): boolean {
  return count < 2 ** (6 + dimensions / 2);
}

/** The minimum spanning tree of one or more points, by straight lines. */
export function euclideanTree(space: Space, report: (fraction: number) => void): Links {
  const { coordinates, dimensions } = space;
  const count = coordinates.length / dimensions;
  // A power of two changes no digit, and keeps the squares from overflow and underflow.
  const scale = scaleFor(coordinates);
  const scaled = doubles(coordinates.length);
  for (let at = 0; at < scaled.length; at++) scaled[at] = scale * coordinates[at];
  const links = allPairsWin(count, dimensions)
    ? prim(count, (first, second) => squaredDistance(scaled, dimensions, first, second), report)
    : boruvka(scaled, dimensions, report);

  const { sources, targets, lengths } = links;
  for (let link = 0; link < links.count; link++) {
    if (lengths[link] < LEAST_SQUARE && !equal(space, sources[link], targets[link])) {
      if (count <= MAX_UNSCALED) return prim(count, (a, b) => carefulDistance(space, a, b), report);
      throw new RangeError(
        `spanPoints: points ${sources[link]} and ${targets[link]} differ by less than 1e-297 of the ` +
          `largest coordinate, which is allowed for at most ${MAX_UNSCALED} points`,
      );
    }
    lengths[link] = Math.sqrt(lengths[link]) / scale;
  }
  return links;
}

function scaleFor(coordinates: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < coordinates.length; at++) {
    if (Math.abs(coordinates[at]) > largest) largest = Math.abs(coordinates[at]);
  }
  return 2 ** Math.min(1000, EXPONENT - Math.ceil(Math.log2(largest)));
}

function squaredDistance(
  coordinates: Float64Array,
  dimensions: number,
  first: number,
  second: number,
): number {
  let a = first * dimensions;
  let b = second * dimensions;
  // Two sums let the processor add two squares at once.
  let even = 0;
  let odd = 0;
  for (const last = a + dimensions - 1; a < last; a += 2, b += 2) {
    const x = coordinates[a] - coordinates[b];
    const y = coordinates[a + 1] - coordinates[b + 1];
    even += x * x;
    odd += y * y;
  }
  const z = dimensions & 1 ? coordinates[a] - coordinates[b] : 0;
  return even + odd + z * z;
}

function equal({ coordinates, dimensions }: Space, first: number, second: number): boolean {
  for (let axis = 0; axis < dimensions; axis++) {
    if (coordinates[first * dimensions + axis] !== coordinates[second * dimensions + axis])
      return false;
  }
  return true;
}

/** A distance that takes no squares, and is slow. */
function carefulDistance(
  { coordinates, dimensions }: Space,
  first: number,
  second: number,
): number {
  let distance = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    distance = Math.hypot(
      distance,
      coordinates[first * dimensions + axis] - coordinates[second * dimensions + axis],
    );
  }
  return distance;
}
