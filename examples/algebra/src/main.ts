import { formatTerm, parseTerm } from '@equiv/terms';
import { simplify } from './index.js';

const [text = 'd(x^3 + 2*x, x)', flag] = process.argv.slice(2);
const { best, why } = simplify(parseTerm(text));
if (flag === '--explain') {
  const { start, steps } = why();
  console.log(`  ${formatTerm(start)}`);
  for (const { term, rule } of steps) console.log(`= ${formatTerm(term).padEnd(30)}  by ${rule}`);
} else {
  console.log(formatTerm(best));
}
