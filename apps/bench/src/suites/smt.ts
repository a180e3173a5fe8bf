import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { program } from 'commander';
import { compare, median } from '../harness.js';
import { installed } from '../peers.js';
import {
  cycle,
  diamonds,
  latinSquare,
  nestedScopes,
  noncommutativeGroup,
  pipeline,
  quasigroup,
  randomClauses,
} from '../smt/families.js';
import { command, equiv, type Solver, webAssemblyZ3 } from '../smt/solvers.js';
import {
  commutingStores,
  copies,
  exchanges,
  mirrorTwice,
  ownDescendant,
  randomDatatypes,
  reverseTwice,
  swaps,
} from '../smt/theory-families.js';

program
  .name('npm run bench -- smt')
  .argument('[folder]', 'a folder of .smt2 files; by default, generated problems and the cycle')
  .option('--z3-solver', 'compare with z3-solver from npm too, installing it outside the workspace')
  .option(
    '--only <pattern>',
    'just the problems whose names match',
    (text) => new RegExp(text),
    /./,
  )
  .option('--limit <seconds>', 'stop a run after so long, and count it as that', Number, 10)
  .option('--rounds <count>', 'runs of each solver on each file', Number, 3)
  .parse();
const [folder] = program.args;
const { z3Solver, only, limit, rounds } = program.opts<{
  z3Solver?: boolean;
  only: RegExp;
  limit: number;
  rounds: number;
}>();

const scratch = mkdtempSync(join(tmpdir(), 'equiv-smt-'));

function save(name: string, script: string): string {
  const file = join(scratch, `${name}.smt2`);
  writeFileSync(file, script);
  return file;
}

const solvers: Solver[] = [];
if (installed('z3', ['--version'], 'z3')) solvers.push(command('z3', 'z3'));
if (installed('cvc5', ['--version'], 'cvc5'))
  solvers.push(command('cvc5', 'cvc5', '-q', '--incremental'));
if (z3Solver) solvers.push(webAssemblyZ3());
solvers.push(equiv);

function printRow(name: string, cells: readonly (number | string)[]): void {
  const texts = cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(0) : cell));
  console.log(
    `  ${name.slice(0, 52).padEnd(52)}${texts.map((text) => text.padStart(12)).join('')}`,
  );
}

/** Runs the solvers in turn. Those that finish must agree, and the others are not run again. */
function timesOf(file: string, count: number): number[] {
  const times: number[][] = solvers.map(() => []);
  let expected: unknown;
  for (let round = 0; round < count; round++) {
    for (const [i, { name, solve }] of solvers.entries()) {
      if (times[i].includes(Infinity)) continue;
      const { milliseconds, result } = solve(file, 1000 * limit);
      times[i].push(milliseconds);
      if (milliseconds === Infinity) continue;
      expected ??= result;
      deepStrictEqual(result, expected, `${name} disagrees on ${file}`);
    }
  }
  return times.map(median);
}

function compareOn(all: readonly string[]): void {
  const files = all.filter((file) => only.test(basename(file)));
  if (files.length === 0) return;
  console.log('\nMilliseconds, each run in a fresh process. Start-up is taken off the other rows.');
  printRow(
    '',
    solvers.map(({ name }) => name),
  );
  // Start-up is sampled between the files, so that a drift in the machine's speed touches both alike.
  const nothing = save('nothing', '(set-logic QF_UF) (check-sat)');
  const runs = files.map((file) => ({ idle: timesOf(nothing, 1), busy: timesOf(file, rounds) }));
  const startUps = solvers.map((_, i) => median(runs.map(({ idle }) => idle[i])));
  printRow('start-up', startUps);
  const rows = runs.map(({ busy }, row) => {
    const times = busy.map((time, i) => Math.max(time - startUps[i], 0));
    const cells = times.map((time) => (time === Infinity ? `over ${limit} s` : time));
    printRow(basename(files[row], '.smt2'), cells);
    return times.map((time) => Math.min(time, 1000 * limit));
  });
  const columns = solvers.map((_, i) => rows.map((row) => row[i]));
  const totals = columns.map((times) => times.reduce((sum, time) => sum + time));
  printRow('median', columns.map(median));
  printRow(`all ${files.length}`, totals);
  printRow(
    'with start-up',
    totals.map((total, i) => total + files.length * startUps[i]),
  );
}

async function runGenerated(): Promise<void> {
  compareOn([
    save('100 diamonds', diamonds(100)),
    save('1000 diamonds', diamonds(1000)),
    save('quasigroup QG4, order 8', quasigroup(4, 8)),
    save('quasigroup QG5, order 10', quasigroup(5, 10)),
    save('noncommutative group, order 5', noncommutativeGroup(5)),
    save('pipeline of 16 instructions', pipeline(16)),
    save('700 random clauses', randomClauses(25, 700, 2)),
    save('Latin square, order 20', latinSquare(20)),
    save('12000 nested scopes', nestedScopes(12_000)),
  ]);
  compareOn([
    save('100 commuting stores', commutingStores(100, true)),
    save('100 commuting stores, one wrong', commutingStores(100, false)),
    save('8 swaps', swaps(8, true)),
    save('10 swaps, one wrong', swaps(10, false)),
    save('10 exchanges', exchanges(10)),
    save('100 copies', copies(100)),
    save('a list of 20 reversed twice', reverseTwice(20)),
    save('a tree of depth 5 mirrored twice', mirrorTwice(5)),
    save('a tree inside itself, 12 down', ownDescendant(12)),
    save('1000 random datatype clauses', randomDatatypes(30, 1000, 1)),
  ]);
  if (!only.test('cycle')) return;
  const sizes = [5, 6].map((power) => {
    const file = save(`cycle ${power}`, cycle(10 ** power));
    return { name: `n = 10^${power}`, run: () => equiv.solve(file) };
  });
  await compare('The cycle f(c0) = c1, ..., as a file', sizes, { rounds, warmUps: 0 });
}

try {
  if (folder === undefined) {
    await runGenerated();
  } else {
    const root = resolve(process.env.INIT_CWD ?? '.', folder);
    const files = readdirSync(root).filter((name) => name.endsWith('.smt2'));
    compareOn(files.sort().map((name) => join(root, name)));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
