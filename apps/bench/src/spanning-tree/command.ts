import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Contender, compare } from '../harness.js';
import { seeded } from '../random.js';
import { hasModule, python } from './python.js';
import { outcome } from './workloads.js';

const MAIN = fileURLToPath(new URL('dist/main.js', import.meta.resolve('@equiv/cli/package.json')));
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

const NETWORKX = `
import json, resource, sys
import networkx as nx

graph = nx.read_weighted_edgelist(sys.argv[1], nodetype=int)
weights = [data["weight"] for _, _, data in nx.minimum_spanning_edges(graph)]
print(json.dumps([len(weights), sum(weights), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss]), flush=True)
`;

const LINKAGE = `
import json, resource, sys
import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

size = open(sys.argv[1]).readline().count(",")
matrix = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, usecols=range(1, size + 1))
heights = linkage(squareform(matrix, checks=False), "single")[:, 2]
print(json.dumps([len(heights), heights.sum(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss]), flush=True)
`;

/** Appends edges. A pair that repeats has the same weight, since networkx keeps only the last. */
function appendEdges(
  file: string,
  nodeCount: number,
  lineCount: number,
  random: () => number,
  prefix = '',
): void {
  for (let done = 0; done < lineCount; done += 10_000) {
    const lines = Array.from({ length: Math.min(10_000, lineCount - done) }, () => {
      const [a, b] = [Math.floor(random() * nodeCount), Math.floor(random() * nodeCount)];
      return `${prefix}${a} ${prefix}${b} ${seeded(Math.imul(Math.min(a, b), 0x2545f491) + Math.max(a, b))()}\n`;
    });
    appendFileSync(file, lines.join(''));
  }
}

/** Runs whole processes, and remembers the most memory that each side took. */
class Processes {
  readonly #peaks = new Map<string, number>();

  command(name: string, args: readonly string[]): Contender {
    const run = (): object => {
      const all = ['--import', REPORT_MEMORY, MAIN, 'mst', ...args, '--json'];
      const { status, stdout, stderr } = spawnSync(process.execPath, all, { encoding: 'utf8' });
      if (status !== 0) throw new Error(stderr);
      this.#record(name, Number(stderr.trim().split('\n').at(-1)));
      const { treeEdges, weight } = JSON.parse(stdout);
      return outcome(treeEdges, weight);
    };
    return { name, run };
  }

  script(name: string, script: string, file: string): Contender {
    const run = (): object => {
      const [edgeCount, weight, peak] = python<number[]>(script, [file]);
      this.#record(name, peak);
      return outcome(edgeCount, weight);
    };
    return { name, run };
  }

  #record(name: string, kilobytes: number): void {
    this.#peaks.set(name, Math.max(kilobytes, this.#peaks.get(name) ?? 0));
  }

  async compare(title: string, contenders: Contender[], rounds = 1): Promise<void> {
    this.#peaks.clear();
    await compare(`whole process: ${title}`, contenders, { rounds, warmUps: 0 });
    for (const [name, kilobytes] of this.#peaks) {
      console.log(`  peak memory of ${name}: ${Math.round((kilobytes * 1024) / 1e6)} MB`);
    }
  }
}

async function withFile(use: (file: string, processes: Processes) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-bench-'));
  try {
    await use(join(folder, 'input.txt'), new Processes());
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Times the command and networkx on an edge list, and then the command alone on one three times as long. */
export function benchCommand(lineCount: number): Promise<void> {
  return withFile(async (file, processes) => {
    const [nodeCount, random] = [Math.ceil(lineCount / 10), seeded(3)];
    const ours = processes.command('equiv mst', [file]);
    const peers = hasModule('networkx')
      ? [processes.script('a networkx script', NETWORKX, file)]
      : [];
    appendEdges(file, nodeCount, lineCount, random);
    await processes.compare(`${lineCount} lines on ${nodeCount} nodes`, [ours, ...peers]);
    appendEdges(file, nodeCount, 2 * lineCount, random);
    await processes.compare(`${3 * lineCount} lines on ${nodeCount} nodes`, [ours]);
  });
}

/** Times two threads beside one. Nodes are numbers, after `prefix`. */
export function benchJobs(
  lineCount: number,
  nodeCount: number,
  prefix: string,
  rounds: number,
): Promise<void> {
  return withFile((file, processes) => {
    appendEdges(file, nodeCount, lineCount, seeded(3), prefix);
    const sides = ['2', '1'].map((jobs) =>
      processes.command(`equiv mst --jobs ${jobs}`, [file, '--jobs', jobs]),
    );
    return processes.compare(
      `${lineCount} lines on ${nodeCount} nodes like "${prefix}17"`,
      sides,
      rounds,
    );
  });
}

/** Times the command and SciPy on the distances between random points, as R writes them. */
export function benchMatrix(size: number): Promise<void> {
  return withFile((file, processes) => {
    const random = seeded(4);
    const points = Array.from({ length: size }, (_, i) => ({
      name: `"p${i}"`,
      x: random(),
      y: random(),
    }));
    appendFileSync(file, `"",${points.map(({ name }) => name).join(',')}\n`);
    for (const a of points) {
      const row = points.map((b) => Math.round(1e7 * Math.hypot(a.x - b.x, a.y - b.y)) / 1e4);
      appendFileSync(file, `${a.name},${row.join(',')}\n`);
    }
    const peers = hasModule('scipy')
      ? [processes.script("NumPy and SciPy's linkage", LINKAGE, file)]
      : [];
    return processes.compare(`a square matrix of ${size} rows`, [
      processes.command('equiv mst', [file]),
      ...peers,
    ]);
  });
}
