import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { atom, compound, formatTerm, OperatorTable, parseTerm } from '@equiv/terms';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import {
  EGraph,
  explain,
  extract,
  extractDag,
  extractSerialized,
  saturate,
  search,
  serialize,
} from '../src/index.js';
import { parseRules, rule } from '../src/text/index.js';

test('reads named and unnamed rules, with no positions left in them', () => {
  expect(parseRules("% sums\n'a b' @ X + 0 <=> X.\nf(_,\n  Y) => Y.")).toEqual([
    { name: 'a b', left: parseTerm('X+0'), right: parseTerm('X'), bothWays: true },
    { name: 'f(_, Y) => Y', left: parseTerm('f(_,Y)'), right: parseTerm('Y'), bothWays: false },
  ]);
});

test('operators that the rules declare reach the given table, unless the text is refused', () => {
  const operators = new OperatorTable();
  expect(() => parseRules(':- op(500, yfx, or).\nx.', { operators })).toThrow(/expected a rule/);
  expect(operators.infix('or')).toBeUndefined();
  const [{ left }] = parseRules(':- op(500, yfx, [or, and]).\nX or X and y => X.', { operators });
  expect(formatTerm(left, { operators })).toBe('X or X and y');
  expect(operators.infix('@')).toBeUndefined();
});

test.each([
  ['a => b.\nf(X) => g(X, Other).', /variable Other is only on the right/, 2, 14],
  ['f(X, Y) <=> X.', /variable Y is only on the left/, 1, 6],
  ['f(_) => g(_).', /variable _ is only on the right/, 1, 11],
  ['name @ a = b.', /expected a rule/, 1, 8],
  ['f(X) => X > 0 | X.', /guard/, 1, 9],
  ['big(X), red(X) => ripe(X).', /one pattern, not several/, 1, 1],
  ['n @ (a(X), b(X) <=> c(X)).', /one pattern, not several/, 1, 6],
  ['(a), (b) => c.', /one pattern, not several/, 1, 1],
  ['a => b, c.', /one pattern, not several/, 1, 6],
  ['f(X) | X > 0 => X.', /guard/, 1, 1],
  ['Name @ a => b.', /name of a rule/, 1, 1],
  [':- use_module(x).', /only directive/, 1, 4],
  [':- op(5000, xfx, a).', /priority/, 1, 4],
  ['a => b', /full stop/, 1, 7],
])('refuses %j', (text, reason, line, column) => {
  expect(() => parseRules(text)).toThrow(
    expect.objectContaining({ reason: expect.stringMatching(reason), line, column }),
  );
});

test('a comma in brackets is a symbol', () => {
  const both = { left: parseTerm('A, true'), right: parseTerm('true, A') };
  expect(parseRules("( A, true ) => ','(true, A).")).toMatchObject([both]);
  expect(rule('swap', '(A, true)', '(true, A)')).toMatchObject(both);
  expect(() => rule('ripe', 'big(X), red(X)', 'ripe(X)')).toThrow(/one pattern/);
});

test('a variable in a term is a constant, unless it is bound', () => {
  const egraph = new EGraph();
  const id = egraph.add(parseTerm("f(X, 'X', X)"));
  expect(egraph.nodeCount).toBe(3);
  const x = egraph.lookup(parseTerm('X'));
  expect(egraph.lookup(parseTerm("f(Y, 'X', Y)"), { Y: x })).toBe(id);
  expect(egraph.lookup(parseTerm("f(Y, 'X', Y)"))).toBeUndefined();
  const [match] = search(egraph, parseTerm('f(__proto__, _, __proto__)'));
  expect([match.id, Object.entries(match.bindings)]).toEqual([id, [['__proto__', x]]]);
});

test('shared subterms are visited once', () => {
  let term = atom('a');
  for (let i = 0; i < 200; i++) term = compound('f', [term, term]);
  const egraph = new EGraph();
  const id = egraph.add(term);
  expect(extract(egraph, id).cost).toBe(2 ** 201 - 1);
  expect(extractDag(egraph, [id]).cost).toBe(201);
});

const cyclic = compound('f', [atom('b')]);
cyclic.args.push(cyclic);
const good = rule('good', 'a', 'b');

test.each([
  [(g) => g.add('a+b'), /add: .*parseTerm/],
  [(g) => g.add(compound('f', [atom('b'), {}])), /add: .*adapter/],
  [(g) => g.add(cyclic), /contains itself/],
  [(g) => g.add(parseTerm('f(X)'), { X: 9 }), /9 is no id/],
  [(g) => g.merge(0, atom('a')), /merge: expected an id/],
  [(g) => g.prune(0, 'leaves'), /keep must be a function/],
  [(g) => serialize(g, [0], { cost: () => Number.NaN }), /must give a number, not NaN/],
  [(g) => g.fact(0), /without an analysis/],
  [(g) => g.rollback(new EGraph().checkpoint()), /mark is closed/],
  [(g) => explain(g, 0, 0), /explanations: true/],
  [(g) => extract(g, 0, () => 1), /\{ cost: function \}/],
  [(g) => extractDag(g, 0), /array of ids/],
  [() => extract(atom('a'), 0), /expected an EGraph/],
  [(g) => saturate(g, 'a => b.'), /parseRules/],
  [(g) => saturate(g, [good, rule('bad', 'f(X)', 'Y')]), /rule bad: the variable Y/],
  [(g) => saturate(g, [good, { left: atom('a') }]), /rule 2: expected/],
  [(g) => saturate(g, [{ ...good, right: () => atom('a'), bothWays: true }]), /both ways/],
  [(g) => saturate(g, [good], { nodes: -1 }), /nodes must be/],
  [(g) => saturate(g, [good], { timeout: Number.NaN }), /timeout must be/],
  [(g) => saturate(g, [good], { scheduler: 'fair' }), /simple or backoff/],
  [(g) => saturate(g, [good], { goal: atom('b') }), /pair of ids/],
  [(g) => saturate(g, [good], { goal: () => g.checkpoint() }), /while saturating/],
  [(g) => saturate(g, [good], { nodeLimit: 5 }), /did you mean nodes/],
  [(g) => saturate(g, [good], { iteration: 5 }), /did you mean iterations/],
  [(g) => saturate(g, [good], { scheduler: { matchlimit: 5 } }), /did you mean matchLimit/],
  [(g) => saturate(g, [{ ...good, condition: () => false }]), /did you mean when/],
  [() => new EGraph({ explain: true }), /did you mean explanations/],
  [() => new EGraph({ analysis: { make() {} } }), /make\(\) and merge\(\)/],
  [(g) => extract(g, 0, { costs: () => 1 }), /did you mean cost/],
  [(g) => serialize(g, [0], { labels: String }), /did you mean label/],
  [() => extractSerialized({ nodes: {} }, { root: 'a' }), /did you mean roots/],
  [() => parseRules('', { ops: new OperatorTable() }), /did you mean operators/],
])('refuses misuse %#, and changes nothing', (misuse, message) => {
  const egraph = new EGraph();
  egraph.add(atom('a'));
  expect(() => misuse(egraph)).toThrow(message);
  expect(egraph.nodeCount).toBe(1);
});

test('the main entry point bundles, with its dependencies, to at most 20 kB gzipped', async () => {
  const input = fileURLToPath(new URL('../dist/index.js', import.meta.url));
  const { output } = await build({ input, write: false, output: { minify: true } });
  expect(output[0].imports).toEqual([]);
  expect(gzipSync(output[0].code).length).toBeLessThanOrEqual(20_000);
});
