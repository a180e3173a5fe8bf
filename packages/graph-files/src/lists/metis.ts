import type { Collector } from '../collector.js';
import { counted, GraphFileError, type Place, quote } from '../error.js';
import { Cells } from '../lines/cells.js';
import { isMarked, type Line, type LineReader } from '../lines/line.js';
import { checkNodeCount, EdgeValues, readCount, readNode } from '../lines/numbered.js';
import { noteIdleOptions } from '../options.js';

/** Where a row's neighbours start, and how many cells each has, by the third and fourth cells of the top. */
function strideOf([, , flags = '', count = '1']: readonly string[]): [first: number, step: number] {
  const [sizes, nodeWeights, edgeWeights] = [...flags.padStart(3, '0')].map(Number);
  return [sizes + nodeWeights * Number(count), 1 + edgeWeights];
}

/** A row's neighbours. */
export function metisNeighbours(top: readonly string[], row: readonly string[]): string[] {
  const [first, step] = strideOf(top);
  return row.filter((_, i) => i >= first && (i - first) % step === 0);
}

/** METIS: the counts of nodes and edges, and then a line for each node. An edge stands in the lines of both its ends. */
export class MetisReader implements LineReader {
  readonly #out: Collector;
  readonly #cells = new Cells();
  #top:
    | { size: number; edges: number; stride: number[]; values: EdgeValues; place: Place }
    | undefined;
  #node = 0;
  /** The entries for later nodes less those for earlier ones, which repeat them. */
  #balance = 0;

  constructor(out: Collector) {
    this.#out = out;
    out.format = 'metis';
    out.directed = false;
    noteIdleOptions(out, ['skipLines']);
  }

  line(line: Line): void {
    const cells = this.#cells;
    if (isMarked(line)) return;
    cells.splitWords(line);
    if (!this.#top) {
      if (cells.count > 0) this.#start(cells);
      return;
    }
    const {
      size,
      stride: [first, step],
      values,
    } = this.#top;
    const node = this.#node++;
    if (node >= size && cells.count > 0) {
      throw new GraphFileError(
        `the header declares ${counted(size, 'node')}, and this line is one too many`,
        line.place(),
      );
    }
    for (let i = first; i < cells.count; i += step) {
      const other = readNode(cells, i, size);
      this.#balance += Math.sign(other - node);
      if (other >= node) values.add(node, other, cells, i + 1);
    }
  }

  #start(cells: Cells): void {
    const size = readCount(cells, 0, 'nodes');
    checkNodeCount(size, cells.place(0));
    if (!/^[01]{0,3}$/.test(cells.at(2))) {
      throw new GraphFileError(
        `expected up to three flags, not ${quote(cells.at(2))}`,
        cells.place(2),
      );
    }
    const stride = strideOf(cells.all());
    const values = new EdgeValues(this.#out, stride[1] > 1 ? ['weight'] : []);
    this.#top = {
      size,
      edges: readCount(cells, 1, 'edges'),
      stride,
      values,
      place: cells.place(1),
    };
    this.#out.range = { size, first: 1 };
  }

  end(): void {
    if (!this.#top) throw new GraphFileError('there is no line with the counts of nodes and edges');
    const { size, edges, place } = this.#top;
    const { listed } = this.#out;
    if (this.#balance === 0 && (listed >= edges || this.#node >= size)) return;
    throw new GraphFileError(
      'in METIS both its nodes list each edge, and here they do not; the file may be truncated',
      place,
    );
  }
}
