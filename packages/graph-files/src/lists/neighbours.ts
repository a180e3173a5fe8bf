import { typedText } from '../attributes.js';
import type { Collector } from '../collector.js';
import { GraphFileError, type Place } from '../error.js';
import { Cells } from '../lines/cells.js';
import { isMarked, type Line, type LineReader } from '../lines/line.js';
import { EdgeValues } from '../lines/numbered.js';
import { RowSplitter } from '../lines/row-splitter.js';
import { NamedWeights } from '../named-weights.js';
import { noteIdleOptions } from '../options.js';

/** Rows of a node and any number of neighbours. In Cytoscape's SIF, a relation stands between. */
export class NeighbourRows implements LineReader {
  readonly #out: Collector;
  readonly #splitter: RowSplitter;
  readonly #weights: NamedWeights;
  #awaitsHeader: boolean;

  constructor(format: 'sif' | 'adjlist', delimiter: string, out: Collector) {
    this.#out = out;
    this.#splitter = new RowSplitter(delimiter, out.options.quotes);
    // A relation may be a sign, 1 or -1.
    this.#weights = new NamedWeights(out, {
      isOwn: ({ values }) => values.every((value) => /^-?[01]$/.test(value)),
    });
    this.#awaitsHeader = out.options.header === true;
    out.format = format;
    noteIdleOptions(out, ['delimiter', 'comments', 'skipLines', 'missing', 'header', 'quotes']);
  }

  line(line: Line): void {
    const out = this.#out;
    if ((out.options.comments !== false && isMarked(line)) || !this.#splitter.push(line)) return;
    const [name, ...targets] = this.#splitter.cells.all().filter((cell) => cell !== '');
    if (name === undefined) return;
    if (this.#awaitsHeader) {
      this.#awaitsHeader = false;
      return;
    }
    const kept = line.copy();
    const place = (): Place => kept.place();
    const isSif = out.format === 'sif';
    const source = out.mention(isSif ? name : name.replace(/(?<=.):$/, ''), place);
    const relation = isSif ? targets.shift() : undefined;
    if (relation !== undefined && targets.length === 0) {
      out.reject('the line has a node and a relation but no target', place);
    }
    const values = relation === undefined ? [] : ([['interaction', typedText(relation)]] as const);
    for (const text of targets) {
      const target = out.mention(text, place);
      if (source !== undefined && target !== undefined)
        this.#weights.edge({ source, target, values, place });
    }
  }

  end(): void {
    this.#splitter.end();
    this.#weights.end();
  }
}

/** LGL: a line `# node`, and then a line for each of its neighbours, perhaps with a weight. */
export class LglReader implements LineReader {
  readonly #out: Collector;
  readonly #cells = new Cells();
  readonly #values: EdgeValues;
  #hub: number | undefined;

  constructor(out: Collector) {
    this.#out = out;
    this.#values = new EdgeValues(out, ['weight']);
    out.format = 'lgl';
    noteIdleOptions(out, ['skipLines']);
  }

  line(line: Line): void {
    const cells = this.#cells;
    cells.splitWords(line);
    if (cells.count === 0) return;
    const isHub = cells.at(0) === '#';
    if (isHub && cells.count === 2) {
      this.#hub = this.#out.nodes.intern(cells.at(1));
    } else if (isHub || cells.count > 2 || this.#hub === undefined) {
      throw new GraphFileError(
        'expected "# NODE", or under that a neighbour and its weight',
        line.place(),
      );
    } else {
      this.#values.add(this.#hub, this.#out.nodes.intern(cells.at(0)), cells, 1);
    }
  }

  end(): void {}
}
