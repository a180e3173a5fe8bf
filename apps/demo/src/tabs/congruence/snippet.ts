import type { Fields } from './examples.js';

const PROVE = `import { readFileSync } from 'node:fs';
import { prove } from '@equiv/congruence';

const { goals, contradiction } = prove(readFileSync('problem.txt', 'utf8'));
for (const { holds, lines } of goals) console.log(holds ? \`follows from lines \${lines}\` : 'does not follow');
if (contradiction) console.log(\`lines \${contradiction.lines} contradict each other\`);`;

const SMT = `import { readFileSync } from 'node:fs';
import { runScript } from '@equiv/smt';

// Add (get-model) or (get-unsat-core) to the script for the reason behind its answer.
const responses = runScript(readFileSync('script.smt2', 'utf8'), { options: { 'produce-unsat-cores': true } });
for (const { text } of responses) console.log(text);`;

/** Solves the problem or the script, saved as a file. */
export function snippet({ mode }: Fields): string {
  return mode === 'smt' ? SMT : PROVE;
}
