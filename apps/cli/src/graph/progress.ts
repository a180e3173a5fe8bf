const [QUIET_MILLISECONDS, REDRAW_MILLISECONDS] = [500, 100];
const CLEAR_LINE = '\r\x1b[K';

/** A count of the kilobytes read, which any thread may add to. */
export interface Progress {
  readonly counter: Int32Array;
  stop(): void;
}

/** If reading takes a while, a terminal shows how far it has come. `size` is 0 if it is unknown. */
export function showProgress(name: string, size: number): Progress {
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const start = performance.now();
  let drawn = false;
  const draw = (): void => {
    if (performance.now() - start < QUIET_MILLISECONDS) return;
    const done = 1024 * (Atomics.load(counter, 0) >>> 0);
    const share = size > 0 ? `${Math.min(100, Math.floor((100 * done) / size))}%, ` : '';
    const text = `${share}${Math.round(done / 1e6)} MB read of ${name}`;
    // A line that wraps could not be cleared.
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    drawn = true;
  };
  const timer =
    process.stderr.isTTY && name !== ''
      ? setInterval(draw, REDRAW_MILLISECONDS).unref()
      : undefined;
  return {
    counter,
    stop() {
      clearInterval(timer);
      if (drawn) process.stderr.write(CLEAR_LINE);
    },
  };
}
