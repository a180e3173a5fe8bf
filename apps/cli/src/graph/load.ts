import { stat } from 'node:fs/promises';
import type { Columns, GraphSummary } from '@equiv/graph-files';
import { canJoin, type Detail, GraphJoiner } from '@equiv/graph-files/parts';
import { UserError } from '../io/errors.js';
import { displayName, readChunks } from '../io/input.js';
import { type GraphFlags, readOptions, withFlags } from './flags.js';
import { Pool } from './pool.js';
import { showProgress } from './progress.js';
import { type Goal, type Kept, type Reducer, reducerFor } from './reducers.js';
import { MIN_STRETCH, split } from './split.js';
import { counted, note, reportColumns } from './summary.js';
import { inFile, type Outcome, type Reduced, type Task } from './task.js';

/** The graph that all the files make together. */
export interface Loaded {
  readonly graph: GraphSummary;
  readonly kept: Kept;
  /** Each file's name, and its columns if it is a table. */
  readonly tables: readonly (readonly [name: string, columns: Columns | undefined])[];
  /** For each file, whether its edges have a direction, if it tells. */
  readonly directions: readonly (boolean | undefined)[];
}

/** The reducer of the whole graph. The first part's nodes keep their numbers, so it feeds this directly. */
interface Whole {
  readonly goal: Goal;
  reducer: Reducer;
}

/** Reads the files, keeps the edges that the goal needs, and prints what was assumed. */
export async function load(
  files: readonly string[],
  flags: GraphFlags,
  goal: Goal,
  detail: Detail,
): Promise<Loaded> {
  checkInputs(files, flags);
  const joiner = new GraphJoiner(readOptions(flags));
  const whole: Whole = { goal, reducer: reducerFor(goal) };
  const tables: [string, Columns | undefined][] = [];
  const directions: (boolean | undefined)[] = [];
  const remarks: string[] = [];
  for await (const [file, results] of readAll(files, flags, whole, detail, remarks)) {
    try {
      const numberings = joiner.addFile(
        displayName(file),
        results.map(({ part }) => part),
      );
      for (const [i, { kept }] of results.entries()) {
        if (!kept) continue;
        const numbers = numberings[i];
        if (numbers) for (const ends of [kept.sources, kept.targets]) renumber(ends, numbers);
        whole.reducer.add({ ...kept, nodeCount: joiner.nodeCount });
      }
    } catch (error) {
      throw inFile(file, error);
    }
    tables.push([displayName(file), results[0].part.columns]);
    directions.push(results[0].part.traits.directed);
    if (results[0].part.points && flags.nodes)
      throw new UserError('--nodes is for edges, and the file has points');
  }
  await addNodeLists(joiner, flags, detail !== 'none');

  const graph = joiner.finish();
  reportColumns(tables.length === 1 ? [[tables[0][0], graph.columns]] : tables, flags);
  for (const text of remarks) note(text);
  for (const { text, remedies, warning } of graph.remarks) {
    console.error(`${warning ? 'warning' : 'note'}: ${withFlags(text, remedies)}`);
  }
  return {
    graph,
    kept: { ...whole.reducer.result(), nodeCount: graph.nodeCount },
    tables,
    directions,
  };
}

function checkInputs(files: readonly string[], flags: GraphFlags): void {
  const { nodes = [], minWeight = -Infinity, maxWeight = Infinity } = flags;
  if ([...files, ...nodes].filter((file) => file === '-').length > 1) {
    throw new UserError('standard input can be read only once');
  }
  if (minWeight > maxWeight)
    throw new UserError('--min-weight is above --max-weight, so no edge would be left');
  if (nodes.length === 0 && (flags.nodesColumn ?? flags.nodesHeader) !== undefined) {
    throw new UserError('--nodes-column and --nodes-header need --nodes');
  }
  if (flags.bipartite && nodes.length > 2) {
    throw new UserError(
      'with --bipartite, give --nodes once for the sources, and again for the targets',
    );
  }
}

