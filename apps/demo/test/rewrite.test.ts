import { expect, test } from 'vitest';
import { examples } from '../src/tabs/rewrite/examples.js';
import { rewrite } from '../src/tabs/rewrite/jobs.js';

const [{ input: shift }] = examples;
const texts = (frame, flag) =>
  frame.classes.flatMap(({ number, nodes }) =>
    nodes.filter((node) => node[flag]).map(({ text }) => `${number}: ${text}`),
  );

test('each frame marks its new nodes, and those of its best term', () => {
  const { frames, stop } = rewrite(shift);
  expect([stop, frames.map(({ best }) => best)]).toEqual([
    'saturated',
    ['a*2/2', 'a*2/2', 'a*1', 'a', 'a'],
  ]);
  expect(frames.map((frame) => texts(frame, 'fresh'))).toEqual([
    [],
    ['3: #1<<#5', '4: #1*#6', '5: 1', '6: #2/#2'],
    [],
    [],
    [],
  ]);
  expect(texts(frames[2], 'best')).toEqual(['1: a', '4: #1*#5', '5: 1']);
  expect(frames[3].classes.filter(({ root }) => root)).toMatchObject([{ number: 1 }]);
  expect(frames[3].chain.steps.map(({ rule }) => rule)).toEqual(['move', 'cancel', 'unit']);
});

test.each([
  ['A derivative', { best: 'sin(x)+x*cos(x)', equal: true }],
  ['Logic', { best: 'p' }],
  ['A proof in a group', { best: 'a*c', equal: true }],
  ['Every sum', { nodeCount: 185, drawing: undefined }],
])('%s ends as it should', (name, ending) => {
  const { frames } = rewrite(examples.find((example) => example.name === name).input);
  const last = frames.at(-1);
  expect({ ...last, best: last.chain.steps.at(-1)?.term }).toMatchObject(ending);
});

test('rules that grow for ever are stopped', () => {
  const rules = 'n(X) => n(l(X)).  n(X) => n(r(X)).';
  expect(rewrite({ rules, term: 'n(z)', goal: '' }).stop).toMatch(/nodes|iterations/);
});

test.each(['rules', 'term', 'goal'])('a fault in the %s names its field', (field) => {
  expect(() => rewrite({ ...shift, [field]: 'f(' })).toThrow(expect.objectContaining({ field }));
});
