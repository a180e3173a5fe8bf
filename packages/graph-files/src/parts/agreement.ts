import { type GraphFileError, quote, refusal, remedy } from '../error.js';
import { fold } from '../names.js';
import { type NodeNames, nameOf } from '../node-names.js';
import { NodeTable } from '../node-table.js';
import type { ReadOptions } from '../options.js';
import type { Part } from '../part.js';
import { gapRemedies, weightRemedies } from '../remedies.js';

type Weighed = Pick<Part, 'weightName' | 'counts' | 'columns'>;

/** Refuses a file whose edges have no weights where an earlier one's have, or have another measurement. */
export function checkWeights(
  file: Weighed,
  earlier: Weighed & { name: string },
  options: ReadOptions,
): void {
  if (file.counts.edges === 0 || earlier.counts.edges === 0) return;
  const [own, other] = [file.weightName, earlier.weightName];
  // Where a format has a default, no weight is missing.
  if ((!own && other && file.counts.missing) || (own && !other && earlier.counts.missing)) {
    const reason = `only ${own ? 'its edges' : `the edges of ${earlier.name}`} have weights, and not ${own ? `those of ${earlier.name}` : 'its own'}`;
    throw refusal(reason, undefined, ...gapRemedies(options));
  }
  if (!own || !other || options.weight !== undefined || fold(own) === fold(other)) return;
  if ([own, other].some((name) => /^(weight|value|\d+)$/i.test(name))) return;
  const column = file.columns ? [String(file.columns.names.indexOf(own) + 1)] : [];
  const reason = `its edges weigh their ${quote(own)}, and those of ${earlier.name} their ${quote(other)}`;
  throw refusal(reason, undefined, ...weightRemedies(column, options));
}

/** Whether a file's ids only link its own edges to its own nodes. */
export function hasLocalIds({ format }: Pick<Part, 'format'>): boolean {
  return format === 'gml' || format === 'pajek';
}

/** Whether more of a file's labels than of its ids are the names of some other nodes. */
export function labelsMatch(
  { nodes, attributes }: Pick<Part, 'nodes' | 'attributes'>,
  others: NodeNames,
): boolean {
  const table = new NodeTable();
  table.internAll(others);
  let lead = 0;
  for (const [node, { label, name }] of attributes) {
    lead += Number(table.has(String(label ?? name))) - Number(table.has(nameOf(nodes, node)));
  }
  return lead > 0;
}

export function refuseIds(reason: string): GraphFileError {
  const byLabel = remedy({ nodeKey: 'label' }, 'a label is the same node in every file');
  return refusal(reason, undefined, byLabel, remedy({ nodeKey: 'id' }, 'an id is'));
}
