import { stat } from 'node:fs/promises';
import { displayName, readChunks } from '../io/input.js';

const [QUIET_MILLISECONDS, REDRAW_MILLISECONDS] = [500, 100];
const CLEAR_LINE = '\r\x1b[K';

/** A file's bytes. If they take a while, a terminal shows how far the reading has come. */
export async function* readWithProgress(file: string): AsyncGenerator<Uint8Array> {
  if (!process.stderr.isTTY) return yield* readChunks(file);
  const size = file === '-' ? 0 : ((await stat(file).catch(() => undefined))?.size ?? 0);
  let nextDraw = performance.now() + QUIET_MILLISECONDS;
  let drawn = false;
  let done = 0;
  try {
    for await (const chunk of readChunks(file)) {
      yield chunk;
      done += chunk.length;
      if (performance.now() < nextDraw) continue;
      const share = size > 0 ? `${Math.floor((100 * done) / size)}%, ` : '';
      const text = `${share}${Math.round(done / 1e6)} MB read of ${displayName(file)}`;
      // A line that wraps could not be cleared.
      process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
      nextDraw = performance.now() + REDRAW_MILLISECONDS;
      drawn = true;
    }
  } finally {
    if (drawn) process.stderr.write(CLEAR_LINE);
  }
}
