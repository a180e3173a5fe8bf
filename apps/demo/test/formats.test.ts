import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { formatLink, parseLink } from '../src/shell/link.js';
import { draftsAtRisk, loadDrafts, loadShown, saveDraft, saveShown } from '../src/shell/saved.js';
import { literal } from '../src/ui/text.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();
const text = fc.string({
  unit: fc.oneof(fc.string({ unit: 'binary', maxLength: 1 }), fc.constantFrom(...'#?&=+% \n\\\'"')),
});

function storage(entries) {
  const items = new Map(Object.entries(entries));
  vi.stubGlobal('localStorage', {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    key: (index) => [...items.keys()][index],
    get length() {
      return items.size;
    },
  });
  return items;
}
afterEach(() => vi.unstubAllGlobals());

test('a link of version 1 is read, and written the same', () => {
  const input = { mode: 'terms', left: "f(X, 'a & b')", right: 'f(é,\nY)', trees: 'rational' };
  expect(parseLink(fixture('link-v1.txt'))).toEqual({ tab: 'unification', input });
  expect(formatLink('unification', input)).toBe(fixture('link-v1.txt'));
});

test('any text comes back from an address', () => {
  const roundTrip = (program, query) => {
    const { hash } = new URL(formatLink('rules', { program, query }), 'http://localhost/');
    expect(parseLink(hash)).toEqual({ tab: 'rules', input: { program, query } });
  };
  fc.assert(fc.property(text, text, roundTrip), { seed: 1 });
});

test.each(['#rules?v=2&query=a', '#rules?query=a'])(
  '%s keeps its tab and loses its input',
  (link) => {
    expect(parseLink(link)).toEqual({ tab: 'rules', fault: expect.stringContaining('format 1') });
  },
);

test('saved text of version 1 is read, and its own part becomes one draft', () => {
  const items = storage({ 'equiv/tab/union-find': fixture('saved-v1.json') });
  const { input, own } = JSON.parse(fixture('saved-v1.json'));
  expect(loadShown('union-find')).toEqual(input);
  for (let i = 0; i < 2; i++) saveShown('union-find', input);
  expect(loadDrafts('union-find')).toMatchObject([{ input: own }]);
  expect(JSON.parse(items.get('equiv/tab/union-find'))).toEqual({ version: 1, input });
});

test('a draft of version 1 is read, and written the same', () => {
  const key = 'equiv/draft/rules/a';
  const items = storage({ [key]: fixture('draft-v1.json'), 'equiv/draft/rules/b': '{' });
  const { version: _, ...stored } = JSON.parse(fixture('draft-v1.json'));
  const drafts = loadDrafts('rules');
  expect(drafts).toEqual([{ key, ...stored }]);
  saveDraft('rules', stored.input, stored.origin, drafts[0]);
  expect(JSON.parse(items.get(key))).toEqual({ version: 1, ...stored, time: expect.any(Number) });
});

test.each(['{', 'null', '{"version":2,"input":{}}', '{"version":1,"input":{"query":7}}'])(
  'saved text %s is passed over',
  (stored) => {
    storage({ 'equiv/tab/rules': stored });
    expect(loadShown('rules')).toBeUndefined();
  },
);

test('a draft that storage refuses is kept in memory, and reported', () => {
  vi.stubGlobal('localStorage', undefined);
  expect(draftsAtRisk()).toBe(false);
  expect(saveDraft('other', { query: 'go' }, '')).toBe(false);
  expect([draftsAtRisk(), loadDrafts('other')[0].input]).toEqual([true, { query: 'go' }]);
});

test('text in a snippet stays text', () => {
  fc.assert(
    fc.property(text, (value) => new Function(`return ${literal(value)}`)() === value),
    { seed: 1, numRuns: 500 },
  );
});
