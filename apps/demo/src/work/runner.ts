import type { Call, Reply } from './protocol.js';

/** Runs one call at a time in a worker, which is kept while it is idle. */
export class Runner<R> {
  #worker: Worker | undefined;
  #busy = false;

  /** Starts a call, ending any that is under way. */
  start(call: Call, onReply: (reply: Reply<R>) => void): void {
    this.stop();
    this.#worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    this.#busy = true;
    this.#worker.onmessage = ({ data }: MessageEvent<Reply<R>>) => {
      this.#busy = data.kind === 'partial';
      onReply(data);
    };
    this.#worker.onerror = (event) => {
      this.close();
      onReply({ kind: 'failed', problem: { message: event.message ?? 'the worker did not load' } });
    };
    this.#worker.postMessage(call);
  }

  /** Ends the call that is under way. Only the end of its worker can interrupt a loop. */
  stop(): void {
    if (this.#busy) this.close();
  }

  /** Ends the worker. */
  close(): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#busy = false;
  }
}
