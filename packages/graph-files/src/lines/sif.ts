import { typedText } from '../attributes.js';
import type { Collector } from '../collector.js';
import { extensionOf } from '../detect-format.js';
import { NamedWeights } from '../named-weights.js';
import { isNumeric } from '../numbers.js';
import { noteIdleOptions, type ReadOptions } from '../options.js';
import { namedEnds } from '../table/end-names.js';
import { isMarked } from '../table/sample.js';
import type { Line, LineReader } from './line.js';

/** Splits lines as SIF does: at tabs if the file has them, so that names may hold spaces. */
function splitterFor(
  sample: readonly Line[],
  { delimiter }: ReadOptions,
): (line: Line) => string[] {
  const tabbed = sample.some((line) => !isMarked(line) && `${line}`.trim().includes('\t'));
  const spaced = delimiter === undefined ? !tabbed : delimiter === ' ';
  const relations = new Set<string>();
  const unquote = (cell: string): string => cell.trim().replace(/^"(.*)"$/, '$1');
  return (line) => {
    const text = line.toString().trim();
    const words = (): string[] => text.match(/"[^"]*"(?=\s|$)|\S+/g) ?? [];
    let cells =
      spaced && !text.includes('\t') ? words() : text.split(spaced ? '\t' : (delimiter ?? '\t'));
    // Files that were edited by hand mix the two.
    if (cells.length < 3 && words().length >= 3 && relations.has(words()[1])) cells = words();
    if (cells.length >= 3 && relations.size < 1000) relations.add(cells[1]);
    return cells.map(unquote).filter((cell) => cell !== '');
  };
}

/** Whether some lines are SIF: a node, a relation, and then any number of nodes. */
export function isSif(sample: readonly Line[], options: ReadOptions): boolean {
  if ((options.source ?? options.target ?? options.header) !== undefined) return false;
  const lines = sample.filter((line) => line.firstCode() >= 0 && !isMarked(line));
  const rows = lines.map(splitterFor(sample, options));
  const full = rows.filter(({ length }) => length > 2);
  const hasValue = (cells: readonly string[]): boolean =>
    cells.slice(2).some((cell) => isNumeric(cell) && /[.,]\d/.test(cell));
  if (full.length === 0 || 2 * full.filter(hasValue).length > full.length) return false;
  const nodes = new Set(rows.flatMap((cells) => cells.toSpliced(1, 1)));
  const relations = new Set(full.map((cells) => cells[1]));
  const isHeader =
    namedEnds(rows[0]) !== undefined &&
    rows[0][0].length > 1 &&
    !rows.slice(1).some((cells) => cells[1] === rows[0][1]) &&
    (rows.length > 2 || namedEnds(rows[0])?.certain);
  if (isHeader) return false;
  if (extensionOf(options.fileName) === 'sif') {
    // Tables are saved under this name too: two nodes and then a value, or a word.
    const third = new Set(full.map((cells) => cells[2]));
    const isEnd = [...relations].filter((relation) => nodes.has(relation)).length > 2;
    return (
      !(isEnd && third.size < relations.size) &&
      2 * rows.filter(({ length }) => length === 2).length <= rows.length
    );
  }
  // Names with spaces, between commas, also make rows of several lengths.
  const delimited = lines.filter((line) => /^[^\t]*[,;|][^\t]*$/.test(`${line}`)).length;
  if (2 * delimited >= lines.length) return false;
  const isWord = (relation: string): boolean => !isNumeric(relation) && !nodes.has(relation);
  return (
    new Set(rows.map(({ length }) => length)).size > 1 &&
    rows.every(({ length }) => length !== 2) &&
    !full.some(hasValue) &&
    2 * relations.size <= full.length &&
    [...relations].every(isWord) &&
    rows.some((cells) => cells.length > 3 || full.some((other) => other.includes(cells[0], 2)))
  );
}

/** Cytoscape's Simple Interaction Format. A line with one name is a lone node. */
export class SifReader implements LineReader {
  readonly #out: Collector;
  readonly #split: (line: Line) => string[];
  readonly #weights: NamedWeights;

  constructor(sample: readonly Line[], out: Collector) {
    this.#out = out;
    this.#split = splitterFor(sample, out.options);
    this.#weights = new NamedWeights(out);
    out.format = 'sif';
    noteIdleOptions(out, ['delimiter', 'comments', 'skipLines']);
  }

  line(line: Line): void {
    const out = this.#out;
    if (line.firstCode() < 0 || (out.options.comments !== false && isMarked(line))) return;
    const [name, relation, ...targets] = this.#split(line);
    if (name === undefined) return;
    const source = out.nodes.intern(name);
    const place = (): ReturnType<Line['place']> => line.place();
    if (relation !== undefined && targets.length === 0) {
      out.reject(
        'the line has a node and a relation but no target; leave such lines out with `skipInvalid`',
        place,
      );
    }
    const values = [['interaction', typedText(relation ?? '')]] as const;
    for (const target of targets)
      this.#weights.edge(source, out.nodes.intern(target), values, place);
  }

  end(): void {
    this.#weights.end();
  }
}
