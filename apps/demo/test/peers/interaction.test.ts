import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { button, drop, eventually, radio, shows, textOf, texts, type, visit } from './browser.js';

const fixture = (name) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8').trim();

describe('the page', () => {
  test('fetches the code of a tab when the keyboard opens it', async () => {
    const scripts = [];
    const prepare = (page) =>
      page.on(
        'request',
        (request) => /\/tab-.*\.js$/.test(request.url()) && scripts.push(request.url()),
      );
    const page = await visit('', { prepare });
    await shows(page, 'find(7) = 0');
    expect(scripts).toHaveLength(1);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await shows(page, 'The query succeeds');
    expect(scripts).toHaveLength(2);
    await page.goBack();
    await shows(page, 'find(7) = 0');
  });

  test('fetches under 200 kB gzipped for the first tab, the worker included', async () => {
    const urls = new Set<string>();
    const prepare = (page) => page.context().on('request', (request) => urls.add(request.url()));
    const page = await visit('', { prepare });
    await shows(page, 'find(7) = 0');
    await page.waitForLoadState('networkidle');
    const sizes = await Promise.all(
      [...urls].map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length),
    );
    const total = sizes.reduce((sum, size) => sum + size);
    console.log(`the first tab takes ${total} bytes gzipped`);
    expect([...urls].join()).toMatch(/^(?=.*worker-)(?=.*jobs-)/);
    expect(total).toBeLessThan(200_000);
  });

  test('loses no typed text to an example, a link, a file, a tab, a reload or a window', async () => {
    const page = await visit('#rules');
    const typeQuery = (window, text) => type(window, 'Query text', text);
    await typeQuery(page, 'first');
    await button(page, 'Primes').click();
    await typeQuery(page, 'second');
    await page.goto(`${page.url()}?v=1&query=linked`);
    await eventually(() => textOf(page, 'Query text')).toBe('linked');
    await typeQuery(page, 'third');
    await drop(page, 'go.chr', ':- chr_constraint go/0.');
    await eventually(() => textOf(page, 'Query text')).toBe('');
    await typeQuery(page, 'fourth');
    const other = await page.context().newPage();
    await other.goto(page.url());
    await eventually(() => textOf(other, 'Query text')).toBe('fourth');
    await typeQuery(page, 'fourth, here');
    await eventually(() => other.evaluate(() => Object.values(localStorage).join())).toContain(
      'fourth, here',
    );
    await typeQuery(other, 'fourth, there');
    await page.getByRole('link', { name: 'Rewrite' }).click();
    await page.reload();
    await page.getByRole('link', { name: 'Rules' }).click();

    const menu = page.getByRole('combobox', { name: 'Your texts' });
    const kept = [];
    for (let index = 1; index <= 5; index++) {
      await menu.selectOption({ index });
      kept.push(await textOf(page, 'Query text'));
    }
    expect(kept).toEqual(['fourth, there', 'fourth, here', 'third', 'second', 'first']);
    page.once('dialog', (dialog) => dialog.accept());
    await button(page, 'Discard this text').click();
    await page.getByText('Your texts (4)').waitFor();
  });

  test('opens a link of version 1, and a reload keeps later edits', async () => {
    const page = await visit(fixture('link-v1.txt'));
    await shows(page, "X = é Y = 'a & b'");
    await type(page, 'Left term', 'f(X, 7)');
    await shows(page, 'X = é Y = 7');
    await page.reload();
    await shows(page, 'X = é Y = 7');
  });

  test('opens saved text of version 1, whose own part outlasts a link and an example', async () => {
    const prepare = (page) =>
      page.addInitScript((saved) => {
        localStorage['equiv/tab/union-find'] ??= saved;
      }, fixture('saved-v1.json'));
    const page = await visit('', { prepare });
    await shows(page, 'find(4) = 3');
    await page.goto(`${page.url()}#union-find?v=1&operations=find(2)`);
    await shows(page, 'find(2) = 2');
    await button(page, 'A long chain').click();
    await radio(page, 'Halving').check();
    await page.reload();
    await button(page, 'Your text').click();
    await shows(page, 'find(5) = 6');
  });

  test.each([
    ['#rules?v=2&query=x', 'not in format 1'],
    ['#nothing', 'does not have'],
  ])('explains the link %s', async (link, message) => {
    const page = await visit(link);
    await page.locator('.job[data-state=done]').waitFor();
    expect(await texts(page, '.problem')).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['\0', 'is not text'],
    [' '.repeat(2_000_001), 'is over 2 MB'],
  ])('refuses a file and keeps the text (%#)', async (contents, message) => {
    const page = await visit('#rules');
    const before = await textOf(page, 'Program text');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a.chr', mimeType: 'text/plain', buffer: Buffer.from(contents) });
    await page.getByText(message).waitFor();
    expect(await textOf(page, 'Program text')).toBe(before);
  });

  test('shares a long text, and refuses a longer one', async () => {
    const page = await visit('#union-find');
    const operations = (length) => `${'%\n'.repeat(length / 6)}find(3)`;
    await drop(page, 'long.txt', operations(999_000));
    await shows(page, 'find(3) = 3');
    await button(page, 'Copy link').click();
    await shows(await visit(await page.evaluate(() => location.hash)), 'find(3) = 3');
    await drop(page, 'longer.txt', `${operations(1_000_002)} find(4)`);
    await shows(page, 'find(4) = 4');
    await button(page, 'Copy link').click();
    await page.getByText('too long for a link').waitFor();
  });

  test('works, and warns, where nothing can be stored', async () => {
    const prepare = (page) =>
      page.addInitScript(() => {
        Storage.prototype.setItem = () => {
          throw new DOMException('full');
        };
      });
    const page = await visit('#unification', { prepare });
    await type(page, 'Left term', 'All');
    await page.getByText('a reload will lose it').waitFor();
    await page.getByRole('link', { name: 'Rules' }).click();
    await page.getByRole('link', { name: 'Unification' }).click();
    await shows(page, 'All = f(');
  });

  test('keeps the chosen theme, in the manual too', async () => {
    const page = await visit('#spanning-tree', { colorScheme: 'light' });
    await shows(page, '90,080');
    const background = () =>
      page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    const light = await background();
    await button(page, 'Use the dark theme').click();
    await eventually(background).not.toBe(light);
    await page.getByRole('link', { name: 'Manual' }).click();
    await page.getByRole('link', { name: 'Equiv manual' }).waitFor();
    await eventually(background).toBe('rgb(14, 17, 23)');
    await page.goBack();
    await page.reload();
    await button(page, 'Use the light theme').click();
    await eventually(background).toBe(light);
  });
});

