import type { Collector } from '../collector.js';
import { GraphFileError, type Place, quote } from '../error.js';
import { Cells } from './cells.js';
import type { Line, LineReader } from './line.js';
import { checkEntryCount, checkNodeCount, EdgeValues, readCount, readNode } from './numbered.js';

interface Problem {
  readonly kind: string;
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly place: Place;
}

/** What follows an arc's nodes, in the problems where that is not just a weight. */
const VALUES = new Map([
  ['max', ['capacity']],
  ['min', ['lower', 'capacity', 'cost']],
]);

const codes = (letters: string): number[] => [...letters].map((letter) => letter.charCodeAt(0));
const [ARC, EDGE, PROBLEM, ZERO, NINE] = codes('aep09');
/** Comments, and lines about nodes, dimensions and parameters. */
const IGNORED = codes('c#%nvdx');

/** DIMACS: a line `p KIND NODES EDGES`, then `a U V W`, `e U V` or, as PACE has it, just `U V`. */
export class DimacsReader implements LineReader {
  readonly #out: Collector;
  readonly #cells = new Cells();
  #problem: Problem | undefined;
  /** Set once an edge has a value. */
  #values: EdgeValues | undefined;

  constructor(out: Collector) {
    this.#out = out;
    out.format = 'dimacs';
  }

  line(line: Line): void {
    const code = line.firstCode();
    const cells = this.#cells;
    cells.splitWords(line);
    if ((code === ARC || code === EDGE) && cells.ends[0] - cells.starts[0] === 1) {
      this.#out.directed = code === ARC;
      this.#edge(1);
    } else if (code >= ZERO && code <= NINE) {
      this.#edge(0);
    } else if (code === PROBLEM && !this.#problem) {
      this.#start();
    } else if (code >= 0 && !IGNORED.includes(code)) {
      const expected = this.#problem ? 'an edge, such as "a 1 2 5"' : 'the problem line';
      throw new GraphFileError(`expected ${expected}, not ${quote(cells.at(0))}`, line.place());
    }
  }

  #start(): void {
    const cells = this.#cells;
    const nodeCount = readCount(cells, 2, 'nodes');
    checkNodeCount(nodeCount, cells.place(2));
    const edgeCount = readCount(cells, 3, 'edges');
    this.#problem = { kind: cells.at(1), nodeCount, edgeCount, place: cells.place(3) };
    this.#out.range = { size: nodeCount, first: 1 };
  }

  #edge(first: number): void {
    const cells = this.#cells;
    if (!this.#problem) {
      throw new GraphFileError('a line such as "p sp NODES EDGES" must come first', cells.place(0));
    }
    const { kind, nodeCount } = this.#problem;
    const source = readNode(cells, first, nodeCount);
    const target = readNode(cells, first + 1, nodeCount);
    const weighted = cells.count > first + 2;
    if (kind === 'sp' && !weighted) {
      throw new GraphFileError(
        'the arc has no weight; the file may be truncated',
        cells.place(first + 2),
      );
    }
    if (weighted) this.#values ??= new EdgeValues(this.#out, VALUES.get(kind) ?? ['weight']);
    if (this.#values) this.#values.add(source, target, cells, first + 2);
    else this.#out.edge(source, target, undefined);
  }

  end(): void {
    if (!this.#problem) throw new GraphFileError('there is no line such as "p sp NODES EDGES"');
    const { kind, edgeCount, place } = this.#problem;
    const { listed } = this.#out;
    if (listed > 0) this.#values ??= new EdgeValues(this.#out, []);
    if (kind !== 'sp' && listed > 0 && edgeCount === 2 * listed) {
      // Several of the published colouring instances do this.
      this.#out.note(
        `the header promises ${edgeCount} edges, which counts each of the ${listed} twice`,
      );
    } else {
      checkEntryCount(this.#out, listed, edgeCount, place);
    }
  }
}
