import { doubles } from '@equiv/union-find/kernel';
import { euclideanTree } from './euclidean.js';
import type { Links } from './links.js';

/** The Earth's mean radius in kilometres. */
const RADIUS = 6371.0088;
const RADIANS = Math.PI / 180;

/**
 * The minimum spanning tree of one or more places, each a longitude and a latitude in degrees. The
 * shorter of two arcs has the shorter chord, so it is the tree of points on a sphere in space.
 */
export function greatCircleTree(places: Float64Array, report: (fraction: number) => void): Links {
  const coordinates = doubles(1.5 * places.length);
  for (let place = 0; 2 * place < places.length; place++) {
    const longitude = degrees(places, place, 0, 360);
    const latitude = degrees(places, place, 1, 90);
    const east = RADIANS * withinHalfTurn(longitude);
    const across = cosine(latitude);
    coordinates[3 * place] = across * Math.cos(east);
    coordinates[3 * place + 1] = across * Math.sin(east);
    coordinates[3 * place + 2] = Math.sin(RADIANS * latitude);
  }
  const links = euclideanTree({ coordinates, dimensions: 3 }, report);
  for (let link = 0; link < links.count; link++) {
    links.lengths[link] = kilometres(places, 2 * links.sources[link], 2 * links.targets[link]);
  }
  return links;
}

function degrees(places: Float64Array, place: number, axis: number, limit: number): number {
  const value = places[2 * place + axis];
  if (Math.abs(value) <= limit) return value;
  throw new RangeError(
    `spanPoints: the ${axis === 0 ? 'longitude' : 'latitude'} of point ${place} is ${value}, ` +
      `not from -${limit} to ${limit}; a place is [longitude, latitude] in degrees`,
  );
}

/** The same direction from -180 up to 180, so that both names of a meridian are one. */
function withinHalfTurn(angle: number): number {
  return angle - 360 * Math.round(angle / 360);
}

/** The cosine of a latitude, which is exactly 0 at the poles. */
function cosine(latitude: number): number {
  return Math.sin(RADIANS * (90 - Math.abs(latitude)));
}

/** The haversine formula. Its complement is summed too, which keeps every digit between opposite places. */
function kilometres(places: Float64Array, first: number, second: number): number {
  const north = places[first + 1];
  const otherNorth = places[second + 1];
  const across = cosine(north) * cosine(otherNorth);
  const east = (RADIANS * withinHalfTurn(places[first] - places[second])) / 2;
  const near = Math.sin((RADIANS * (north - otherNorth)) / 2) ** 2 + across * Math.sin(east) ** 2;
  const far = Math.sin((RADIANS * (north + otherNorth)) / 2) ** 2 + across * Math.cos(east) ** 2;
  return 2 * RADIUS * Math.atan2(Math.sqrt(near), Math.sqrt(far));
}
