import { literal } from '../../ui/text.js';
import type { Fields } from './examples.js';

/** Runs the query on the program, saved as a file. */
export function snippet({ query }: Fields): string {
  return `import { readFileSync } from 'node:fs';
import { load } from '@equiv/chr';

const solver = load(readFileSync('program.chr', 'utf8')).createSolver();
const bindings = solver.$query(${literal(query)});
console.log(bindings, solver.$snapshot().map((constraint) => solver.$format(constraint)));`;
}
