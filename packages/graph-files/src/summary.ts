import { nestedOf, scalarsOf } from './attributes.js';
import { counted, GraphFileError, quote, quoteAll } from './error.js';
import type { GraphSummary } from './graph.js';
import { lookAlikeNote } from './look-alikes.js';
import { fold } from './names.js';
import { type KeyedNames, nameOf, SIDES } from './node-names.js';
import { isTable, type ReadOptions } from './options.js';
import { listed, type Part } from './part.js';
import { judgeTop } from './table/declared-size.js';

/** The share of loops from which a graph is unlikely to be the one that was meant. */
const MOSTLY_LOOPS = 0.8;
/** What programs write for "no value". `Nan` and `Na` are names. */
const NO_VALUE = /^(NA|N\/A|n\/a|#N\/A|<NA>|NaN|nan|NULL|null|None|none|nil|\\N|[-?.])$/;

/** Holds one whole file to what it and the options promise. */
export function closeFile(file: Part, options: ReadOptions): Part {
  const { counts, weightName, candidates } = file;
  const { weight, minWeight, maxWeight } = options;
  const valid = counts.edges + counts.outside;
  const choices = candidates.length > 0 ? `one of these: ${quoteAll(candidates)}` : 'them';
  const named = weight !== undefined && weight !== null && fold(String(weight)) !== 'weight';
  if (named && valid > 0 && counts.missing === valid) {
    throw new GraphFileError(`no edge has a value for ${quote(weight)}, which \`weight\` names`);
  }
  if ((minWeight ?? maxWeight) !== undefined && weightName === undefined && valid > 0) {
    const bound = minWeight === undefined ? 'maxWeight' : 'minWeight';
    throw new GraphFileError(
      `\`${bound}\` needs weights, and none were found; \`weight\` can choose ${choices}`,
    );
  }
  const notes = [...file.notes, ...judgeTop(file)];
  if (listed(counts) === 0) notes.push('the file lists no edges');
  if (weightName === undefined && weight !== null && candidates.length > 0) {
    notes.push(`nothing is named weight, so every edge weighs 1; \`weight\` can choose ${choices}`);
  }
  return { ...file, notes };
}

/** Describes a whole graph, with what its counts and names give away. */
export function summarize(graph: Part, options: ReadOptions): GraphSummary {
  const { format, nodes, attributes, counts, weightName: name, candidates, columns } = graph;
  const checked = (caller: string, node: number): number => {
    if (Number.isInteger(node) && node >= 0 && node < nodes.size) return node;
    throw new RangeError(`${caller}: there is no node ${node}`);
  };
  const missing = name === undefined ? 0 : counts.missing;
  // Where a file lists its nodes, their names are as they were meant.
  const typed = 'keys' in nodes && (attributes.size === 0 || isTable(format)) ? nodes : undefined;
  const notes = [
    typed && lookAlikeNote(typed),
    counts.invalid > 0 && `left out ${counted(counts.invalid, 'invalid edge')}`,
    counts.outside > 0 && `left out ${counted(counts.outside, 'edge')} for the bounds on weights`,
    counts.unmatched > 0 &&
      `read ${counted(counts.unmatched, 'row')} with a missing end as no edge`,
  ];
  const warnings = [
    loopWarning(graph),
    missing > 0 && `${counted(missing, 'edge')} had no weight, and 1 was taken for each`,
    typed && noValueWarning(typed, graph, options),
  ];
  return {
    format,
    nodeCount: nodes.size,
    edgeCount: counts.edges,
    nodeKey: (node) => nameOf(nodes, checked('nodeKey', node)),
    nodeAttributes: (node) => scalarsOf(attributes.get(checked('nodeAttributes', node))),
    nestedAttributes: (node) => nestedOf(attributes.get(checked('nestedAttributes', node))),
    weight: { name, missing, candidates },
    columns,
    notes: [...graph.notes, ...notes.filter((note) => typeof note === 'string')],
    warnings: [...graph.warnings, ...warnings.filter((warning) => typeof warning === 'string')],
  };
}

function loopWarning({ counts: { edges, loops }, columns }: Part): string | undefined {
  if (loops === 0 || loops < MOSTLY_LOOPS * edges) return undefined;
  const fact = `${loops} of ${counted(edges, 'edge')} ${loops === 1 ? 'is a loop' : 'are loops'}, from a node to itself`;
  if (!columns) return fact;
  return (
    `${fact}; choose other columns with \`source\` and \`target\`, ` +
    'or say with `bipartite` that the two have separate ids'
  );
}

function noValueWarning(
  { names }: KeyedNames,
  { columns }: Part,
  { bipartite }: ReadOptions,
): string | undefined {
  const start = bipartite ? SIDES[0].length : 0;
  const found = names.find((name) => name.length <= start + 4 && NO_VALUE.test(name.slice(start)));
  if (found === undefined) return undefined;
  const text = quote(found.slice(start));
  const fact = `${text} was read as a node, so it joins all the edges that end in it`;
  return columns ? `${fact}; if it stands for no node, say so with \`missing: ${text}\`` : fact;
}
