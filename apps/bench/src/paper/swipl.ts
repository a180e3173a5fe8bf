import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Contender, Timed } from '../harness.js';
import { fingerprint, type Workload } from '../union-find/workloads.js';

const DRIVER = `
:- chr_option(debug, off).
:- chr_option(optimize, full).
makes(N, N) :- !.
makes(X, N) :- make(X), Y is X + 1, makes(Y, N).
unions([], []).
unions([X|Xs], [Y|Ys]) :- union(X, Y), unions(Xs, Ys).
finds([], []).
finds([X|Xs], [R|Rs]) :- find(X, R), finds(Xs, Rs).
main :-
  read(work(N, Left, Right, Queries)),
  get_time(Start), makes(0, N), unions(Left, Right), finds(Queries, Roots), get_time(End),
  Time is (End - Start) * 1000, write([Time|Roots]).
`;

/** The same rule file in SWI-Prolog, which times itself so that start-up and reading are left out. */
export function swipl(rules: string, { n, left, right, queries }: Workload): Contender {
  return {
    name: 'SWI-Prolog',
    run() {
      const folder = mkdtempSync(join(tmpdir(), 'equiv-bench-'));
      try {
        const file = join(folder, 'rules.pl');
        writeFileSync(file, rules + DRIVER);
        const input = `work(${n}, [${left}], [${right}], [${queries}]).\n`;
        const args = [
          '-O',
          '-q',
          '--stack-limit=8g',
          '-g',
          "prompt(_, ''), main",
          '-t',
          'halt',
          file,
        ];
        const [time, ...roots]: number[] = JSON.parse(
          execFileSync('swipl', args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 }),
        );
        return new Timed(time, fingerprint(roots));
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}
