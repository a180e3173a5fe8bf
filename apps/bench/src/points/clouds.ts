import { seeded } from '../random.js';

/** Points as `spanPoints` takes them: in the unit cube, or in 50 normal clumps of several widths. */
export function cloud(shape: string, count: number, dimensions: number): Float64Array {
  const random = seeded(count + dimensions);
  const coordinates = new Float64Array(count * dimensions).map(random);
  if (shape === 'even') return coordinates;
  const clumps = Array.from({ length: 50 }, () => ({
    centre: Array.from({ length: dimensions }, random),
    width: 0.002 + 0.02 * random(),
  }));
  for (let point = 0; point < count; point++) {
    const { centre, width } = clumps[Math.floor(random() * clumps.length)];
    for (let axis = 0; axis < dimensions; axis++) {
      const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
      coordinates[point * dimensions + axis] = centre[axis] + width * normal;
    }
  }
  return coordinates;
}
