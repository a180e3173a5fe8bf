import { deepStrictEqual } from 'node:assert';

/** One side of a comparison. `run` is timed, and returns a result that all sides must agree on. */
export interface Contender {
  readonly name: string;
  readonly run: () => unknown;
}

/** What `run` returns when it times itself, to leave out a process's start-up for instance. */
export class Timed {
  constructor(
    readonly milliseconds: number,
    readonly result: unknown,
  ) {}
}

export interface Row {
  readonly name: string;
  /** The median time. */
  readonly milliseconds: number;
  /** The median, over the rounds, of this side's time divided by the first side's. */
  readonly ratio: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function time({ run }: Contender): Promise<Timed> {
  globalThis.gc?.();
  const start = performance.now();
  const result = await run();
  return result instanceof Timed ? result : new Timed(performance.now() - start, result);
}

export interface Rounds {
  readonly rounds?: number;
  readonly warmUps?: number;
}

/** Runs the sides in turn, round after round, and fails if their results ever differ. */
export async function measure(
  contenders: readonly Contender[],
  { rounds = 9, warmUps = 2 }: Rounds = {},
): Promise<Row[]> {
  const times: number[][] = contenders.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    let expected: unknown;
    for (const [i, contender] of contenders.entries()) {
      const { milliseconds, result } = await time(contender);
      if (i === 0) expected = result;
      deepStrictEqual(result, expected, `${contender.name} disagrees with ${contenders[0].name}`);
      if (round >= 0) times[i].push(milliseconds);
    }
  }
  return contenders.map(({ name }, i) => ({
    name,
    milliseconds: median(times[i]),
    ratio: median(times[i].map((milliseconds, round) => milliseconds / times[0][round])),
  }));
}

/** Measures, and prints a row for each side. */
export async function compare(
  title: string,
  contenders: readonly Contender[],
  options?: Rounds,
): Promise<Row[]> {
  console.log(`\n${title}`);
  const rows = await measure(contenders, options);
  for (const { name, milliseconds, ratio } of rows) {
    const figures = `${milliseconds.toFixed(milliseconds < 10 ? 3 : 1).padStart(10)} ms ${ratio.toFixed(2).padStart(9)}x`;
    console.log(`  ${name.padEnd(44)}${figures}`);
  }
  return rows;
}

/** Runs the parts of a suite that its arguments name, or all of them. */
export async function runParts(parts: Readonly<Record<string, () => unknown>>): Promise<void> {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new RangeError(`${unknown} is not one of ${Object.keys(parts).join(', ')}`);
  for (const [name, run] of Object.entries(parts)) {
    if (chosen.length === 0 || chosen.includes(name)) await run();
  }
}
