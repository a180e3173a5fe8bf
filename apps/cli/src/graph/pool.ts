import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import type { Reducer } from './reducers.js';
import { type Outcome, runTask, type Task } from './task.js';

/** A thread that runs one task at a time. */
type Lane = (task: Task, reducer?: Reducer) => Promise<Outcome>;

/** Runs tasks in the order given, in this thread and in as many workers as are needed and allowed. */
export class Pool {
  readonly #idle: Lane[] = [runTask];
  readonly #waiting: ((lane: Lane) => void)[] = [];
  readonly #workers: Worker[] = [];
  readonly #size: number;

  /** `size` counts this thread too. */
  constructor(size: number) {
    this.#size = size;
  }

  /** Starts a worker ahead of its task. */
  warm(): void {
    const lane = this.#spawn();
    if (lane) this.#idle.push(lane);
  }

  /** A task that comes with a `reducer` runs in this thread, and gives its edges to that. */
  async run(task: Task, reducer?: Reducer): Promise<Outcome> {
    const lane =
      this.#idle.shift() ??
      this.#spawn() ??
      (await new Promise<Lane>((resolve) => this.#waiting.push(resolve)));
    try {
      // Only this thread has the process's standard input.
      return await (reducer || task.file === '-' ? runTask : lane)(task, reducer);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(lane);
      else this.#idle.push(lane);
    }
  }

  #spawn(): Lane | undefined {
    if (this.#workers.length + 1 >= this.#size) return undefined;
    const worker = new Worker(realpathSync(process.argv[1]), { argv: ['mst', '-'] });
    this.#workers.push(worker);
    return async (task) => {
      worker.postMessage(task);
      const [outcome] = await once(worker, 'message');
      return outcome;
    };
  }

  /** Ends the workers, and drops the tasks that wait. */
  async close(): Promise<void> {
    this.#waiting.length = 0;
    await Promise.all(this.#workers.splice(0).map((worker) => worker.terminate()));
  }
}

/** In a worker: runs the tasks that the pool posts. */
export function serve(): void {
  parentPort?.on('message', async (task: Task) => {
    const outcome = await runTask(task);
    const { sources, targets, weights } = ('kept' in outcome && outcome.kept) || {};
    const buffers = [sources, targets, weights].flatMap((array) =>
      array ? [array.buffer as ArrayBuffer] : [],
    );
    parentPort?.postMessage(outcome, buffers);
  });
}
