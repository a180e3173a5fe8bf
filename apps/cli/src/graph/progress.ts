const [QUIET_MILLISECONDS, REDRAW_MILLISECONDS] = [500, 100];
const CLEAR_LINE = '\r\x1b[K';

/** A count of the kilobytes read, which any thread may add to. */
export interface Progress {
  readonly counter: Int32Array;
  stop(): void;
}

/** A line on the terminal that tells how far some work has come, once it has taken a while. */
export function statusLine(): { show(text: string): void; clear(): void } {
  const start = performance.now();
  let shown = '';
  return {
    show(text) {
      if (!process.stderr.isTTY || text === shown || performance.now() - start < QUIET_MILLISECONDS)
        return;
      // A line that wraps could not be cleared.
      process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
      shown = text;
    },
    clear() {
      if (shown !== '') process.stderr.write(CLEAR_LINE);
    },
  };
}

/** Shows how much has been read. `size` is 0 if it is unknown. */
export function showProgress(name: string, size: number): Progress {
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const status = statusLine();
  const draw = (): void => {
    const done = 1024 * (Atomics.load(counter, 0) >>> 0);
    const share = size > 0 ? `${Math.min(100, Math.floor((100 * done) / size))}%, ` : '';
    status.show(`${share}${Math.round(done / 1e6)} MB read of ${name}`);
  };
  const timer =
    process.stderr.isTTY && name !== ''
      ? setInterval(draw, REDRAW_MILLISECONDS).unref()
      : undefined;
  return {
    counter,
    stop() {
      clearInterval(timer);
      status.clear();
    },
  };
}
