// What the tests in Chromium and in Firefox share.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';
import { expect } from 'vitest';

export const PATIENCE = 30_000;

/** The browser that a variable names, or else the first of some names on PATH. */
export function findBrowser(variable, ...names) {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`Put ${names[0]} on PATH, or name it in the variable ${variable}.`);
  return path;
}

/** Serves the built playground from a nested path on localhost. */
export function serve() {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  if (!existsSync(join(root, 'dist/index.html'))) throw new Error('Build the playground first.');
  return preview({
    root,
    configFile: false,
    appType: 'mpa',
    base: '/any/base/',
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
}

/** An assertion that waits until it holds. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** Waits until a fresh result shows this text. */
export function shows(page, text) {
  const results = () =>
    [...document.querySelectorAll('.result:not([inert])')]
      // biome-ignore lint/performance/useDomNodeTextContent: the text as it is laid out is what counts
      .map(({ innerText }) => innerText)
      .join(' ');
  return eventually(async () => (await page.evaluate(results)).replace(/\s+/g, ' ')).toContain(
    text,
  );
}

/** The labels of the graph's map, and the pairs of them that overlap. */
export function mapLabels(page) {
  return page.evaluate(() => {
    const labels = [...document.querySelectorAll('.map text')];
    const overlap = (...pair) => {
      const [a, b] = pair.map((label) => label.getBBox());
      return a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 12;
    };
    return {
      texts: labels.map(({ textContent }) => textContent),
      overlaps: labels.flatMap((a, index) =>
        labels
          .slice(0, index)
          .filter((b) => overlap(a, b))
          .map((b) => [a.textContent, b.textContent]),
      ),
    };
  });
}
