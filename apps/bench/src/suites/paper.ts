// The experiment of the paper's last section.
import { writeFileSync } from 'node:fs';
import { load } from '@equiv/chr';
import { program } from 'commander';
import { compare } from '../harness.js';
import { reportFirings } from '../paper/firings.js';
import { type Point, plot } from '../paper/plot.js';
import { swipl } from '../paper/swipl.js';
import { installed } from '../peers.js';
import {
  baseline,
  classicRules,
  compileDirect,
  type Forest,
  solverDriver,
} from '../union-find/compiled.js';
import { chainUnions, contender, pairwiseUnions, randomUnions } from '../union-find/workloads.js';

const { largest, svg } = program
  .option('--largest <n>', 'the most elements', Number, 1e7)
  .option('--svg <file>', 'write the plot here')
  .parse()
  .opts<{ largest: number; svg?: string }>();

const rank = classicRules('rank');
const createNaive = await compileDirect<Forest>(classicRules('naive'));
const createDense = await compileDirect<Forest>(rank);
const createHashed = await compileDirect<Forest>(rank.replaceAll('dense_int', 'int'));
const undeclared = load(rank.replace(/^:- if.*^:- endif\./ms, ''));

const naive = solverDriver('naive rules', (capacity) => createNaive({ capacity }));
const dense = solverDriver('rules, presized arrays', (capacity) => createDense({ capacity }));
const hashed = solverDriver('rules, growing hash tables', () => createHashed());
const general = solverDriver(
  'rules, general emitter',
  () => undeclared.createSolver() as unknown as Forest,
);
const hasSwipl = installed('swipl', ['--version'], 'swi-prolog-nox');

const points: Point[] = [];
for (const makeWorkload of [randomUnions, pairwiseUnions, chainUnions]) {
  for (let n = 1e3; n <= Math.min(largest, makeWorkload === chainUnions ? 1e5 : 1e7); n *= 10) {
    const workload = makeWorkload(n);
    const repeats = Math.ceil(1e5 / n);
    const quadratic = makeWorkload !== pairwiseUnions;
    const sides = [baseline, dense, hashed].map((side) => contender(side, workload, repeats));
    if (n <= 1e6) sides.push(contender(general, workload, repeats));
    if (n <= 1e5 && hasSwipl) sides.push(swipl(rank, workload));
    if (!quadratic || n <= 1e4) sides.push(contender(naive, workload, quadratic ? 1 : repeats));
    const rows = await compare(`${workload.name} unions, N = ${n}`, sides, {
      rounds: 3,
      warmUps: n <= 1e4 ? 1 : 0,
    });
    const operations = n + workload.left.length + workload.queries.length;
    for (const { name, milliseconds } of rows)
      points.push({
        workload: workload.name,
        name,
        n,
        nanoseconds: (1e6 * milliseconds) / operations,
      });
  }
}
if (svg) writeFileSync(svg, plot(points));
reportFirings();
