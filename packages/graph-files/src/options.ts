import type { Collector } from './collector.js';
import { quote, refusal, remedy } from './error.js';
import { checkOptions, type OptionNames } from './generated/check-options.js';
import type { Row } from './graph.js';
import { SHARED_IDS } from './remedies.js';

const FORMATS = [
  'csv',
  'tsv',
  'edgelist',
  'dimacs',
  'mtx',
  'gexf',
  'graphml',
  'json',
  'gml',
  'pajek',
  'sif',
  'adjlist',
  'metis',
  'lgl',
  'matrix',
  'adjacency',
] as const;

/**
 * A format that can be read. `edgelist` is a table separated by white space. In a `matrix` 0 is a
 * distance, and in an `adjacency` matrix it is no edge.
 */
export type Format = (typeof FORMATS)[number];

/** How to read a file. What is not given is told from the file. */
export interface ReadOptions {
  /** The file's name, whose extension is a hint to its format. */
  readonly fileName?: string | undefined;
  readonly format?: Format | undefined;
  /** The text's encoding, such as `windows-1251`, if it has no byte-order mark. */
  readonly encoding?: string | undefined;
  /** The weights' column or attribute, or a column's number from 1. `null` ignores weights. */
  readonly weight?: string | number | null | undefined;
  /**
   * The column, by name or number from 1, or the JSON member, that holds one end of each edge.
   * `'FID+IID'` names two columns that identify a node together.
   */
  readonly source?: string | number | undefined;
  /** The column or JSON member that holds the other end. */
  readonly target?: string | number | undefined;
  /** Whether a table's first row is no edge: it names the columns, or counts the nodes and edges. */
  readonly header?: boolean | undefined;
  /** The character between a table's cells. A space stands for any white space. */
  readonly delimiter?: string | undefined;
  /** The decimal mark in weights. The other of the two may then group thousands. */
  readonly decimal?: '.' | ',' | undefined;
  /** Whether a table's lines that start with `#` or `%` are comments. */
  readonly comments?: boolean | undefined;
  /** How many lines to ignore at the top of a table. @defaultValue 0 */
  readonly skipLines?: number | undefined;
  /** Leave out edges that lack an end or whose weight is no number. @defaultValue false */
  readonly skipInvalid?: boolean | undefined;
  /** Whether a table's two end columns have separate ids. Nodes are then `source:7` and `target:7`. */
  readonly bipartite?: boolean | undefined;
  /** Text, such as `NA`, that stands for no node at an edge's end. The other end is a node still. */
  readonly missing?: string | readonly string[] | undefined;
  /** Text, such as `NA`, that looks as if it stood for no node, and is a name. */
  readonly notMissing?: string | readonly string[] | undefined;
  /** What an edge with no weight weighs, or `'skip'` to leave it out. Without this, it is refused if others have one. */
  readonly missingWeight?: number | 'skip' | undefined;
  /** Which graph to read, from 1, in a file that holds several. */
  readonly graph?: number | undefined;
  /** What listed nodes go by. It is their `id`, except that several GML or Pajek files are joined by `label`. */
  readonly nodeKey?: 'id' | 'label' | undefined;
  /** Whether `"` quotes a table's cells, and is not just a character in them. */
  readonly quotes?: boolean | undefined;
  /** Leave out edges that are lighter than this. Their nodes stay. */
  readonly minWeight?: number | undefined;
  /** Leave out edges that are heavier than this. Their nodes stay. */
  readonly maxWeight?: number | undefined;
  /** Sees each valid edge in the file's order, and leaves it out by returning `false`. Its nodes stay. */
  readonly onRow?: ((row: Row) => unknown) | undefined;
  /** Whether `readGraph` keeps the ids and attributes of edges. @defaultValue true */
  readonly edgeAttributes?: boolean | undefined;
}

