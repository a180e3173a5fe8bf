import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { program } from 'commander';
import { compare, measure } from '../harness.js';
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
import { equiv, nativeZ3, type Solver, webAssemblyZ3 } from '../smt/solvers.js';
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
  .option('--rounds <count>', 'runs of each solver on each file', Number, 3)
  .parse();
const [folder] = program.args;
const { z3Solver, rounds } = program.opts<{ z3Solver?: boolean; rounds: number }>();

function printRow(name: string, cells: readonly string[]): void {
  console.log(
    `  ${name.slice(0, 52).padEnd(52)}${cells.map((cell) => cell.padStart(12)).join('')}`,
  );
}

async function compareOn(files: readonly string[]): Promise<void> {
  const solvers: Solver[] = [equiv];
  if (installed('z3', ['--version'], 'z3')) solvers.unshift(nativeZ3());
  if (z3Solver) solvers.push(webAssemblyZ3());
  console.log('\nMilliseconds, each run in a fresh process, start-up left out');
  printRow(
    '',
    solvers.map(({ name }) => name),
  );
  const totals = solvers.map(() => 0);
  for (const file of files) {
    const contenders = solvers.map(({ name, solve }) => ({ name, run: () => solve(file) }));
    const rows = await measure(contenders, { rounds, warmUps: 0 });
    for (const [i, { milliseconds }] of rows.entries()) totals[i] += milliseconds;
    printRow(
      basename(file, '.smt2'),
      rows.map(({ milliseconds }) => milliseconds.toFixed(0)),
    );
  }
  printRow(
    `all ${files.length}`,
    totals.map((total) => total.toFixed(0)),
  );
  printRow(
    'ratio',
    totals.map((total) => `${(total / totals[0]).toFixed(2)}x`),
  );
}

async function runGenerated(scratch: string): Promise<void> {
  const save = (name: string, script: string): string => {
    const file = join(scratch, `${name}.smt2`);
    writeFileSync(file, script);
    return file;
  };
  await compareOn([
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
  await compareOn([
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
  const sizes = [5, 6].map((power) => {
    const file = save(`cycle ${power}`, cycle(10 ** power));
    return { name: `n = 10^${power}`, run: () => equiv.solve(file) };
  });
  await compare('The cycle f(c0) = c1, ..., as a file', sizes, { rounds, warmUps: 0 });
}

if (folder === undefined) {
  const scratch = mkdtempSync(join(tmpdir(), 'equiv-smt-'));
  await runGenerated(scratch).finally(() => rmSync(scratch, { recursive: true }));
} else {
  const root = resolve(process.env.INIT_CWD ?? '.', folder);
  const files = readdirSync(root).filter((name) => name.endsWith('.smt2'));
  await compareOn(files.sort().map((name) => join(root, name)));
}
