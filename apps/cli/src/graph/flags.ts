import { isMainThread } from 'node:worker_threads';
import type { OutputFormat, ReadOptions, Remedy } from '@equiv/graph-files';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** The flags that `mst` and `components` share. */
export interface GraphFlags
  extends Omit<ReadOptions, 'fileName' | 'weight' | 'onRow' | 'edgeAttributes'> {
  readonly weight?: string;
  readonly unweighted?: boolean;
  readonly nodes?: readonly string[];
  readonly nodesColumn?: string;
  readonly nodesHeader?: boolean;
  readonly jobs?: number;
  readonly output?: string;
  readonly outputFormat?: OutputFormat;
  readonly escape?: boolean;
  readonly json?: boolean;
}

const FORMATS =
  'csv tsv edgelist matrix adjacency sif adjlist metis lgl gml pajek dimacs mtx gexf graphml json';
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$|^[+-]?inf(inity)?$/i;
const MAX_JOBS = 256;

/** Makes a parser of whole numbers from `least` on. */
export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const number = /^\d{1,15}$/.test(text) ? Number(text) : Number.NaN;
    if (number >= least && number <= most) return number;
    const range = most === Infinity ? `from ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

export function bound(text: string): number {
  if (NUMBER.test(text)) return Number(text.replace(/inf.*/i, 'Infinity'));
  throw new InvalidArgumentError('It must be a number, such as 0.5.');
}

function missingWeight(text: string): number | 'skip' {
  if (text === 'skip') return text;
  if (NUMBER.test(text)) return bound(text);
  throw new InvalidArgumentError('It must be skip, or a number.');
}

function delimiter(text: string): string {
  const char = text === 'tab' || text === '\\t' ? '\t' : text === 'space' ? ' ' : text;
  if (/^[^"\r\n\ufeff]$/.test(char)) return char;
  throw new InvalidArgumentError('It must be one character other than a quote, or tab or space.');
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Adds the shared flags, the example that ends the help, and the action. */
export function defineGraphCommand<Flags extends GraphFlags>(
  command: Command,
  example: string,
  load: () => Promise<(files: string[], flags: Flags) => Promise<void>>,
): void {
  command
    .argument('<files...>', 'graph files, which may be gzipped, or - for standard input')
    .addOption(
      new Option('--output-format <format>', "the output's format, whatever its name").choices([
        'csv',
        'json',
        'gexf',
        'geojson',
      ]),
    )
    .option('--no-escape', 'in CSV, put no apostrophe before text such as @name or =1')
    .option('--json', 'print one JSON object')
    .option(
      '-j, --jobs <count>',
      'read files, and parts of large ones, in this many threads',
      wholeNumber(1, MAX_JOBS),
    )
    .optionsGroup('Choosing edges and nodes:')
    .option('--min-weight <number>', 'leave out lighter edges; their nodes stay', bound)
    .option('--max-weight <number>', 'leave out heavier edges; their nodes stay', bound)
    .option(
      '--missing-weight <skip|number>',
      'leave out edges with no weight, or give them one',
      missingWeight,
    )
    .option('--bipartite', 'the two columns have separate ids, as in matches between two tables')
    .option('--no-bipartite', 'an id is the same node in either column')
    .option('--missing <text>', 'an end, such as NA, that stands for no node', repeated)
    .option('--not-missing <text>', 'an end, such as NA, that is a node', repeated)
    .option('--graph <number>', 'which graph to read, where a file holds several', wholeNumber(1))
    .addOption(
      new Option('--node-key <key>', 'what the nodes that a file lists go by').choices([
        'id',
        'label',
      ]),
    )
    .option('--nodes <file>', 'a table of all nodes, so that those with no edge appear', repeated)
    .option('--nodes-column <name>', 'the column of ids in that table')
    .option('--nodes-header', "that table's first row names its columns")
    .option('--no-nodes-header', "that table's first row is a node")
    .optionsGroup('Reading (each is told from the file unless given):')
    .option('--weight <name>', "the weights' column or attribute, or a column's number from 1")
    .addOption(
      new Option('--unweighted', 'ignore weights').conflicts([
        'weight',
        'minWeight',
        'maxWeight',
        'missingWeight',
      ]),
    )
    .option('--source <name>', "the column of each edge's first node: a name, a number, or A+B")
    .option('--target <name>', "the column of each edge's second node")
    .addOption(new Option('--format <format>', "the file's format").choices(FORMATS.split(' ')))
    .option('--header', "a table's first row names its columns, or counts its nodes and edges")
    .option('--no-header', "a table's first row is an edge")
    .option('--delimiter <char>', 'what separates cells: a character, tab or space', delimiter)
    .addOption(new Option('--decimal <mark>', 'the decimal mark in weights').choices(['.', ',']))
    .option('--comments', 'skip all rows that start with # or %')
    .option('--no-comments', 'read rows that start with # or % as edges')
    .option('--quotes', 'a quoted cell may span lines, even if they look like rows')
    .option('--no-quotes', 'read " as a character like any other')
    .option('--encoding <name>', 'the encoding, such as windows-1251 or shift_jis')
    .option('--skip-lines <count>', 'ignore lines at the top of a table', wholeNumber(0))
    .option('--skip-invalid', 'leave out edges that lack a node or whose weight is no number')
    .addHelpText('after', `\nExample:\n  ${example}`)
    .action(async (files: string[], flags: Flags) => {
      // The threads of --jobs start the command itself, which may be bundled as one file.
      if (isMainThread) await (await load())(files, flags);
      else (await import('./pool.js')).serve();
    });
}

/** The options for @equiv/graph-files that the flags give. */
export function readOptions(flags: GraphFlags): ReadOptions {
  const given = Object.entries(flags).filter(([name]) => READ_OPTIONS.includes(name));
  return { ...Object.fromEntries(given), weight: flags.unweighted ? null : flags.weight };
}

const READ_OPTIONS = (
  'weight source target format header delimiter decimal comments quotes encoding skipLines ' +
  'skipInvalid bipartite missing notMissing missingWeight graph nodeKey minWeight maxWeight ' +
  'directed points metric idColumn'
).split(' ');

/** The flags that give an option a value. */
function flagsFor(name: string, value: unknown): string[] {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (value === null) return ['--unweighted'];
  if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${flag}`];
  return [value].flat().map((each) => {
    const text = each === '\t' ? 'tab' : String(each).replace(/\p{Cc}/gu, ' ');
    return `--${flag} ${/^[\w.,+:/@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`}`;
  });
}

/** The options of a list of nodes that have flags of their own. */
const LIST_FLAGS: Readonly<Record<string, string>> = {
  column: 'nodesColumn',
  header: 'nodesHeader',
};

/** A message of @equiv/graph-files, with each remedy on a line, as flags. */
export function withFlags(text: string, remedies: readonly Remedy[], isNodeList = false): string {
  const lines = remedies.map(({ options, meaning }) => {
    const flags = Object.entries(options).flatMap(([name, value]) =>
      flagsFor((isNodeList && LIST_FLAGS[name]) || name, value),
    );
    return `\n  ${flags.join(' ')} (${meaning})`;
  });
  return text + lines.join('');
}
