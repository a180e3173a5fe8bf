import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clusters, dendrogram } from '../src/index.js';
import { spanPoints } from '../src/points/index.js';
import { randoms, seeded } from './model.js';

const straight = (a, b) => a.reduce((sum, x, axis) => Math.hypot(sum, x - b[axis]), 0);

/** The angle between two places' directions, by their cross and dot products. */
function kilometres(a, b) {
  const [p, q] = [a, b].map(([east, north]) => {
    const [x, y] = [(east * Math.PI) / 180, (north * Math.PI) / 180];
    return [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
  });
  const cross = [0, 1, 2].map((i) => p[i] * q[(i + 1) % 3] - p[(i + 1) % 3] * q[i]);
  return 6371.0088 * Math.atan2(Math.hypot(...cross), p[0] * q[0] + p[1] * q[1] + p[2] * q[2]);
}

/** The sorted weights of a minimum tree, which are the same for every such tree. */
function naiveWeights(points, distance) {
  const outside = points.map((point) => ({ point, best: Infinity }));
  const weights = [];
  for (let latest = outside.pop(); outside.length > 0; weights.push(latest.best)) {
    for (const item of outside) item.best = Math.min(item.best, distance(latest.point, item.point));
    const nearest = outside.reduce((a, b) => (b.best < a.best ? b : a));
    [latest] = outside.splice(outside.indexOf(nearest), 1);
  }
  return weights.sort((a, b) => Number(a > b) - Number(a < b));
}

function expectMinimum(tree, points, distance = straight, slack = 0) {
  const near = (a, b) => a === b || Math.abs(a - b) <= 1e-13 * Math.abs(b) + slack + 1e-322;
  const wanted = naiveWeights(points, distance);
  expect(tree.nodeCount).toBe(points.length);
  expect(tree.weights).toHaveLength(wanted.length);
  expect(new Set(clusters(tree, { threshold: Infinity })).size).toBe(Math.min(1, points.length));
  const wrong = wanted.findIndex((weight, i) => {
    const [source, target] = [tree.sources[i], tree.targets[i]];
    const own = distance(points[source], points[target]);
    return !(source < target && near(tree.weights[i], weight) && near(own, weight));
  });
  expect(wrong).toBe(-1);
}

const SHAPES = {
  even: (random) => random(),
  lattice: (random) => Math.floor(12 * random()),
  'two values': (random) => Math.floor(2 * random()),
  'one place': () => 7,
  collinear: (_, axis, i) => ((i * 37) % 501) * (axis + 0.1),
  flat: (random, axis) => (axis === 0 ? random() : 3),
  clumped: (random, axis, i) => 100 * Math.sin((i % 7) * (axis + 1)) + random() * 10 ** -(i % 7),
  'far from the origin': (random) => 1e15 + 100 * random(),
  'with outliers': (random, _, i) => (i % 200 === 0 ? 1e200 : 1) * (random() - 0.5),
  huge: (random) => 1e307 * (random() - 0.5),
  tiny: (random) => 1e-300 * random(),
  'of every scale': (random) => Math.exp(-400 * random()),
  'beyond one scale': (random, _, i) => (i === 0 ? 1e308 : 1e-100 * random()),
  'neighbouring floats': (random) => 1 + Math.floor(9 * random()) * 2 ** -52,
  'ring and hub': (random, axis, i) =>
    i % 2 ? 1e-9 * random() : Math.sin(i + (axis * Math.PI) / 2),
};

test.each(Object.keys(SHAPES))('the tree of points that are %s is minimal', (shape) => {
  for (const [count, dimensions] of [
    [40, 2],
    [300, 1],
    [900, 2],
    [700, 3],
    [600, 5],
    [60, 21],
  ]) {
    const random = randoms(count);
    const points = Array.from({ length: count }, (_, i) =>
      Array.from({ length: dimensions }, (_, axis) => SHAPES[shape](random, axis, i)),
    );
    const tree = spanPoints(points);
    expectMinimum(tree, points);
    const flat = Float64Array.from(points.flat());
    expect(spanPoints(flat, { dimensions })).toEqual(tree);
    expect([...flat]).toEqual(points.flat());
  }
});

test('any few finite points have their minimal tree', () => {
  const coordinate = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate)), (points) =>
      expectMinimum(spanPoints(points), points),
    ),
    seeded,
  );
});

test.each([
  ['the whole globe', (random) => [360 * random() - 180, 180 * random() - 90]],
  [
    'the date line',
    (random) => [
      (random() < 0.5 ? -1 : 1) * (180 - Math.floor(9 * random())),
      Math.floor(20 * random()),
    ],
  ],
  [
    'the poles',
    (random) => [360 * random(), (random() < 0.5 ? -1 : 1) * (90 - Math.floor(3 * random()))],
  ],
  ['one street', (random) => [2.35 + 1e-4 * random(), 48.85 + 1e-4 * random()]],
])('places over %s are joined by great circles', (_, place) => {
  for (const count of [2, 30, 600]) {
    const random = randoms(count);
    const places = Array.from({ length: count }, () => place(random));
    expectMinimum(spanPoints(places, { metric: 'great-circle' }), places, kilometres, 1e-10);
  }
});

