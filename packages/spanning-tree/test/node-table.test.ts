import { expect, test } from 'vitest';
import { BATCH, NodeTable } from '../src/input/node-table.js';

test('every key is found, though some are long, share a hash or find no slot', () => {
  // So many scattered keys hold a few pairs with one hash, and nearly fill half of the slots.
  const scattered = Array.from({ length: 262_000 }, (_, i) =>
    (Math.imul(i, 0x9e3779b1) >>> 0).toString(36),
  );
  const nodes = ['', '__proto__', 'constructor', 'a rather long key', '\u0001', ...scattered];
  const table = new NodeTable(nodes);
  const wrong = [];
  for (let first = 0; first < nodes.length; first += BATCH) {
    const keys = nodes.slice(first, first + BATCH);
    const indexes = table.findAll(keys, keys.length);
    wrong.push(...keys.filter((_, i) => indexes[i] !== first + i));
  }
  expect(wrong).toEqual([]);
});
