import { ALGORITHMS, algorithmName } from './algorithms.js';
import type { Fields } from './examples.js';
import { elementCount, type Operation, readOperations } from './operations.js';

/** The operations as calls of the class that is compiled from the chosen rules. */
export function snippet(fields: Fields): string {
  const { className, module } = ALGORITHMS[algorithmName(fields.algorithm)];
  let operations: Operation[] = [];
  try {
    operations = readOperations(fields.operations);
  } catch {
    // The view shows the fault.
  }
  // Operations share a line here where they share one in the text.
  const calls = operations.map(({ name, elements, span }, index) => {
    const gap = fields.operations.slice(operations[index - 1]?.span.end ?? 0, span.start);
    const call = `sets.${name}(${elements.join(', ')})`;
    return `${index === 0 || gap.includes('\n') ? '\n' : ' '}${name === 'find' ? `console.log(${call})` : call};`;
  });
  return `import { ${className} } from '${module}';

const sets = new ${className}(${elementCount(operations)});${calls.join('')}
console.log(sets.sets());`;
}
