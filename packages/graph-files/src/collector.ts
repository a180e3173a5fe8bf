import { counted, GraphFileError, type Place, quoteAll } from './error.js';
import type { Attributes, EdgeBatch, GraphSummary } from './graph.js';
import { MAX_LISTED_NODES } from './limits.js';
import { lookAlikeNote } from './look-alikes.js';
import { detach, NodeTable } from './node-table.js';
import type { Format, ReadOptions } from './options.js';

/** A format's reader. It is given the text in pieces, with `\n` for every line end. */
export interface Reader {
  write(text: string): void;
  end(): void;
}

export const GUESSED_ENCODING =
  'some text is not UTF-8 and was read as Windows-1252; name another encoding with `encoding`';

const BATCH_SIZE = 1 << 14;
const NO_ATTRIBUTES: Attributes = Object.freeze(Object.create(null));

export function checkListedNodes(count: number): void {
  if (count <= MAX_LISTED_NODES) return;
  throw new GraphFileError(
    `the file lists more than ${MAX_LISTED_NODES} nodes; an edge list may have more`,
  );
}

/** Gathers what a reader finds, and passes the edges on in batches. */
export class Collector {
  readonly options: ReadOptions;
  readonly nodes = new NodeTable();
  /** Set by formats whose nodes are a range of numbers, in the place of `nodes`. */
  range: { readonly size: number; name(node: number): string } | undefined;
  format: Format = 'csv';
  weightName: string | undefined;
  candidates: readonly string[] = [];
  /** Whether the encoding had to be guessed, so that a fault may come of a wrong guess. */
  encodingIsGuess = false;

  readonly #onEdges: (batch: EdgeBatch) => void;
  readonly #sources = new Uint32Array(BATCH_SIZE);
  readonly #targets = new Uint32Array(BATCH_SIZE);
  readonly #weights = new Float64Array(BATCH_SIZE);
  #waiting = 0;
  #edgeCount = 0;
  #missing = 0;
  #skipped = 0;
  /** Has an entry for each node that was declared, rather than only used by an edge. */
  readonly #attributes = new Map<number, Attributes>();
  #redeclared = 0;
  readonly #notes = new Set<string>();

  constructor(options: ReadOptions, onEdges: (batch: EdgeBatch) => void) {
    this.options = options;
    this.#onEdges = onEdges;
  }

  /** The edges met so far, skipped ones included. */
  get listed(): number {
    return this.#edgeCount + this.#skipped;
  }

  note(text: string | undefined): void {
    if (text) this.#notes.add(text);
  }

  /** Adds a node with those of its attributes that are text, numbers or booleans. */
  declare(key: string, values: Iterable<readonly [string, unknown]>): number {
    const node = this.nodes.intern(key);
    const earlier = this.#attributes.get(node);
    if (earlier) this.#redeclared++;
    else checkListedNodes(this.#attributes.size + 1);
    const attributes: Record<string, Attributes[string]> = Object.assign(
      Object.create(null),
      earlier,
    );
    for (const [name, value] of values) {
      if (typeof value === 'string') attributes[name] = detach(value);
      else if (typeof value === 'number' || typeof value === 'boolean') attributes[name] = value;
    }
    this.#attributes.set(node, attributes);
    return node;
  }

  /** Adds an edge. Its weight is `undefined` if missing, and never NaN. */
  edge(source: number, target: number, weight: number | undefined): void {
    if (weight === undefined) this.#missing++;
    this.#sources[this.#waiting] = source;
    this.#targets[this.#waiting] = target;
    this.#weights[this.#waiting] = weight ?? 1;
    this.#edgeCount++;
    if (++this.#waiting === BATCH_SIZE) this.#flush();
  }

  /** Skips an invalid edge if the user asked for that, and otherwise refuses the file. */
  reject(reason: string, place: () => Place): void {
    if (!this.options.skipInvalid) throw new GraphFileError(reason, place());
    this.#skipped++;
  }

  #flush(): void {
    const length = this.#waiting;
    this.#waiting = 0;
    this.#onEdges({
      nodeCount: (this.range ?? this.nodes).size,
      sources: this.#sources.subarray(0, length),
      targets: this.#targets.subarray(0, length),
      weights: this.#weights.subarray(0, length),
    });
  }

  finish(): GraphSummary {
    this.#flush();
    this.#addClosingNotes();
    const nodes = this.range ?? this.nodes;
    const attributes = this.#attributes;
    const checked = (caller: string, node: number): number => {
      if (Number.isInteger(node) && node >= 0 && node < nodes.size) return node;
      throw new RangeError(`${caller}: there is no node ${node}`);
    };
    const { weightName: name, candidates } = this;
    return {
      format: this.format,
      nodeCount: nodes.size,
      edgeCount: this.#edgeCount,
      nodeKey: (node) => nodes.name(checked('nodeKey', node)),
      nodeAttributes: (node) => attributes.get(checked('nodeAttributes', node)) ?? NO_ATTRIBUTES,
      weight: { name, missing: name === undefined ? 0 : this.#missing, candidates },
      notes: [...this.#notes],
    };
  }

  #addClosingNotes(): void {
    if (this.encodingIsGuess) this.note(GUESSED_ENCODING);
    const declared = this.#attributes.size;
    if (declared > 0 && declared < this.nodes.size) {
      this.note(`added ${counted(this.nodes.size - declared, 'node')} that only edges mention`);
    }
    if (this.#redeclared > 0) {
      this.note(`merged ${counted(this.#redeclared, 'node')} into earlier ones with the same id`);
    }
    if (declared === 0) this.note(lookAlikeNote(this.nodes));
    if (this.#skipped > 0) this.note(`left out ${counted(this.#skipped, 'invalid edge')}`);
    if (this.listed === 0) this.note('the file lists no edges');
    const unweighted = this.weightName === undefined && this.options.weight !== null;
    if (unweighted && this.candidates.length > 0) {
      this.note(
        'nothing is named weight, so every edge weighs 1; ' +
          `\`weight\` can choose one of these: ${quoteAll(this.candidates)}`,
      );
    }
  }
}
