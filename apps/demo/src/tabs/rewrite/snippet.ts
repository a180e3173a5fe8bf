import { literal } from '../../ui/text.js';
import type { Fields } from './examples.js';

/** Rewrites the term by the rules, saved as a file. */
export function snippet({ term, goal }: Fields): string {
  const parse = (text: string): string => `egraph.add(parseTerm(${literal(text)}, { operators }))`;
  const ending = goal.trim()
    ? `const goal = ${parse(goal)};
saturate(egraph, rules, { goal: [root, goal] });`
    : `saturate(egraph, rules);
const goal = egraph.add(extract(egraph, root).term);`;
  return `import { readFileSync } from 'node:fs';
import { EGraph, explain, ${goal.trim() ? '' : 'extract, '}saturate } from '@equiv/egraph';
import { parseRules } from '@equiv/egraph/text';
import { formatTerm, OperatorTable, parseTerm } from '@equiv/terms';

const operators = new OperatorTable();
const rules = parseRules(readFileSync('rules.pl', 'utf8'), { operators });
const egraph = new EGraph({ explanations: true });
const root = ${parse(term)};
${ending}
for (const { term, rule } of explain(egraph, root, goal)?.steps ?? []) {
  console.log(\`= \${formatTerm(term, { operators })} by \${rule}\`);
}`;
}
