import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { formatLink, parseLink } from '../src/shell/link.js';
import { loadSaved, save } from '../src/shell/saved.js';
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

test('saved text of version 1 is read, and written the same', () => {
  const items = storage({ 'equiv/tab/union-find': fixture('saved-v1.json') });
  const { version: _, ...saved } = JSON.parse(fixture('saved-v1.json'));
  expect(loadSaved('union-find')).toEqual(saved);
  expect(save('other', saved)).toBe(true);
  expect(JSON.parse(items.get('equiv/tab/other'))).toEqual(JSON.parse(fixture('saved-v1.json')));
});

test.each(['{', 'null', '{"version":2,"input":{}}', '{"version":1,"input":{"query":7}}'])(
  'saved text %s is passed over',
  (stored) => {
    storage({ 'equiv/tab/rules': stored });
    expect(loadSaved('rules')).toBeUndefined();
  },
);

test('storage that refuses is reported', () => {
  vi.stubGlobal('localStorage', undefined);
  expect(save('rules', { input: {} })).toBe(false);
  expect(loadSaved('rules')).toBeUndefined();
});

test('text in a snippet stays text', () => {
  fc.assert(
    fc.property(text, (value) => new Function(`return ${literal(value)}`)() === value),
    { seed: 1, numRuns: 500 },
  );
});
