import type { ReadOptions } from '@equiv/graph-files';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** The flags that `mst` and `components` share. */
export interface GraphFlags extends Omit<ReadOptions, 'fileName' | 'weight'> {
  readonly weight?: string;
  readonly unweighted?: boolean;
  readonly output?: string;
  readonly json?: boolean;
}

const FORMATS = ['csv', 'tsv', 'edgelist', 'dimacs', 'mtx', 'gexf', 'graphml', 'json'];

/** Makes a parser of whole numbers from `least` on. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

function delimiter(text: string): string {
  const char = text === 'tab' || text === '\\t' ? '\t' : text === 'space' ? ' ' : text;
  if (/^[^"\r\n]$/.test(char)) return char;
  throw new InvalidArgumentError('It must be one character other than a quote, or tab or space.');
}

export function addGraphFlags(command: Command): Command {
  return command
    .argument('<file>', 'a graph file, which may be gzipped, or - for standard input')
    .option('--json', 'print one JSON object')
    .optionsGroup('Reading (each is told from the file unless given):')
    .option('--weight <name>', "the weights' column or attribute, or a column's number from 1")
    .addOption(new Option('--unweighted', 'ignore weights').conflicts('weight'))
    .option('--source <name>', "the column of each edge's first node, by name or number")
    .option('--target <name>', "the column of each edge's second node")
    .addOption(new Option('--format <format>', "the file's format").choices(FORMATS))
    .option('--header', "a table's first row names its columns")
    .option('--no-header', "a table's first row is an edge")
    .option('--delimiter <char>', 'what separates cells: a character, tab or space', delimiter)
    .addOption(new Option('--decimal <mark>', 'the decimal mark in weights').choices(['.', ',']))
    .option('--comments', 'skip all rows that start with # or %')
    .option('--no-comments', 'read rows that start with # or % as edges')
    .option('--encoding <name>', 'the encoding, such as windows-1251 or shift_jis')
    .option('--skip-lines <count>', 'ignore lines at the top of a table', wholeNumber(0))
    .option('--skip-invalid', 'leave out edges that lack a node or whose weight is no number');
}

const FLAG_OF_OPTION = new Map([
  ...[
    'weight',
    'source',
    'target',
    'format',
    'header',
    'delimiter',
    'decimal',
    'comments',
    'encoding',
  ].map((name) => [name, `--${name}`] as const),
  ['weight: null', '--unweighted'],
  ['header: false', '--no-header'],
  ['comments: false', '--no-comments'],
  ['skipLines', '--skip-lines'],
  ['skipInvalid', '--skip-invalid'],
]);

/** Rewords a message of @equiv/graph-files, which names its options in backticks, for the command. */
export function withFlags(message: string): string {
  return message.replace(
    /`([\w: ]+)`/g,
    (text, option: string) => FLAG_OF_OPTION.get(option) ?? text,
  );
}
