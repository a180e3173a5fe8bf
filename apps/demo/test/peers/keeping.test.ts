// What the user typed, chose or opened is neither lost nor passed on to another text.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  button,
  drop,
  editor,
  eventually,
  followLink,
  shows,
  slowGraph,
  textOf,
  texts,
  type,
  visit,
} from './browser.js';

const rules = (program, query) => `#rules?${new URLSearchParams({ v: '1', program, query })}`;

describe('undo', () => {
  const QUERY = 'Query text';
  const undo = (page, name = QUERY) => editor(page, name).press('ControlOrMeta+z');

  test('stays within one text, whose history outlasts an example and another tab', async () => {
    const page = await visit('#rules');
    await type(page, QUERY, 'first');
    await type(page, QUERY, 'second');
    await button(page, 'Primes').click();
    await undo(page);
    expect(await textOf(page, QUERY)).toBe('upto(50)');
    await button(page, 'Your text').click();
    await undo(page, 'Program text');
    expect(await textOf(page, 'Program text')).toContain('leq');
    await page.getByRole('link', { name: 'Rewrite' }).click();
    await page.getByRole('link', { name: 'Rules' }).click();
    await undo(page);
    expect(await textOf(page, QUERY)).toBe('first');
    await editor(page, QUERY).press('ControlOrMeta+Shift+Z');
    expect(await textOf(page, QUERY)).toBe('second');
  });

  test('back to the example leaves a draft that the user returned to, and none of a slip', async () => {
    const page = await visit('#rules');
    await type(page, QUERY, 'slip');
    await undo(page);
    expect(await button(page, 'Your text').count()).toBe(0);
    await type(page, QUERY, 'mine');
    await button(page, 'Primes').click();
    await button(page, 'Your text').click();
    for (let times = 0; times < 3; times++) await undo(page);
    expect(await textOf(page, QUERY)).toContain('leq(A, B)');
    await page.reload();
    await button(page, 'Your text').click();
    expect(await textOf(page, QUERY)).toBe('mine');
  });

  test('does not reach behind a link or a file', async () => {
    const page = await visit('#rules');
    await type(page, QUERY, 'mine');
    await page.goto(`${page.url()}?v=1&query=linked`);
    await eventually(() => textOf(page, QUERY)).toBe('linked');
    await undo(page);
    expect(await textOf(page, QUERY)).toBe('linked');
    await drop(page, 'go.chr', 'go.');
    await eventually(() => textOf(page, 'Program text')).toBe('go.');
    await undo(page, 'Program text');
    expect(await textOf(page, 'Program text')).toBe('go.');
  });
});

