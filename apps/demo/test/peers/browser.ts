// Opens the playground in Chromium.
import { gzipSync } from 'node:zlib';
import { type Browser, chromium } from 'playwright-core';
import type { PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { findBrowser, PATIENCE, serve } from './site.js';

export { eventually, shows } from './site.js';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

let browser: Browser;
let server: PreviewServer;
/** Errors on the console, and requests that left the site. */
const faults = [];

beforeAll(async () => {
  server = await serve();
  const executablePath = findBrowser('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome');
  browser = await chromium.launch({ executablePath, args: FLAGS });
}, 60_000);

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(faults.splice(0)).toEqual([]);
}, PATIENCE);

afterAll(async () => {
  await browser?.close();
  await server?.close();
}, PATIENCE);

/** Opens a fragment as a new visitor. `prepare` gets the page before it loads. */
export async function visit(fragment, { prepare = undefined, ...options } = {}) {
  const [site] = server.resolvedUrls.local;
  const context = await browser.newContext({
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().stack));
  context.on(
    'request',
    (request) =>
      /^(data|blob):/.test(request.url()) ||
      request.url().startsWith(site) ||
      faults.push(request.url()),
  );
  const page = await context.newPage();
  await prepare?.(page);
  await page.goto(site + fragment);
  return page;
}

/** Whether all of an element is in the window, with nothing over its middle. */
export function inSight(locator) {
  return locator.evaluate((element) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const middle = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    const inside = top >= 0 && left >= 0 && bottom <= innerHeight && right <= innerWidth;
    return inside && element.contains(middle);
  });
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const radio = (page, name) => page.getByRole('radio', { name });
export const editor = (page, name) => page.getByRole('textbox', { name, exact: true });
export const texts = (page, selector) => page.locator(selector).allTextContents();

export async function textOf(page, name) {
  await editor(page, name).waitFor();
  return (await editor(page, name).locator('.cm-line').allTextContents()).join('\n');
}

/** Replaces an editor's text from the keyboard. */
export async function type(page, name, text) {
  await editor(page, name).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

/** A small file that takes long to read: a gzip of many members, with 10^8 edges in all. */
export const slowGraph = () => Buffer.concat(Array(100).fill(gzipSync('1 2 3\n'.repeat(1e6))));

/** Drops a file of text or bytes on the page. */
export async function drop(page, name, contents) {
  await button(page, 'Open file').waitFor();
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      const binary = atob(base64);
      const bytes = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
      transfer.items.add(new File([bytes], fileName));
      return transfer;
    },
    [name, Buffer.from(contents).toString('base64')],
  );
  const target = page.locator('.cm-content, .map, .empty:not(.loading)').first();
  for (const event of ['dragenter', 'dragover', 'drop'])
    await target.dispatchEvent(event, { dataTransfer });
}
