import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { kruskal } from '@equiv/spanning-tree';
import { spanPoints } from '@equiv/spanning-tree/points';
import { Argument, program } from 'commander';
import Delaunator from 'delaunator';
import { compare, Timed } from '../harness.js';
import { cloud } from '../points/clouds.js';
import { hasModule, python } from '../spanning-tree/python.js';

/** Times only the call into mlpack's C++, at each leaf size, and prints the best. */
const MLPACK = `
import json, os, sys, time
os.environ["OMP_NUM_THREADS"] = "1"
import mlpack, numpy as np

dimensions, *leaves = map(int, sys.argv[1:])
data = sys.stdin.buffer.read()
def run(leaf):
    points = np.frombuffer(data).reshape(-1, dimensions).copy()
    start = time.perf_counter()
    tree = mlpack.emst(input_=points, leaf_size=leaf)["output"]
    return [1000 * (time.perf_counter() - start), tree[:, 2].sum(), leaf]
print(json.dumps(min(map(run, leaves))))
`;

const rounded = (weight: number): string => weight.toPrecision(9);
const ours = (points: Float64Array, dimensions: number) => ({
  name: 'spanPoints',
  run: () => rounded(spanPoints(points, { dimensions }).weight),
});

async function besideMlpack(shape: string, dimensions: number): Promise<void> {
  const points = cloud(shape, dimensions > 3 ? 30_000 : 200_000, dimensions);
  const emst = (leaves: number[]): number[] =>
    python(MLPACK, [dimensions, ...leaves].map(String), new Uint8Array(points.buffer));
  const [, , leaf] = emst([1, 3, 6, 12, 24]);
  const theirs = (): Timed => {
    const [milliseconds, weight] = emst([leaf]);
    return new Timed(milliseconds, rounded(weight));
  };
  await compare(
    `${points.length / dimensions} ${shape} points in ${dimensions} dimensions`,
    [ours(points, dimensions), { name: `mlpack's emst, leaves of ${leaf}`, run: theirs }],
    { rounds: 3, warmUps: 1 },
  );
}

function delaunayTree(points: Float64Array): number {
  const { triangles, halfedges } = new Delaunator(points);
  const nodeCount = points.length / 2;
  const sources = new Int32Array(3 * nodeCount);
  const targets = new Int32Array(3 * nodeCount);
  const weights = new Float64Array(3 * nodeCount);
  let count = 0;
  for (let side = 0; side < triangles.length; side++) {
    if (side < halfedges[side]) continue;
    const a = triangles[side];
    const b = triangles[side % 3 === 2 ? side - 2 : side + 1];
    sources[count] = a;
    targets[count] = b;
    weights[count++] = Math.sqrt(
      (points[2 * a] - points[2 * b]) ** 2 + (points[2 * a + 1] - points[2 * b + 1]) ** 2,
    );
  }
  return kruskal({
    nodeCount,
    sources: sources.subarray(0, count),
    targets: targets.subarray(0, count),
    weights: weights.subarray(0, count),
  }).weight;
}

async function besideDelaunator(shape: string, count: number): Promise<void> {
  const points = cloud(shape, count, 2);
  await compare(`${count} ${shape} points in 2 dimensions`, [
    ours(points, 2),
    { name: 'delaunator and kruskal', run: () => rounded(delaunayTree(points)) },
  ]);
}

async function growth(shape: string, dimensions: number): Promise<void> {
  const sides = [1e5, 1e6].map((count) => {
    const points = cloud(shape, count, dimensions);
    return { name: `${count} points`, run: () => void spanPoints(points, { dimensions }) };
  });
  await compare(`${shape} points in ${dimensions} dimensions`, sides, { rounds: 3, warmUps: 1 });
}

function memory(shape: string, dimensions: number): void {
  const script = fileURLToPath(new URL('../points/peak.js', import.meta.url));
  const peak = Number(execFileSync(process.execPath, [script, shape, `${dimensions}`]));
  console.log(
    `10^6 ${shape} points in ${dimensions} dimensions: ${Math.round((peak * 1024) / 1e6)} MB in all`,
  );
}

await program
  .name('npm run bench -- points')
  .addArgument(
    new Argument('[part]', 'all by default').choices(['memory', 'mlpack', 'delaunator', 'growth']),
  )
  .argument('[sizes...]', 'the dimensions to use, or beside delaunator the numbers of points')
  .action(async (part: string | undefined, chosen: string[]) => {
    const wants = (name: string): boolean => part === undefined || part === name;
    const each = async (
      usual: number[],
      run: (shape: string, size: number) => unknown,
    ): Promise<void> => {
      for (const size of chosen.length > 0 ? chosen.map(Number) : usual) {
        for (const shape of ['even', 'clumped']) await run(shape, size);
      }
    };
    // First, because Linux counts this process's memory in the peak of those that it starts.
    if (wants('memory')) await each([2, 3], memory);
    if (wants('mlpack') && hasModule('mlpack')) await each([2, 3, 6], besideMlpack);
    if (wants('delaunator')) await each([2000, 20_000, 200_000], besideDelaunator);
    if (wants('growth')) await each([2, 3], growth);
  })
  .parseAsync();
