import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/**
 * A query holds the main thread, so no signal handler can run there. This thread sleeps in a script
 * that SIGINT breaks, and raises a flag. Until that is lowered, a second SIGINT ends the process.
 */
const WATCHER = `
const { runInThisContext } = require('node:vm');
const { parentPort, workerData: flag } = require('node:worker_threads');
Object.assign(globalThis, { flag, parentPort });
for (;;) {
  try {
    runInThisContext('parentPort.postMessage(0); for (;;) Atomics.wait(flag, 0, 0)', { breakOnSigint: true });
  } catch {
    Atomics.store(flag, 0, 1);
    Atomics.wait(flag, 0, 1);
  }
}`;

/** Catches Ctrl-C from now on. The function tells whether it was pressed since it last asked. */
export async function watchForInterrupt(): Promise<() => boolean> {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const watcher = new Worker(WATCHER, { eval: true, workerData: flag, execArgv: [] });
  await once(watcher, 'message');
  watcher.unref();
  return () => {
    if (Atomics.exchange(flag, 0, 0) === 0) return false;
    Atomics.notify(flag, 0);
    return true;
  };
}