/** Yields each file's results in the order of the files, while the next few are being read. */
async function* readAll(
  files: readonly string[],
  flags: GraphFlags,
  whole: Whole,
  detail: Detail,
  remarks: string[],
): AsyncGenerator<[file: string, results: Reduced[]]> {
  const { jobs = 1 } = flags;
  const { goal } = whole;
  const sizes = await Promise.all(files.map(sizeOf));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const typing = files.includes('-') && process.stdin.isTTY;
  const name = files.length > 1 ? counted(files.length, 'file') : displayName(files[0]);
  const progress = showProgress(typing ? '' : name, files.includes('-') ? 0 : total);
  const pool = new Pool(jobs);
  if (files.length > 1 || total >= 2 * MIN_STRETCH) pool.warm();
  const taskFor = (file: string): Task => ({
    file,
    options: { ...readOptions(flags), detail },
    goal,
    progress: progress.counter,
  });

  const ahead: Promise<Outcome[]>[] = [];
  const start = async (index: number): Promise<void> => {
    const [task, size] = [taskFor(files[index]), sizes[index]];
    const count = Math.min(Math.round((jobs * size) / total), Math.floor(size / MIN_STRETCH));
    const tasks = count > 1 ? await split(task, size, count) : [task];
    if (jobs > 1 && files.length === 1 && tasks.length === 1 && (count > 1 || task.file === '-')) {
      remarks.push(
        'one thread read the input, since only a table in a plain file can be cut into parts',
      );
    }
    const outcomes = Promise.all(
      tasks.map((each, i) => pool.run(each, index + i === 0 ? whole.reducer : undefined)),
    );
    // A failure is reported when its file's turn comes.
    outcomes.catch(() => {});
    ahead.push(outcomes);
  };

  try {
    let [started, read] = [0, 0];
    for (const [index, file] of files.entries()) {
      while (started < Math.min(files.length, index + 2 * jobs - 1)) await start(started++);
      let outcomes = (await ahead.shift()) ?? [];
      const results = outcomes.filter((outcome) => 'part' in outcome);
      // A cut may fall within quotes, and only one reader of the whole file knows a fault's line.
      if (
        outcomes.length > 1 &&
        !(results.length === outcomes.length && canJoin(results.map(({ part }) => part)))
      ) {
        if (index === 0) whole.reducer = reducerFor(goal);
        outcomes = [await pool.run(taskFor(file), index === 0 ? whole.reducer : undefined)];
      }
      if (index === files.length - 1) void pool.close();
      const [first] = outcomes;
      if (!('failure' in first)) {
        read++;
        yield [file, outcomes as Reduced[]];
      } else if (first.isEmpty && (read > 0 || index < files.length - 1)) {
        remarks.push(`${displayName(file)} is empty`);
      } else {
        throw UserError.verbatim(first.failure);
      }
    }
  } finally {
    progress.stop();
    await pool.close();
  }
}

async function sizeOf(file: string): Promise<number> {
  const stats = file === '-' ? undefined : await stat(file).catch(() => undefined);
  return stats?.isFile() ? stats.size : 0;
}

/** Gives the ends of a part's edges the numbers that they have in the whole graph. */
function renumber(ends: Uint32Array, numbers: Uint32Array): void {
  for (let i = 0; i < ends.length; i++) ends[i] = numbers[ends[i]];
}

async function addNodeLists(
  joiner: GraphJoiner,
  flags: GraphFlags,
  attributes: boolean,
): Promise<void> {
  const { nodes = [], nodesColumn: column, nodesHeader: header, encoding, bipartite } = flags;
  for (const [index, file] of nodes.entries()) {
    const side = bipartite ? (['source', 'target'] as const)[index] : undefined;
    try {
      await joiner.addNodeList(displayName(file), readChunks(file), {
        column,
        header,
        side,
        attributes,
        encoding,
      });
    } catch (error) {
      throw inFile(file, error, true);
    }
  }
}
