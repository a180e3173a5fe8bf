import { literal } from '../../ui/text.js';
import type { Fields } from './examples.js';

const EXPLAINED = `import { parseTerm, type Term } from '@equiv/terms';
import { Unifier } from '@equiv/unify';

// The heart of examples/type-inference: each equation has a label, and a failure lists its causes.
const types = new Unifier<Term, string>();
types.unify(parseTerm('N'), parseTerm('int'), 'n + 1');
types.unify(parseTerm('Next'), parseTerm('N -> N'), 'let next n');
const call = types.unify(parseTerm('Next'), parseTerm('string -> Result'), 'next "one"');
if (!call.ok) console.log(call.labels);`;

/** Unifies the two terms, or shows how the type checker explains an error. */
export function snippet({ mode, left, right, trees }: Fields): string {
  if (mode === 'types') return EXPLAINED;
  const argument = (text: string, file: string): string =>
    text.length > 200 ? `readFileSync('${file}', 'utf8')` : literal(text);
  const files =
    Math.max(left.length, right.length) > 200 ? "import { readFileSync } from 'node:fs';\n" : '';
  return `${files}import { formatTerm, parseTerm } from '@equiv/terms';
import { unify } from '@equiv/unify';

const left = parseTerm(${argument(left, 'left.pl')});
const right = parseTerm(${argument(right, 'right.pl')});
const result = unify(left, right${trees === 'rational' ? ', { rational: true }' : ''});
if (result.ok) for (const [name, value] of result.bindings) console.log(name, '=', formatTerm(value));
else console.log(result.reason.kind);`;
}