test('a place has one position, whatever it is called and however high', () => {
  const weight = (...places) => spanPoints(places, { metric: 'great-circle' }).weight;
  expect(weight([180, 10], [-180, 10, 500])).toBe(0);
  expect(weight([350, 10], [-10, 10])).toBe(0);
  expect(weight([0, 90], [77, 90])).toBe(0);
  expect(weight([0, 0], [1, 0])).toBeCloseTo(111.19508, 5);
  expect(weight([10, 20], [-170, -20])).toBeCloseTo(Math.PI * 6371.0088, 9);
});

test('a function measures each pair of any values once', () => {
  const words = ['cold', 'cord', 'card', 'ward', 'warm', 'cold'];
  const pairs = new Set();
  const differing = (a, b) => [...a].filter((letter, i) => letter !== b[i]).length;
  let calls = 0;
  const metric = (a, b) => {
    calls++;
    pairs.add([a, b].sort().join());
    return differing(a, b);
  };
  expectMinimum(spanPoints(words, { metric }), words, differing);
  expect([calls, pairs.size]).toEqual([15, 11]);

  const taxi = (a, b) => a.reduce((sum, x, axis) => sum + Math.abs(x - b[axis]), 0);
  expect(spanPoints(Int32Array.of(0, 0, 3, 4, 3, 5), { dimensions: 2, metric: taxi }).weight).toBe(
    8,
  );
  expect(spanPoints([1, 9, 4], { dimensions: 1, metric: taxi }).weight).toBe(8);
  expect([...spanPoints([1, 2, 3], { metric: () => Infinity }).weights]).toEqual([
    Infinity,
    Infinity,
  ]);
});

test('clusters and dendrogram accept the tree', () => {
  const tree = spanPoints([[0], [10], [1], [13]]);
  expect([...clusters(tree, { count: 2 })]).toEqual([0, 1, 0, 1]);
  expect(dendrogram(tree)).toEqual([
    [0, 2, 1, 2],
    [1, 3, 3, 2],
    [4, 5, 9, 4],
  ]);
  expect(spanPoints([])).toMatchObject({ nodeCount: 0, weight: 0 });
  expect(spanPoints([[1, 2]])).toMatchObject({ nodeCount: 1, weight: 0 });
});

test.each([
  [20_000, 2],
  [400, 30],
])('a run of %i points reports its progress, and can be stopped', (count, dimensions) => {
  const flat = Float64Array.from({ length: count * dimensions }, randoms(1));
  const told = [];
  // The callback may use the library too.
  const onProgress = (fraction) => told.push(fraction) && spanPoints([[1], [5], [2]]);
  expect(spanPoints(flat, { dimensions, onProgress })).toEqual(spanPoints(flat, { dimensions }));
  expect(told.length).toBeGreaterThan(10);
  expect(told).toEqual([...new Set(told)].sort((a, b) => a - b));
  expect(told.at(-1)).toBe(1);
  const stop = () => {
    throw new Error('enough');
  };
  expect(() => spanPoints(flat, { dimensions, onProgress: stop })).toThrow('enough');
});

const globe = { metric: 'great-circle' };
test.each([
  ['text', {}, TypeError, 'points must be an array'],
  [
    [
      [0, 0],
      [1, NaN],
    ],
    {},
    TypeError,
    'coordinate 1 of point 1 is NaN',
  ],
  [[[0, Infinity]], {}, TypeError, 'coordinate 1 of point 0 is Infinity'],
  [[[0, '1']], {}, TypeError, 'coordinate 1 of point 0 is "1"'],
  [[{ x: 0, y: 0 }], {}, TypeError, 'point 0 is an object, not a list'],
  [[0, 0, 1, 1], {}, TypeError, 'for a flat array, give dimensions'],
  [Float64Array.of(0, 0), {}, TypeError, 'needs the option dimensions'],
  [Float64Array.of(0, 0, 1), { dimensions: 2 }, RangeError, '3 coordinates are not points of 2'],
  [[[0, 0]], { dimensions: 3 }, RangeError, 'but dimensions is 3'],
  [[0], { dimensions: 0 }, RangeError, 'dimensions must be a positive integer'],
  [
    [
      [0, 0],
      [1, 1, 1],
    ],
    {},
    RangeError,
    'point 1 has 3 coordinates, not 2',
  ],
  [[[], []], {}, RangeError, 'point 0 has 0 coordinates'],
  [[[10]], globe, RangeError, 'point 0 has 1 coordinates, not 2'],
  [[[35, 139]], globe, RangeError, 'the latitude of point 0 is 139'],
  [[[500_000, 0]], globe, RangeError, 'the longitude of point 0 is 500000'],
  [[], { metric: 'haversine' }, TypeError, "metric must be 'euclidean', 'great-circle' or"],
  [[], { distance: () => 1 }, TypeError, 'did you mean metric'],
  [[], { maximum: true }, TypeError, 'maximum is not supported'],
  [[], { onProgress: 1 }, TypeError, 'onProgress must be a function'],
  [
    ['a', 'b'],
    { metric: () => undefined },
    TypeError,
    'the distance of points 0 and 1 is undefined',
  ],
  [
    Array.from({ length: 10_001 }, (_, i) => [i ? i * 1e-9 : 1e308]),
    {},
    RangeError,
    'differ by less than',
  ],
])('refuses bad input %#', (points, options, kind, message) => {
  expect(() => spanPoints(points, options)).toThrow(kind);
  expect(() => spanPoints(points, options)).toThrow(message);
});
