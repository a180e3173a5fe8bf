import { type Entries, NO_ATTRIBUTES, record } from './attributes.js';
import { counted, GraphFileError, type Place } from './error.js';
import type { Columns, EdgeBatch, EdgeDetails, Values } from './graph.js';
import { MAX_LISTED_NODES } from './limits.js';
import { type NumberedNames, nameOf } from './node-names.js';
import { NodeTable } from './node-table.js';
import type { Format, ReadOptions } from './options.js';
import { type Counts, noCounts, type Part, type TableTop } from './part.js';

/** A format's reader. It is given the text in pieces, with `\n` for every line end. */
export interface Reader {
  write(text: string): void;
  end(): void;
}

/** Some edges, with the details of those that have any. */
export interface DetailedBatch extends EdgeBatch {
  readonly details: readonly (EdgeDetails | undefined)[];
}

/** Which details of edges are passed on: none, their ids, their attributes too, or a table's every row too. */
export type Detail = 'none' | 'keys' | 'attributes' | 'rows';

export const GUESSED_ENCODING =
  'some text is not UTF-8 and was read as Windows-1252; name another encoding with `encoding`';

const BATCH_SIZE = 1 << 14;

export function checkListedNodes(count: number): void {
  if (count <= MAX_LISTED_NODES) return;
  throw new GraphFileError(
    `the file lists more than ${MAX_LISTED_NODES} nodes; an edge list may have more`,
  );
}

/** Gathers what a reader finds, and passes the edges on in batches. */
export class Collector {
  readonly options: ReadOptions;
  readonly detail: Detail;
  readonly nodes = new NodeTable();
  readonly counts: Counts = noCounts();
  /** Set by formats whose nodes are a range of numbers, in the place of `nodes`. */
  range: NumberedNames | undefined;
  format: Format = 'csv';
  weightName: string | undefined;
  candidates: readonly string[] = [];
  columns: Columns | undefined;
  top: TableTop | undefined;
  /** Whether the encoding had to be guessed, so that a fault may come of a wrong guess. */
  encodingIsGuess = false;
  endsInLine = false;
  drifted = false;

  readonly #onEdges: (batch: DetailedBatch) => void;
  readonly #sources = new Uint32Array(BATCH_SIZE);
  readonly #targets = new Uint32Array(BATCH_SIZE);
  readonly #weights = new Float64Array(BATCH_SIZE);
  #details: (EdgeDetails | undefined)[] = [];
  #waiting = 0;
  /** Whether an option may leave a valid edge out. */
  readonly #filters: boolean;
  /** Has an entry for each node that was declared, rather than only used by an edge. */
  readonly #attributes = new Map<number, Values>();
  #redeclared = 0;
  readonly #notes = new Set<string>();
  readonly #warnings = new Set<string>();

  constructor(options: ReadOptions, onEdges: (batch: DetailedBatch) => void, detail: Detail) {
    this.options = options;
    this.detail = options.onRow ? 'rows' : detail;
    this.#onEdges = onEdges;
    this.#filters = (options.onRow ?? options.minWeight ?? options.maxWeight) !== undefined;
  }

  /** The edges met so far, skipped ones included. */
  get listed(): number {
    const { edges, invalid, outside, declined } = this.counts;
    return edges + invalid + outside + declined;
  }

  note(text: string | undefined): void {
    if (text) this.#notes.add(text);
  }

  warn(text: string): void {
    this.#warnings.add(text);
  }

  /** Adds a node with its attributes. */
  declare(key: string, values: Entries): number {
    const node = this.nodes.intern(key);
    this.describe(node, values);
    return node;
  }

  /** Gives a node its attributes. */
  describe(node: number, values: Entries): void {
    const earlier = this.#attributes.get(node);
    if (earlier) this.#redeclared++;
    else checkListedNodes(this.#attributes.size + 1);
    this.#attributes.set(node, record(values, earlier));
  }

  /** Adds an edge. Its weight is `undefined` if missing, and never NaN. */
  edge(source: number, target: number, weight: number | undefined, details?: EdgeDetails): void {
    if (this.#filters && !this.#admits(source, target, weight, details)) return;
    const { counts } = this;
    if (weight === undefined) counts.missing++;
    if (source === target) counts.loops++;
    if (details) this.#details[this.#waiting] = details;
    this.#sources[this.#waiting] = source;
    this.#targets[this.#waiting] = target;
    this.#weights[this.#waiting] = weight ?? 1;
    counts.edges++;
    if (++this.#waiting === BATCH_SIZE) this.#flush();
  }

  #admits(
    source: number,
    target: number,
    weight: number | undefined,
    details: EdgeDetails | undefined,
  ): boolean {
    const { onRow, minWeight = -Infinity, maxWeight = Infinity } = this.options;
    const verdict = onRow?.({
      source: this.#name(source),
      target: this.#name(target),
      weight,
      key: details?.key,
      attributes: details?.attributes ?? NO_ATTRIBUTES,
      cells: details?.cells,
    });
    if (verdict === false) {
      this.counts.declined++;
      return false;
    }
    if ((weight ?? 1) >= minWeight && (weight ?? 1) <= maxWeight) return true;
    this.counts.outside++;
    if (weight === undefined) this.counts.missing++;
    return false;
  }

  #name(node: number): string {
    return this.range ? nameOf(this.range, node) : this.nodes.name(node);
  }

  /** Skips an invalid edge if the user asked for that, and otherwise refuses the file. */
  reject(reason: string, place: () => Place): void {
    if (!this.options.skipInvalid) throw new GraphFileError(reason, place());
    this.counts.invalid++;
  }

  #flush(): void {
    const [length, details] = [this.#waiting, this.#details];
    this.#waiting = 0;
    this.#details = [];
    this.#onEdges({
      nodeCount: (this.range ?? this.nodes).size,
      sources: this.#sources.subarray(0, length),
      targets: this.#targets.subarray(0, length),
      weights: this.#weights.subarray(0, length),
      details,
    });
  }

  finish(): Part {
    this.#flush();
    if (this.encodingIsGuess) this.note(GUESSED_ENCODING);
    const declared = this.#attributes.size;
    if (declared > 0 && declared < this.nodes.size) {
      this.note(`added ${counted(this.nodes.size - declared, 'node')} that only edges mention`);
    }
    if (this.#redeclared > 0) {
      this.note(`merged ${counted(this.#redeclared, 'node')} into earlier ones with the same id`);
    }
    const { format, counts, weightName, candidates, columns, top, endsInLine, drifted } = this;
    return {
      format,
      nodes: this.range ?? this.nodes.pack(),
      attributes: this.#attributes,
      counts,
      weightName,
      candidates,
      columns,
      top,
      endsInLine,
      drifted,
      notes: [...this.#notes],
      warnings: [...this.#warnings],
    };
  }
}
