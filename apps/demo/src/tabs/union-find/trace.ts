import type { load } from '@equiv/chr';
import type { Span, Term } from '@equiv/terms';
import { ALGORITHMS, type Algorithm, algorithmName } from './algorithms.js';
import type { Fields } from './examples.js';
import { elementCount, readOperations } from './operations.js';

/** The forest that a store describes. */
export interface Forest {
  /** Each element's parent; a root is its own. */
  readonly parents: readonly number[];
  /** The rank or size of each root. */
  readonly measures: readonly (number | undefined)[];
  /** Elements whose link a rule has removed and has yet to put back. They keep their old parent. */
  readonly loose: readonly number[];
}

/** One firing, and the forest after it. */
export interface Step {
  readonly operation: { readonly text: string; readonly span: Span };
  readonly rule: string;
  /** The constraints that the rule's heads matched. */
  readonly heads: string;
  /** The elements that the rule was applied to. */
  readonly visited: readonly number[];
  readonly forest: Forest;
  /** The answer, at the last firing of a find. */
  readonly found?: number | undefined;
}

/** A run of operations, firing by firing. */
export interface Trace {
  readonly measure: string | undefined;
  readonly start: Forest;
  readonly steps: readonly Step[];
}

/** The name of a constraint, and its arguments that are integers. */
function parts(term: Term): [name: string, ...integers: number[]] {
  if (term.kind !== 'compound') return [''];
  return [
    term.name,
    ...term.args.flatMap((arg) => (arg.kind === 'integer' ? Number(arg.value) : [])),
  ];
}

function readForest(
  algorithm: Algorithm,
  store: readonly Term[],
  before: readonly number[],
): Forest {
  const parents = [...before];
  const measures: (number | undefined)[] = [];
  const loose = new Set(before.keys());
  for (const [name, x, value] of store.map(parts)) {
    if (name === algorithm.parent) parents[x] = value;
    else if (name === algorithm.root) [parents[x], measures[x]] = [x, value];
    else continue;
    loose.delete(x);
  }
  return { parents, measures, loose: [...loose] };
}

/** Runs the operations on a solver for the algorithm's rules, and records every firing. */
export function traceWith(
  createSolver: ReturnType<typeof load>['createSolver'],
  fields: Fields,
): Trace {
  const algorithm = ALGORITHMS[algorithmName(fields.algorithm)];
  const operations = readOperations(fields.operations);
  const firings: { rule: string; heads: Term[]; store: Term[] }[] = [];
  const solver = createSolver({
    onFire: ({ rule, kept, removed }) =>
      firings.push({ rule, heads: [...kept, ...removed], store: solver.$snapshot() }),
  });
  for (let x = 0; x < elementCount(operations); x++) solver.make(x);

  const start = readForest(algorithm, solver.$snapshot(), []);
  const steps: Step[] = [];
  let forest = start;
  for (const { name, elements, span } of operations) {
    firings.length = 0;
    const args = elements.join(', ');
    const result = solver[name](...elements);
    const root = name === 'find' ? (result as number) : undefined;
    firings.forEach(({ rule, heads }, index) => {
      // The store after one firing is the store that the next one saw.
      const next = firings.at(index + 1);
      forest = readForest(algorithm, next?.store ?? solver.$snapshot(), forest.parents);
      steps.push({
        operation: { text: `${name}(${args})`, span },
        rule,
        heads: heads.map((head) => solver.$format(head).replace(/\b_\w+/g, '_')).join(', '),
        visited: heads
          .map(parts)
          .flatMap(([head, ...ints]) =>
            head === algorithm.parent || head === algorithm.root ? [] : ints,
          ),
        forest,
        found: next ? undefined : root,
      });
    });
  }
  return { measure: algorithm.measure, start, steps };
}
