import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { renderManual } from '../manual.js';
import { tabFor } from '../src/shell/route.js';
import { TABS } from '../src/shell/tabs.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const leq = readFileSync(`${root}/examples/chr/leq.chr`, 'utf8');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['union-find', 'calls.txt', '% two\r\nunion(9, 3)\r\nfind(3)'],
  ['rules', 'leq.chr', leq],
  ['rules', 'leq.pl', leq],
  ['rules', 'leq.txt', utf16(leq)],
  ['rules', 'gcd.pl', 'gcd(0) <=> true.\ngcd(N) \\ gcd(M) <=> N =< M | L is M - N, gcd(L).'],
  ['rules', 'min.pl', 'min(N), % two\n  min(M)\n  <=> min(N).'],
  ['rules', 'zero.pl', 'zero @ gcd(0) <=> true.'],
  ['rules', 'old.pl', ':- constraints a/0, b/0.\na <=> b.'],
  ['rules', 'spaced.pl', '  :- use_module( library(chr) ).\na <=> b.'],
  ['rewrite', 'both.pl', 'f(X, g(Y, Z)) <=> g(f(X, Y), Z).\nX /\\ Y <=> Y /\\ X.'],
  ['rules', 'family.pl', 'parent(a, b).\nancestor(X, Y) :- parent(X, Y), X \\= Y.'],
  ['spanning-tree', 'reactions.csv', 'from,to,equation\na,b,a <=> b'],
  ['spanning-tree', 'ROADS.CSV', 'a = b.'],
  ['spanning-tree', 'edges.txt', '# from to\n1 2\n2 3\n3 4'],
  ['spanning-tree', 'out.moreno', '% sym weighted\n1\t2\t0.5\n2\t3\t1\n1\t3\t2'],
  ['spanning-tree', 'edges.txt.gz', gzipSync('1 2')],
  ['spanning-tree', 'graph.xml', '<?xml version="1.0"?>\n<graphml/>'],
  ['unification', 'terms.pl', 'p(X, 2)\np(1, Y)\n'],
  ['unification', 'id.ml', 'let id x = x in id'],
  ['congruence', 'facts.pl', 'a = b.\n?- f(a) = f(b).'],
  ['congruence', 'facts.txt', 'f(a) = b.  % given\nb \\= c.'],
  ['congruence', 'p.smt2', ''],
  ['congruence', 'script', '; (=> p q)\n(set-logic QF_UF)\n(assert (=> p q))'],
  ['rewrite', 'rules.pl', ':- op(500, yfx, or).\nswap @ X or Y => Y or X.'],
  ['rewrite', 'rules.txt', 'X + (Y + Z) <=> (X + Y) + Z.'],
])('the tab %s reads %s, wherever it is dropped', async (id, name, contents) => {
  const file = new File([contents], name);
  for (const tab of TABS) expect((await tabFor(file, TABS, tab)).id, `from ${tab.id}`).toBe(id);
});

test('a file that no tab claims stays where it is dropped', async () => {
  for (const tab of TABS) expect(await tabFor(new File(['%'], 'notes'), TABS, tab)).toBe(tab);
});

test("the manual has each tab's page, and all that its pages link to", () => {
  const files = renderManual(root);
  for (const { manual } of TABS) expect(files.get(manual.replace(/md$/, 'html'))).toContain('<h1');
  const targets = [...files]
    .filter(([address]) => address.endsWith('.html'))
    .flatMap(([address, html]) =>
      [...html.split('<main>')[1].matchAll(/<(?:a href|img src)="(?!\w+:|#)([^"#]+)/g)].map(
        ([, href]) => new URL(href, `file:///${address}`).pathname.slice(1),
      ),
    );
  expect(targets).toContain('examples/algebra/src/rules.ts.txt');
  expect(targets.filter((target) => !files.has(target))).toEqual([]);
});
