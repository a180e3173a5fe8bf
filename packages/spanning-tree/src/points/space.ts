import { doubles } from '@equiv/union-find/kernel';
import { isIndex } from '../input/edges.js';
import { show } from '../input/show.js';

/** Points as one list of coordinates, which is our own copy. */
export interface Space {
  readonly coordinates: Float64Array;
  /** At least 2: points on a line get a second coordinate of 0. */
  readonly dimensions: number;
}

/** Points in either form, whose items are not yet checked. */
export interface Given {
  readonly items: ArrayLike<unknown>;
  readonly count: number;
  /** The coordinates of each point, if `items` holds them one after another. */
  readonly stride: number | undefined;
}

export function readShape(points: unknown, dimensions: unknown): Given {
  const items = points as ArrayLike<unknown> | undefined;
  if (typeof items !== 'object' || !isIndex(items?.length, Infinity)) {
    throw new TypeError(`spanPoints: points must be an array, not ${show(points)}`);
  }
  const { length } = items;
  if (dimensions === undefined) {
    if (length === 0 || !ArrayBuffer.isView(items))
      return { items, count: length, stride: undefined };
    throw new TypeError('spanPoints: a flat array of coordinates needs the option dimensions');
  }
  if (!isIndex(dimensions, Infinity) || dimensions === 0) {
    throw new RangeError(
      `spanPoints: dimensions must be a positive integer, not ${show(dimensions)}`,
    );
  }
  if (typeof items[0] === 'object' && items[0] !== null) {
    const own = (items[0] as ArrayLike<unknown>).length;
    if (own === dimensions) return { items, count: length, stride: undefined };
    throw new RangeError(
      `spanPoints: point 0 has ${own} coordinates, but dimensions is ${dimensions}`,
    );
  }
  if (length % dimensions === 0) return { items, count: length / dimensions, stride: dimensions };
  throw new RangeError(
    `spanPoints: ${length} coordinates are not points of ${dimensions} dimensions`,
  );
}

/**
 * Copies and checks the coordinates of one or more points.
 * @param used how many of each point's coordinates count, if not all
 */
export function readSpace({ items, count, stride }: Given, used?: number): Space {
  const width = used ?? stride ?? listAt(items, 0).length;
  const dimensions = Math.max(2, width);
  const coordinates = doubles(count * dimensions);
  for (let point = 0; point < count; point++) {
    const list = stride === undefined ? listAt(items, point) : items;
    const start = point * (stride ?? 0);
    const length = stride ?? list.length;
    if (used === undefined ? length !== width || length === 0 : length < used) {
      throw new RangeError(
        `spanPoints: point ${point} has ${length} coordinates, not ${width || 'one or more'}`,
      );
    }
    for (let axis = 0; axis < width; axis++) {
      const value = list[start + axis];
      if (typeof value !== 'number' || !Number.isFinite(value)) {
        throw new TypeError(
          `spanPoints: coordinate ${axis} of point ${point} is ${show(value)}, not a finite number`,
        );
      }
      coordinates[point * dimensions + axis] = value;
    }
  }
  return { coordinates, dimensions };
}

function listAt(items: ArrayLike<unknown>, point: number): ArrayLike<unknown> {
  const list = items[point] as ArrayLike<unknown> | null;
  if (typeof list === 'object' && typeof list?.length === 'number') return list;
  const advice = typeof list === 'number' ? '; for a flat array, give dimensions' : '';
  throw new TypeError(
    `spanPoints: point ${point} is ${show(list)}, not a list of coordinates${advice}`,
  );
}
