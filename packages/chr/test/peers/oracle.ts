import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { atom, compound, formatTerm, list, string, TermReader } from '@equiv/terms';
import { describeOutcome } from '../general/outcome.js';

const ORACLE = fileURLToPath(new URL('fixtures/oracle.pl', import.meta.url));

function itemsOf(term) {
  const items = [];
  for (let cell = term; cell.kind === 'compound'; cell = cell.args[1]) items.push(cell.args[0]);
  return items;
}

/** For each `{ text, goals }`, what SWI-Prolog makes of each goal. */
export function swiplOutcomes(cases) {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-'));
  try {
    const input = cases.map(({ text, goals }, i) => {
      const file = join(folder, `${i}.pl`);
      writeFileSync(file, text);
      return `${formatTerm(compound('case', [atom(file), list(goals.map(string))]))}.\n`;
    });
    const options = { input: input.join(''), encoding: 'utf8', maxBuffer: 2 ** 28 };
    const { error, status, stdout, stderr } = spawnSync('swipl', [ORACLE], options);
    if (error) throw error;
    const reader = new TermReader(stdout);
    return cases.map(({ goals }) =>
      goals.map((goal) => {
        const report = reader.read();
        if (!report)
          throw new Error(`swipl ended with ${status} before ${goal}:\n${stderr.slice(-2000)}`);
        const [result, bindings, store, output] = report.args;
        return describeOutcome(result, itemsOf(bindings), itemsOf(store), output.value);
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
