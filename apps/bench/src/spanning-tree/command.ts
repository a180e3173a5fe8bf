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

/** Appends edges. A pair that repeats has the same weight, since networkx keeps only the last. */
function appendEdges(
  file: string,
  nodeCount: number,
  lineCount: number,
  random: () => number,
): void {
  for (let done = 0; done < lineCount; done += 10_000) {
    const lines = Array.from({ length: Math.min(10_000, lineCount - done) }, () => {
      const [a, b] = [Math.floor(random() * nodeCount), Math.floor(random() * nodeCount)];
      return `${a} ${b} ${seeded(Math.imul(Math.min(a, b), 0x2545f491) + Math.max(a, b))()}\n`;
    });
    appendFileSync(file, lines.join(''));
  }
}

/** Times whole processes on an edge list, and then the command alone on one three times as long. */
export async function benchCommand(lineCount: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-bench-'));
  const file = join(folder, 'edges.txt');
  const nodeCount = Math.ceil(lineCount / 10);
  const random = seeded(3);
  const peaks = new Map<string, number>();

  const command: Contender = {
    name: 'equiv mst',
    run() {
      const args = ['--import', REPORT_MEMORY, MAIN, 'mst', file, '--json'];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      if (status !== 0) throw new Error(stderr);
      peaks.set(command.name, Number(stderr.trim().split('\n').at(-1)));
      const { treeEdges, weight } = JSON.parse(stdout);
      return outcome(treeEdges, weight);
    },
  };
  const networkx: Contender = {
    name: 'a networkx script',
    run() {
      const [edgeCount, weight, peak] = python<number[]>(NETWORKX, [file]);
      peaks.set(networkx.name, peak);
      return outcome(edgeCount, weight);
    },
  };
  const run = async (lines: number, contenders: Contender[]): Promise<void> => {
    peaks.clear();
    await compare(`whole process: ${lines} lines on ${nodeCount} nodes`, contenders, {
      rounds: 1,
      warmUps: 0,
    });
    for (const [name, kilobytes] of peaks) {
      console.log(`  peak memory of ${name}: ${Math.round((kilobytes * 1024) / 1e6)} MB`);
    }
  };

  try {
    appendEdges(file, nodeCount, lineCount, random);
    await run(lineCount, hasModule('networkx') ? [command, networkx] : [command]);
    appendEdges(file, nodeCount, 2 * lineCount, random);
    await run(3 * lineCount, [command]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
