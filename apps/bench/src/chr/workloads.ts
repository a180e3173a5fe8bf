import { readdirSync, readFileSync } from 'node:fs';

export interface Workload {
  readonly title: string;
  readonly program: string;
  /** Binds `R` to a small term that sums up the work. */
  readonly goal: string;
  /** Whether SWI-Prolog runs it with its optimizations on, and not at its default options. */
  readonly tuned: boolean;
}

/** An example program, tuned as SWI-Prolog's manual advises, and the clauses that drive it. */
function example(name: string, driver = ''): string {
  const text = readFileSync(
    new URL(`../../../../examples/chr/${name}.chr`, import.meta.url),
    'utf8',
  );
  return `${text}\n:- chr_option(debug, off).\n:- chr_option(optimize, full).\n${driver}\n`;
}

const UNION_FIND_DRIVER = `
run(N, Sum) :- makes(0, N), unions(0, N, 1, Seed), finds(0, N, Seed, 0, Sum).
makes(I, N) :- ( I < N -> make(I), J is I + 1, makes(J, N) ; true ).
unions(I, N, S0, S) :-
    (   I < N
    ->  draw(N, S0, S1, A), draw(N, S1, S2, B), union(A, B), J is I + 1, unions(J, N, S2, S)
    ;   S = S0
    ).
finds(I, N, S0, Sum0, Sum) :-
    (   I < N
    ->  draw(N, S0, S, A), find(A, Top), ( Top == A -> Sum1 is Sum0 + 1 ; Sum1 = Sum0 ),
        J is I + 1, finds(J, N, S, Sum1, Sum)
    ;   Sum = Sum0
    ).
draw(N, S0, S, X) :- S is S0 * 48271 mod 2147483647, X is S mod N.`;

/** @param modes without them SWI-Prolog has no hash tables, and takes quadratic time */
export function unionFind(elements: number, modes: boolean): Workload {
  const program = example('union-find', UNION_FIND_DRIVER);
  const declared =
    'make(+int), union(+int, +int), find(+int, ?int), join(+int, +int), top(+int, +int), under(+int, +int).';
  return {
    title: `union-find, ${elements} elements`,
    program: modes ? program.replace(/(?<=:- chr_constraint ).*/, declared) : program,
    goal: `run(${elements}, R)`,
    tuned: true,
  };
}

/** Programs from the examples. All but leq declare the modes that give SWI-Prolog hash tables. */
export const TUNED: ReadonlyMap<string, Workload> = new Map(
  Object.entries({
    leq: {
      title: 'leq, a ring of 70 variables',
      program: example('leq'),
      goal: 'ring(70, Xs), term_variables(Xs, Vs), length(Vs, R)',
      tuned: true,
    },
    primes: {
      title: 'primes up to 10000',
      program: example('primes'),
      goal: 'candidates(10000), aggregate_all(count, find_chr_constraint(prime(_)), R)',
      tuned: true,
    },
    fib: {
      title: 'fib(1000) with big integers, 500 times',
      program: example('fibonacci'),
      goal: 'forall(between(2, 500, _), fib(1000, _)), fib(1000, F), R is F mod 1000000007',
      tuned: true,
    },
    tak: {
      title: 'tak(200, 100, 0)',
      program: example('tak'),
      goal: 'tak(200, 100, 0, R)',
      tuned: true,
    },
    machine: {
      title: 'a register machine, 400000 instructions',
      program: example('register-machine'),
      goal: 'triangle(100000, R)',
      tuned: true,
    },
    queens: {
      title: 'all solutions of 11 queens',
      program: example('queens'),
      goal: 'aggregate_all(count, queens(11, _), R)',
      tuned: true,
    },
    'union-find': unionFind(100_000, true),
  }),
);

const folder = new URL('../../rules/undeclared/', import.meta.url);

/** Programs with no modes, types or options, as most people write them. Each defines `run/1`. */
export const UNDECLARED: ReadonlyMap<string, Workload> = new Map(
  readdirSync(folder).map((file) => {
    const name = `undeclared/${file.replace(/\.chr$/, '')}`;
    const program = readFileSync(new URL(file, folder), 'utf8');
    return [name, { title: name, program, goal: 'run(R)', tuned: false }];
  }),
);