describe('union-find', () => {
  test('steps back through a compression, and switches rules', async () => {
    const page = await visit('#union-find');
    await button(page, '7, under 0').waitFor();
    expect(await page.locator('.edge.old').count()).toBe(2);
    await button(page, 'Step back').click();
    await button(page, '7, under 6').waitFor();
    expect(await texts(page, '.rule-list [aria-current]')).toEqual([
      expect.stringMatching(/^compress/),
    ]);
    expect(await page.locator('.edge.loose').count()).toBe(3);
    await button(page, 'Play').click();
    await button(page, '7, under 0').waitFor();
    await radio(page, 'Naive').check();
    await button(page, '7, under 6').waitFor();
    await shows(page, 'find(7) = 0');
  });

  test('takes unions and finds from the pointer and the keyboard', async () => {
    const page = await visit('#union-find?v=1&operations=');
    await button(page, '3, a root').click();
    await button(page, '5, a root').press('Enter');
    await button(page, '5, under 3').dblclick();
    await shows(page, 'find(5) = 3');
    expect(await textOf(page, 'Unions and finds')).toBe('union(3, 5)\nfind(5)');
  });

  test('times three contenders at five sizes, and plots them', async () => {
    const page = await visit('#union-find');
    await button(page, 'Time it in this browser').click();
    await page.getByRole('rowheader', { name: '1,000,000' }).waitFor({ timeout: 100_000 });
    expect(
      (await texts(page, '.race-table td')).filter((cell) => Number.parseFloat(cell) > 0),
    ).toHaveLength(15);
    await page.locator('.race-plot').waitFor();
  });
});

