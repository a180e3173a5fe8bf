// The main flows in a stock Firefox, which Puppeteer drives over WebDriver BiDi.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Browser, launch, type Page } from 'puppeteer-core';
import type { PreviewServer } from 'vite';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { folder } from '../../../cli/test/run.js';
import { GEXF, written } from '../command.js';
import { eventually, findBrowser, mapLabels, serve, shows } from './site.js';

const downloads = mkdtempSync(join(tmpdir(), 'equiv-downloads-'));
const faults = [];
let server: PreviewServer;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  server = await serve();
  browser = await launch({
    browser: 'firefox',
    executablePath: findBrowser('FIREFOX', 'firefox-esr', 'firefox'),
    timeout: 120_000,
    defaultViewport: { width: 1366, height: 657 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  [page] = await browser.pages();
  page.on('pageerror', (error) => faults.push(error));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
}, 180_000);

afterEach(() => expect(faults.splice(0)).toEqual([]));

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(downloads, { recursive: true });
}, 60_000);

const visit = (fragment) => page.goto(server.resolvedUrls.local[0] + fragment);
const click = (label) => page.locator(`::-p-xpath(//button[.="${label}"])`).click();
const textOf = (selector) => page.$eval(selector, ({ textContent }) => textContent);

async function withControl(key) {
  await page.keyboard.down('Control');
  await page.keyboard.press(key);
  await page.keyboard.up('Control');
}

async function type(selector, text) {
  await page.focus(selector);
  await withControl('a');
  await page.keyboard.type(text);
}

async function open(name, contents) {
  const picker = await page.$('input[type=file]');
  await picker.uploadFile(join(folder({ [name]: contents }), name));
}

test.each([
  ['union-find', 'find(7) = 0', 'Unions and finds', 'find(2)', 'find(2) = 2'],
  ['rules', 'B = A C = A', 'Query text', 'leq(p, q)', 'leq(p,q)'],
  ['unification', 'X = h(a) Y = a', 'Left term', 'All', 'All = f('],
  ['congruence', 'follows from lines 2, 3, 4', 'Facts and goals', '?- a = b.', 'does not follow'],
  ['rewrite', '= a by unit', 'Term text', 'b * 1', '= b by unit'],
])('%s solves its example, and an edit', async (tab, solved, field, text, answer) => {
  await visit(`#${tab}`);
  await shows(page, solved);
  await type(`[aria-label="${field}"]`, text);
  await shows(page, answer);
});

test('text outlasts an example, an undo and a reload, and travels in a link', async () => {
  await visit('#rules?v=1&query=true');
  await shows(page, 'Trace: 0 firings');
  await type('[aria-label="Query text"]', 'X = 7');
  await click('Copy link');
  await eventually(() => textOf('.copy [role=status]')).not.toBe('');
  const link = await page.evaluate(() => location.hash);
  await click('Primes');
  await page.focus('[aria-label="Query text"]');
  await withControl('z');
  await shows(page, 'prime(47)');
  await page.reload();
  await shows(page, 'prime(47)');
  expect(await page.evaluate(() => Object.values(localStorage).join())).toContain('X = 7');
  await visit(link);
  await shows(page, 'X = 7');
});

test('an endless query is stopped by Stop, or else by its limit, and the tab works on', async () => {
  await visit('#rules');
  await click('An endless loop');
  await click('Stop');
  await shows(page, 'The query was stopped');
  await click('Run');
  await eventually(() => textOf('.dock')).toContain('5 seconds have passed');
  await click('Queens');
  await shows(page, 'The query succeeds');
});

test("Firefox's own error for a string that is too long can be caught as a resource error", async () => {
  const program = 'double(X) :- atom_concat(X, X, Y), double(Y).';
  const query = 'catch(double(a), error(E, _), true)';
  await visit(`#rules?${new URLSearchParams({ v: '1', program, query })}`);
  await shows(page, 'E = resource_error(memory)');
});

test('a graph is drawn, and a compressed file is clustered and downloaded', async () => {
  await visit('#spanning-tree');
  await shows(page, 'Total weight 90,080');
  await eventually(() => mapLabels(page)).toEqual({
    texts: expect.arrayContaining(['0 · ATL']),
    overlaps: [],
  });
  await open('story.gexf.gz', gzipSync(GEXF));
  await shows(page, 'Total weight 13');
  await type('input[min="1"]', '2');
  await shows(page, '2 clusters 0 Myriel Éponine =Javert');
  await click('Download');
  const path = join(downloads, 'story-clusters.csv');
  await eventually(() => existsSync(path) && readFileSync(path, 'utf8')).toBe(
    written('story.gexf', GEXF, 'csv', '--clusters', '2'),
  );
});

test('rules are compiled and loaded for the race', async () => {
  await visit('#union-find');
  await click('Time it in this browser');
  await eventually(() => textOf('main')).toMatch(/10,000[\d.]+ ns/);
});