export const READ_OPTIONS: OptionNames<ReadOptions> = {
  fileName: [],
  format: [],
  encoding: ['charset'],
  weight: ['getEdgeWeight', 'weightColumn', 'weightAttribute'],
  source: ['sourceColumn'],
  target: ['targetColumn'],
  header: ['hasHeader'],
  delimiter: ['sep', 'separator'],
  decimal: ['dec'],
  comments: [],
  skipLines: ['skip', 'skipRows'],
  skipInvalid: ['ignoreInvalid'],
  bipartite: ['twoMode'],
  missing: ['na', 'naValues'],
  notMissing: [],
  missingWeight: ['defaultWeight'],
  graph: [],
  nodeKey: [],
  quotes: ['quoting'],
  minWeight: ['threshold'],
  maxWeight: [],
  onRow: ['onEdge', 'filter'],
  edgeAttributes: [],
};

/** Whether a format is a table with an edge in each row. */
export function isTable(format: Format): boolean {
  return format === 'csv' || format === 'tsv' || format === 'edgelist';
}

const TABLE_OPTIONS = [
  'source',
  'target',
  'header',
  'delimiter',
  'comments',
  'skipLines',
  'missing',
  'quotes',
] as const;

/** Points out the options for tables that were given to another format, except those it `uses`. */
export function noteIdleOptions(out: Collector, uses: readonly (keyof ReadOptions)[]): void {
  if (out.options.bipartite && !uses.includes('bipartite')) {
    throw refusal(
      'only a table or a matrix can have separate ids on two sides',
      undefined,
      SHARED_IDS,
    );
  }
  for (const name of TABLE_OPTIONS) {
    if (out.options[name] === undefined || uses.includes(name)) continue;
    out.note(
      'an option has no effect on this format',
      remedy({ [name]: out.options[name] }, 'ignored'),
    );
  }
}

export function checkReadOptions(caller: string, options: ReadOptions): void {
  checkOptions(caller, options, READ_OPTIONS);
  const {
    minWeight,
    maxWeight,
    onRow,
    missing = [],
    notMissing = [],
    missingWeight,
    graph,
    nodeKey,
  } = options;
  const { format, delimiter, decimal, skipLines, source, target, weight } = options;
  const refuse = (name: string, rule: string, value: unknown): never => {
    throw new RangeError(`${caller}: ${name} must be ${rule}, not ${quote(value)}`);
  };
  if (format !== undefined && !FORMATS.includes(format)) {
    refuse('format', `one of ${FORMATS.join(', ')}`, format);
  }
  if (delimiter !== undefined && !/^[^"\r\n\ufeff]$/.test(delimiter)) {
    refuse('delimiter', 'one character other than a quote or a line end', delimiter);
  }
  if (decimal !== undefined && decimal !== '.' && decimal !== ',') {
    refuse('decimal', '"." or ","', decimal);
  }
  if (skipLines !== undefined && !(Number.isInteger(skipLines) && skipLines >= 0)) {
    refuse('skipLines', 'a whole number', skipLines);
  }
  for (const [name, value] of Object.entries({ minWeight, maxWeight, missingWeight })) {
    if (value === undefined) continue;
    const skips = name === 'missingWeight' && value === 'skip';
    if (!skips && (typeof value !== 'number' || Number.isNaN(value)))
      refuse(name, 'a number', value);
    if (weight === null)
      throw new RangeError(`${caller}: ${name} needs weights, but weight is null`);
  }
  if ((minWeight ?? -Infinity) > (maxWeight ?? Infinity)) {
    refuse('minWeight', `at most maxWeight, ${maxWeight}`, minWeight);
  }
  if (onRow !== undefined && typeof onRow !== 'function') refuse('onRow', 'a function', onRow);
  for (const [name, texts] of Object.entries({ missing, notMissing })) {
    if ([texts].flat().some((text) => typeof text !== 'string'))
      refuse(name, 'text or a list of texts', texts);
  }
  if (graph !== undefined && !(Number.isInteger(graph) && graph >= 1))
    refuse('graph', 'a number from 1', graph);
  if (nodeKey !== undefined && nodeKey !== 'id' && nodeKey !== 'label')
    refuse('nodeKey', '"id" or "label"', nodeKey);
  for (const [name, value] of Object.entries({ source, target, weight: weight ?? undefined })) {
    if (value === undefined || typeof value === 'string') continue;
    if (!Number.isInteger(value) || value < 1) refuse(name, 'a name or a number from 1', value);
  }
}