describe('rules', () => {
  test('lights the rule of a firing, and shows the emitted code', async () => {
    const page = await visit('#rules');
    await radio(page, /transitive/).check();
    await eventually(() => texts(page, '.lit')).toEqual([expect.stringMatching(/^transitive/)]);
    await radio(page, 'JavaScript').check();
    expect(await textOf(page, 'Emitted module')).toContain('@equiv/chr/runtime');
    await page.getByRole('combobox', { name: 'Find a rule' }).selectOption('duplicate');
    await eventually(async () => (await texts(page, '.lit')).slice(0, 2)).toEqual([
      expect.stringMatching(/^duplicate/),
      expect.stringMatching(/\/\/ duplicate/),
    ]);
  });

  test('checks confluence, and lights the rules of a witness', async () => {
    const page = await visit('#rules');
    await button(page, 'Order matters').click();
    await radio(page, 'Confluence').check();
    await shows(page, 'Not confluent');
    await page.getByRole('button', { name: /^leave with itself/ }).click();
    await eventually(() => texts(page, '.lit')).toEqual([expect.stringMatching(/^leave/)]);
    await type(page, 'Program text', ':- chr_constraint a/0.\na <=> true.');
    await shows(page, 'Confluent, if it terminates');
  });

  test('ends a term that grows for ever with an error, and works on', async () => {
    const fields = { v: '1', program: 'grow(X) :- grow(s(X, [a, b, c])).', query: 'grow(z)' };
    const page = await visit(`#rules?${new URLSearchParams(fields)}`);
    await page.getByText('5 seconds have passed').waitFor();
    await button(page, 'Primes').click();
    await shows(page, 'prime(47)');
  });

  test('underlines errors and warnings in the program', async () => {
    const page = await visit('#rules');
    await type(
      page,
      'Program text',
      ':- chr_constraint leq/2.\nleq(X, Lonely) <=> X = 1.\nlek(X, X) <=> true.',
    );
    await eventually(() => texts(page, '.faulty')).toContainEqual(expect.stringContaining('lek'));
    await type(page, 'Program text', ':- chr_constraint leq/2.\nleq(X, Lonely) <=> X = 1.');
    await eventually(() => texts(page, '.doubted')).toEqual(['Lonely']);
  });

  test('keeps the trace of a program that was stopped', async () => {
    const page = await visit('#rules');
    await button(page, 'An endless loop').click();
    await shows(page, 'the first 500 shown');
    await shows(page, 'The query is running');
    await button(page, 'Stop').click();
    await shows(page, 'The query was stopped');
    await shows(page, '1 serve removes ping 2 return removes pong');
  });
});

describe('unification', () => {
  test('numbers the classes, and marks a clash and a type error', async () => {
    const page = await visit('#unification');
    await eventually(() => texts(page, '[data-class="4"] .term-label')).toEqual(['a', 'Y']);
    await button(page, 'A clash').click();
    await eventually(() => texts(page, '.term-node:has(.culprit) .term-label')).toEqual([
      'int',
      'bool',
    ]);
    expect(await texts(page, '.underlined')).toEqual(['int', 'bool']);
    await button(page, 'A type error').click();
    await shows(page, 'Type error: string is not a number');
    expect(await texts(page, '.underlined')).toEqual(expect.arrayContaining(['"Ada"', '+']));
    expect(await texts(page, '.underlined')).not.toContain('36');
    await button(page, 'Records and numbers').click();
    await shows(page, '(float, int)');
    await drop(page, 'cut.ml', 'let x = 1 +');
    await shows(page, 'Syntax error: expected an expression');
  });
});

describe('congruence', () => {
  test('lights the lines of a step, and those of a core', async () => {
    const page = await visit('#congruence');
    await page.getByRole('button', { name: 'congruence, lemma 1' }).focus();
    await eventually(() => texts(page, '.lit')).toEqual([
      'mother(ann) = eve.',
      'mother(bob) = mother(ann).',
    ]);
    await page.keyboard.press('Tab');
    await eventually(() => texts(page, '.lit')).toEqual(['home(eve) = york.']);
    expect(await texts(page, '.class-box')).toContain('home(ann)leeds');
    await radio(page, 'SMT-LIB').check();
    await shows(page, '(either left right goal)');
    expect(await texts(page, '.lit')).toHaveLength(4);
  });
});

describe('rewrite', () => {
  test('grows the drawing iteration by iteration, with the best term so far', async () => {
    const page = await visit('#rewrite');
    await shows(page, 'After 4 iterations: 8 nodes in 4 classes; saturated');
    await page.getByRole('slider').press('Home');
    await shows(page, 'a*2/2 has 5 symbols');
    expect(await texts(page, '.diagram .enode')).toEqual(['a', '2', '#1*#2', '#3/#2']);
    await button(page, 'Step forward').click();
    await eventually(() => page.locator('.diagram [data-fresh=true]').count()).toBe(4);
    await button(page, 'Play').click();
    await shows(page, 'a has 1 symbol');
  });
});