describe('a file', () => {
  const triangle = 'from,to,km\nMálaga,b,1\nb,c,2\nMálaga,c,4\n';

  test('that no link can hold is said to be left out, and takes its settings again', async () => {
    const page = await visit('#spanning-tree');
    await drop(page, 'roads.csv.gz', gzipSync(triangle));
    await shows(page, 'Total weight 3');
    await page.getByRole('radio', { name: 'Maximum' }).check();
    await button(page, 'Copy link').click();
    await page.getByText('The link has the settings only').waitFor();
    await page.getByText('A link cannot hold roads.csv.gz').waitFor();

    await followLink(page);
    await page.getByText('Drop it here again').waitFor();
    await drop(page, 'roads.csv.gz', gzipSync(triangle));
    await shows(page, 'Total weight 6');
    await drop(page, 'rails.csv.gz', gzipSync(triangle));
    await shows(page, 'Total weight 3');
  });

  test('in Windows-1252 travels in a link', async () => {
    const page = await visit('#spanning-tree');
    await drop(page, 'roads.csv', Buffer.from(triangle, 'latin1'));
    await shows(page, 'Total weight 3');
    await button(page, 'Copy link').click();
    await page.getByText('Copied').waitFor();
    await followLink(page);
    expect(await textOf(page, 'Graph text')).toBe(triangle);
  });

  /** Opens a file of 20,000 characters, when storage has room for so many more. */
  async function openWithRoom(room) {
    const page = await visit('#union-find');
    await type(page, 'Unions and finds', `${'%'.repeat(30_000)}\nfind(2)`);
    await button(page, 'A long chain').click();
    await page.evaluate((left) => {
      let filler = '';
      for (let step = 2 ** 23; step >= 1; step /= 2) {
        try {
          localStorage.filler = filler + 'x'.repeat(step);
          filler += 'x'.repeat(step);
        } catch {}
      }
      localStorage.filler = filler.slice(left);
    }, room);
    await drop(page, 'calls.txt', `${'%'.repeat(20_000)}\nunion(9, 3) find(3)`);
    await shows(page, 'find(3) = 9');
    return page;
  }

  test('outlasts a reload where storage has room for only one copy', async () => {
    const page = await openWithRoom(30_000);
    expect(await texts(page, '.problem')).toEqual([]);
    await page.reload();
    await shows(page, 'find(3) = 9');
  });

  test('is warned of where storage is full, and stored once there is room', async () => {
    const page = await openWithRoom(100);
    await page.getByText('a reload will lose it').waitFor();
    await page.getByRole('combobox', { name: 'Your texts' }).selectOption({ index: 2 });
    page.once('dialog', (dialog) => dialog.accept());
    await button(page, 'Discard this text').click();
    await eventually(() => texts(page, '.problem')).toEqual([]);
    await page.reload();
    await button(page, 'Your text').click();
    await shows(page, 'find(3) = 9');
  });
});

describe('nothing leaks', () => {
  test('from an example into a file', async () => {
    const page = await visit('#spanning-tree');
    await button(page, 'Busiest routes').click();
    await drop(page, 'roads.csv', 'from,to,km\na,b,1\nb,c,2\na,c,4\n');
    await shows(page, 'Total weight 3 ');
    await page.getByRole('link', { name: 'Unification' }).click();
    await page.getByRole('checkbox', { name: 'Allow infinite trees' }).check();
    await drop(page, 'terms.pl', 'X\nf(X)');
    await shows(page, 'The terms do not unify');
  });

  test('from an old graph under a new title', async () => {
    const page = await visit('#spanning-tree');
    await shows(page, 'Total weight 90,080');
    await drop(page, 'lost.csv.gz', slowGraph());
    await page.getByRole('heading', { name: 'lost.csv.gz' }).waitFor();
    expect(await page.locator('main').textContent()).not.toContain('90,080');
  });

  test('from a run without limits, which is seen while it lasts', async () => {
    const page = await visit('#rules');
    await button(page, 'An endless loop').click();
    await button(page, 'Run without limits').click();
    await button(page, 'Stop').click();
    await shows(page, 'Limits are off');
    await button(page, 'Primes').click();
    await button(page, 'An endless loop').click();
    await page.getByText('5 seconds have passed').waitFor();
  });

  test('from a double click on Stop into Run', async () => {
    const page = await visit('#rules');
    await button(page, 'An endless loop').click();
    await button(page, 'Stop').dblclick({ delay: 50 });
    expect(await page.locator('.job').getAttribute('data-state')).toBe('stopped');
    await button(page, 'Run').click();
    await button(page, 'Stop').waitFor();
  });
});

test('CHR rules in a .pl open as rules, and sum a list of 3,000 numbers', async () => {
  const program = 'sum([], S) <=> total(S).\nsum([X | Xs], S) <=> T is S + X, sum(Xs, T).';
  const page = await visit('#rewrite');
  await drop(page, 'sum.pl', program);
  await eventually(() => textOf(page, 'Program text')).toBe(program);
  const numbers = Array.from({ length: 3000 }, (_, index) => index + 1);
  const declared = `:- chr_constraint sum/2, total/1.\n${program}`;
  await shows(await visit(rules(declared, `sum([${numbers}], 0)`)), 'total(4501500)');
});
