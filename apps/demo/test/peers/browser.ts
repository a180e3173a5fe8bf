// Serves the built playground from a nested path on localhost, and opens it in Chromium.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { type PreviewServer, preview } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

const FLAGS = [
  '--disable-gpu',
  '--enable-unsafe-swiftshader',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const PATIENCE = 30_000;

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    );
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!path) throw new Error('Put chromium on PATH, or name it in the variable CHROMIUM.');
  return path;
}

let browser: Browser;
let server: PreviewServer;
/** Errors on the console, and requests that left the site. */
const faults = [];

beforeAll(async () => {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  if (!existsSync(join(root, 'dist/index.html'))) throw new Error('Build the playground first.');
  server = await preview({
    root,
    base: '/any/base/',
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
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

/** An assertion that waits until it holds. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** Waits until a fresh result shows this text. */
export function shows(page, text) {
  const results = page.locator('.result:not([inert])');
  return eventually(async () =>
    (await results.allInnerTexts()).join(' ').replace(/\s+/g, ' '),
  ).toContain(text);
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
