// Opens the playground in Chromium.
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from 'playwright-core';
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
/** A window costs more than most tests do, so this one is emptied and used again. */
let shared: Page;
let isSharedInUse = false;
/** Errors on the console, and requests that left the site. */
const faults = [];

beforeAll(async () => {
  server = await serve();
  const executablePath = findBrowser('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome');
  browser = await chromium.launch({ executablePath, args: FLAGS });
  shared = await openWindow();
}, 120_000);

afterEach(async () => {
  for (const context of browser.contexts()) if (context !== shared.context()) await context.close();
  for (const page of shared.context().pages()) if (page !== shared) await page.close();
  await shared.goto('about:blank');
  await shared.mouse.move(0, 0);
  const session = await shared.context().newCDPSession(shared);
  const { origin } = new URL(server.resolvedUrls.local[0]);
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'local_storage' });
  await session.detach();
  isSharedInUse = false;
  expect(faults.splice(0)).toEqual([]);
}, PATIENCE);

afterAll(async () => {
  await browser?.close();
  await server?.close();
}, PATIENCE);

async function openWindow() {
  const [site] = server.resolvedUrls.local;
  const context = await browser.newContext({
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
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
  return context.newPage();
}

/** Opens a fragment as a new visitor. `prepare` gets the page, in a window of its own, before it loads. */
export async function visit(
  fragment,
  { prepare = undefined, viewport = { width: 1366, height: 657 }, colorScheme = 'light' } = {},
) {
  const page = prepare || isSharedInUse ? await openWindow() : shared;
  isSharedInUse ||= page === shared;
  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme });
  await prepare?.(page);
  await page.goto(server.resolvedUrls.local[0] + fragment);
  return page;
}

/** Opens the link that the page has copied, as one who has nothing stored. */
export async function followLink(page) {
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => localStorage.clear());
  await page.goto('about:blank');
  await page.goto(link);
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
