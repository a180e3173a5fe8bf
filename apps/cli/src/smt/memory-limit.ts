import { Worker } from 'node:worker_threads';

// A check never yields, and most of its memory is outside V8's heap, so another thread must watch.
const WATCH = `
  const { workerData: limit } = process.getBuiltinModule('node:worker_threads');
  const start = process.memoryUsage.rss();
  setInterval(() => {
    if (process.memoryUsage.rss() - start <= limit) return;
    process.getBuiltinModule('node:fs').writeSync(1, '(error "out of memory")\\n');
    process.kill(process.pid, 'SIGKILL');
  }, 20);`;

/** Ends this process, with z3's response, once it has grown by more than so many megabytes. */
export function limitMemory(megabytes: number): void {
  new Worker(WATCH, { eval: true, workerData: megabytes * 2 ** 20 }).unref();
}
