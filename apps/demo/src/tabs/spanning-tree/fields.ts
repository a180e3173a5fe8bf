import type { ReadOptions } from '@equiv/graph-files';

const YES_OR_NO = ['true', 'false'];

/** The options of `readGraph` that a user may set, each with its values if they are few. The field `graph` is taken. */
export const READ_OPTIONS = {
  format: [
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
  ],
  source: [],
  target: [],
  header: YES_OR_NO,
  delimiter: [],
  decimal: ['.', ','],
  comments: YES_OR_NO,
  skipLines: [],
  skipInvalid: YES_OR_NO,
  encoding: [],
  bipartite: YES_OR_NO,
  quotes: YES_OR_NO,
  missing: [],
  notMissing: [],
  missingWeight: [],
  graphNumber: [],
  minWeight: [],
  maxWeight: [],
  points: [],
  metric: ['euclidean', 'great-circle'],
  idColumn: [],
} satisfies Partial<Record<keyof ReadOptions | 'graphNumber', readonly string[]>>;

/** An option of `readGraph`. */
export type ReadOption = keyof typeof READ_OPTIONS;

/** Which graph to read, and how. An empty option is left to the reader. */
export type Source = Readonly<Record<ReadOption, string>> & {
  /** `airports`, `maze`, `random`, `text`, or `file` for one that is too large to be kept as text. */
  readonly graph: string;
  readonly name: string;
  readonly text: string;
  /** The weights' column or attribute. */
  readonly weight: string;
  /** `no` makes every edge weigh 1. */
  readonly weighted: string;
  /** `minimum` or `maximum`. */
  readonly goal: string;
};

/** The tab's input. */
export type Fields = Source & { readonly clusters: string };

/** The fields that say how to read a file, all left to the reader. */
export const AUTOMATIC = {
  ...(Object.fromEntries(Object.keys(READ_OPTIONS).map((name) => [name, ''])) as Record<
    ReadOption,
    string
  >),
  weight: '',
  weighted: 'yes',
};

/** A text with the names of options, such as `skipLines`, in plain words. */
export function inWords(text: string): string {
  return text
    .replace(/^readGraph: /, '')
    .replace(/\w+/g, (word) =>
      Object.hasOwn(READ_OPTIONS, word) ? word.replace(/[A-Z]/, ' $&').toLowerCase() : word,
    );
}

/** A field's one text, or its list of them in JSON, which is how the empty text is given. */
function textsOf(value: string): string | string[] {
  return /^\["([^"\\]|\\["\\]|",")*"\]$/.test(value) ? JSON.parse(value) : value;
}

/** The options that the fields stand for. `readGraph` checks them. */
export function readOptions(fields: Source): ReadOptions {
  const options: Record<string, unknown> = { fileName: fields.name };
  for (const [name, values] of Object.entries(READ_OPTIONS)) {
    const value = fields[name as ReadOption];
    if (value === '') continue;
    if (name.endsWith('Weight') && fields.weighted === 'no') continue;
    const number = Number.isNaN(Number(value)) ? value : Number(value);
    if (values === YES_OR_NO) options[name] = value === 'true';
    else if (name.endsWith('Weight') || name === 'skipLines') options[name] = number;
    else if (name === 'graphNumber') options.graph = number;
    else if (/missing$/i.test(name)) options[name] = textsOf(value);
    else options[name] = value.replace('\\t', '\t');
  }
  if (fields.weighted === 'no') options.weight = null;
  else if (fields.weight !== '') options.weight = fields.weight;
  return options;
}

/** The fields that stand for some options, such as one reading of an ambiguous file. */
export function fieldsFor({ weight, ...options }: ReadOptions): Partial<Source> {
  const fields = Object.entries(options).map(([name, value]) => [
    name === 'graph' ? 'graphNumber' : name,
    Array.isArray(value) ? JSON.stringify(value) : String(value).replace('\t', '\\t'),
  ]);
  if (weight !== undefined) {
    fields.push(['weighted', weight === null ? 'no' : 'yes'], ['weight', String(weight ?? '')]);
  }
  return Object.fromEntries(fields);
}

/** The number of clusters that is asked for. */
export function clusterCount({ clusters }: Pick<Fields, 'clusters'>): number {
  return Math.min(Math.max(1, Number.parseInt(clusters, 10) || 1), 1e9);
}
