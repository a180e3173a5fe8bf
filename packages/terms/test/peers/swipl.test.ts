import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTerm, OperatorTable, parseTerm, TermSyntaxError } from '../../src/index.js';
import { definitions, operators, term, tokenSoup } from '../arbitraries.js';

const script = fileURLToPath(new URL('fixtures/echo.pl', import.meta.url));

/** Has SWI-Prolog read each text and write it with each option list; null for a syntax error. */
function echo(texts, styles) {
  const output = execFileSync('swipl', ['-g', 'main', '-t', 'halt', script], {
    input: JSON.stringify({ definitions, styles, texts }),
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.toString());
}

function differences(texts, theirs, ours) {
  return texts
    .flatMap((text, i) =>
      ours(text, i).map((written, style) => [text, theirs[i]?.[style] ?? null, written]),
    )
    .filter(([, expected, written]) => expected !== written)
    .sort(([a], [b]) => a.length - b.length)
    .slice(0, 10)
    .map((row) => row.join('    '));
}

test('terms are written as SWI-Prolog writes them', () => {
  const styles = {
    '[quoted(true)]': {},
    '[quoted(true), ignore_ops(true)]': { ignoreOps: true },
    '[quoted(true), spacing(next_argument), priority(699)]': {
      spacing: 'next_argument',
      priority: 699,
    },
    '[quoted(true), character_escapes_unicode(false)]': { unicodeEscapes: false },
    '[]': { quoted: false },
  };
  const terms = fc.sample(term, { seed: 1, numRuns: 5000 });
  const texts = terms.map((each) => formatTerm(each, { ignoreOps: true }));
  const ours = (_, i) =>
    Object.values(styles).map((style) => formatTerm(terms[i], { operators, ...style }));
  expect(differences(texts, echo(texts, Object.keys(styles)), ours)).toEqual([]);
});

test('the same texts are terms, and the same terms, as in SWI-Prolog', () => {
  // Left out: quasi-quotations, the dot of dicts, `[](a)`, and `- | a`, which only we accept.
  const texts = fc
    .sample(tokenSoup, { seed: 2, numRuns: 40_000 })
    .filter((s) => !/\|\||\[ ?\]\(|(\w|\d )2\.5|([-+?$\\]|not) ?\|/.test(s));
  const theirs = echo(texts, ['[quoted(true), ignore_ops(true)]']);
  const ours = (text) => {
    try {
      return [formatTerm(parseTerm(text, { operators }), { ignoreOps: true })];
    } catch (error) {
      if (error instanceof TermSyntaxError) return [null];
      throw error;
    }
  };
  expect(theirs.filter(Boolean).length).toBeGreaterThan(5000);
  expect(differences(texts, theirs, ours)).toEqual([]);
});

test("a new table holds SWI-Prolog's operators, but for the dot of dicts", () => {
  const goal = "forall((current_op(P,T,N), N \\== '.'), format('~w ~w ~w~n', [P,T,N]))";
  const rows = execFileSync('swipl', ['-g', goal, '-t', 'halt']).toString().trim().split('\n');
  const table = new OperatorTable();
  expect(rows.length).toBeGreaterThan(50);
  for (const [priority, type, name] of rows.map((row) => row.split(' '))) {
    const found = type.length === 3 ? table.infix(name) : table.prefix(name);
    expect(found, name).toEqual({ priority: Number(priority), type });
  }
});
