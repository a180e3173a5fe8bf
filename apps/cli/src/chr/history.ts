import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const HISTORY_SIZE = 1000;

/** Where the lines typed at the prompt are kept, oldest first. '' keeps none. */
function historyFile(): string {
  return process.env.EQUIV_HISTORY ?? join(homedir(), '.equiv_history');
}

/** The lines of earlier sessions, newest first. */
export function readHistory(): string[] {
  try {
    return readFileSync(historyFile(), 'utf8')
      .split(/\r?\n/)
      .filter(Boolean)
      .reverse()
      .slice(0, HISTORY_SIZE);
  } catch {
    return [];
  }
}

/** Adds a line to what the file holds now, which another session may have added to. */
export function remember(line: string): void {
  const lines = readHistory();
  if (line.trim() === '' || line === lines[0]) return;
  try {
    writeFileSync(historyFile(), `${[...lines.reverse(), line].join('\n')}\n`, { mode: 0o600 });
  } catch {
    // The prompt works without a history that lasts.
  }
}
