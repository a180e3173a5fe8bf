import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compile } from '../../src/index.js';

const RULES = `:- chr_constraint go(+int), both(+int), other(+int).
:- chr_function([first(+int), second(+int, -int)]).

go(0) <=> true.
go(N) <=> first(N) | true.
${'\n'.repeat(40)}both(A), other(B) <=>
  second(A, C), go(C), go(B).`;

/** The source lines of the lines of code that match. */
function linesOf({ code, map }, pattern) {
  const lookUp = new SourceMap(map);
  const found = code.split('\n').flatMap((text, i) => {
    const { originalSource, originalLine } = lookUp.findEntry(i, text.length);
    return pattern.test(text) ? `${originalSource}:${originalLine + 1}` : [];
  });
  return [...new Set(found)];
}

test('a stack trace leads to the line of the rule', () => {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { code, map } = compile(RULES, { filename: 'rules.chr', emitter: 'direct' });
  const use = `const stop = () => { throw new Error(); };
    const s = createSolver({ functions: { first: stop, second: (n) => n } });
    s.both(1);
    s.other(2);`;
  writeFileSync(join(folder, 'rules.mjs'), `${code}${use}\n//# sourceMappingURL=rules.map`);
  writeFileSync(join(folder, 'rules.map'), JSON.stringify(map));
  const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', 'rules.mjs'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stderr.match(/rules\.chr:\d+/g)).toEqual(['rules.chr:5', 'rules.chr:46']);
});

test('a general module maps its rules, shared bodies and the clauses of other files', () => {
  const compiled = compile(`${RULES}\n:- ensure_loaded(more).`, {
    filename: 'rules.chr',
    emitter: 'general',
    readFile: (path) => (path === 'more.pl' ? '\n\nhelp(X) :- second(X, _), go(X).' : undefined),
  });
  expect(linesOf(compiled, /first\$\w+\(d/)).toEqual(['rules.chr:5']);
  expect(linesOf(compiled, /second\$\w+\(d/).sort()).toEqual(['more.pl:3', 'rules.chr:46']);
  expect(linesOf(compiled, /^(import|export)/)).toEqual(['undefined:NaN']);
});
