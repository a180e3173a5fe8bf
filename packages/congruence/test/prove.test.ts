import { parseTerm } from '@equiv/terms';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProof, prove, statementsBehind } from '../src/index.js';
import { naiveEqual, show, terms } from './naive.js';

test('goals agree with a naive closure, and each link follows from the lines behind it', () => {
  const claims = fc.record({ left: terms, right: terms });
  const write = ({ left, right }) => `${show(left)} = ${show(right)}.`;
  const property = fc.property(fc.array(claims, { minLength: 3 }), claims, (facts, claim) => {
    const { statements, goals } = prove([...facts.map(write), `?- ${write(claim)}`].join('\n'));
    const [{ holds, lines, chains, proof }] = goals;
    expect(holds).toBe(naiveEqual(facts, claim.left, claim.right));
    if (!holds) return;
    const cited = statements.filter(({ line }) => lines.includes(line));
    expect(checkProof(proof, cited, claim)).toEqual({ ok: true });
    const [{ from, links }] = chains;
    expect([from, links.at(-1)?.to ?? from].map(show)).toEqual([claim.left, claim.right].map(show));
    for (const chain of chains) {
      for (const [i, link] of chain.links.entries()) {
        const before = chain.links[i - 1]?.to ?? chain.from;
        expect(naiveEqual(statementsBehind(chains, link), before, link.to)).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});

test('a goal sees facts after it, and lines may end in any way', () => {
  const [goal] = prove('?- a = c.\r\n% note\ra =\n b.\n\nb = c.').goals;
  expect(goal).toMatchObject({ holds: true, lines: [3, 6], statement: { line: 1 } });
});

test('a disequality is proved by contradiction, and the supposition is then dropped', () => {
  const { goals, contradiction } = prove('f(a) \\= f(b).\n?- a \\= b.\n?- a \\= c.\n?- a = b.');
  expect(goals.map(({ holds }) => holds)).toEqual([true, false, false]);
  expect(goals[0]).toMatchObject({ equal: false, lines: [1], contradicts: { line: 1 } });
  expect(contradiction).toBeUndefined();
});

test('contradictory facts are reported with a proof', () => {
  const { contradiction, statements } = prove('a = b.\nx = y.\nf(b) \\= f(a).');
  expect(contradiction.lines).toEqual([1, 3]);
  expect(contradiction.chains[0].from).toEqual(parseTerm('f(b)'));
  expect(checkProof(contradiction.proof, [statements[0]], statements[2]).ok).toBe(true);
});

test('with a contradiction every goal follows, by a proof of its own if it has one', () => {
  const facts = 'a = b.\na \\= b.\nf(p) \\= f(q).\n';
  const asked = ['c = d', 'a \\= c', 'b \\= b', 'f(a) = f(b)', 'p \\= q', 'b \\= a'];
  const { goals, contradiction } = prove(facts + asked.map((goal) => `?- ${goal}.`).join('\n'));
  expect(goals.map(({ holds, vacuous, equal, lines }) => [holds, vacuous, equal, lines])).toEqual([
    [true, true, false, [1, 2]],
    [true, true, false, [1, 2]],
    [true, true, true, [1, 2]],
    [true, false, true, [1]],
    [true, false, false, [3]],
    [true, true, true, [1, 2]],
  ]);
  expect(goals[0]).toMatchObject(contradiction);
});

test.each([
  ['a = b.\nf(X) = a.', 2, 3, 'X is a variable'],
  ['a = b.\n ?- likes(a).', 2, 5, 'expected `left = right`'],
  ['a = b, b = c.', 1, 1, 'expected `left = right`'],
])('refuses %j', (text, line, column, reason) => {
  expect(() => prove(text)).toThrow(
    expect.objectContaining({ line, column, reason: expect.stringContaining(reason) }),
  );
});
