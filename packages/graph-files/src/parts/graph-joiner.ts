import { record } from '../attributes.js';
import { checkListedNodes } from '../collector.js';
import { counted, quote } from '../error.js';
import type { GraphSummary, Values } from '../graph.js';
import type { Input } from '../input/bytes.js';
import type { NodeNames } from '../node-names.js';
import { NodeTable } from '../node-table.js';
import { checkReadOptions, type ReadOptions } from '../options.js';
import { type Part, sumCounts } from '../part.js';
import { closeFile, summarize } from '../summary.js';
import { type NodeListOptions, readNodeList } from './node-list.js';
import { canJoin } from './scan-part.js';

/** What is remembered of a file once its nodes have been taken in. */
type File = Omit<Part, 'nodes' | 'attributes'> & { readonly name: string };

/** Makes one graph of several files or stretches. Nodes with the same name are the same node. */
export class GraphJoiner {
  readonly #options: ReadOptions;
  readonly #files: File[] = [];
  /** The nodes of the first part, as they came, until there is more to add. */
  #first: NodeNames | undefined;
  #table: NodeTable | undefined;
  readonly #attributes = new Map<number, Values>();
  readonly #notes: string[] = [];
  readonly #warnings = new Map<string, string>();

  /** `options` are those with which the parts were read. */
  constructor(options: ReadOptions = {}) {
    checkReadOptions('GraphJoiner', options);
    this.#options = options;
  }

  /** The nodes so far. */
  get nodeCount(): number {
    return (this.#table ?? this.#first)?.size ?? 0;
  }

  /**
   * Adds the parts of one file, in order. Returns for each the number that each of its nodes has in
   * the whole graph, or `undefined` if they keep their numbers.
   *
   * @throws GraphFileError if the file as a whole is not what it or the options promise.
   */
  addFile(name: string, parts: readonly Part[]): (Uint32Array | undefined)[] {
    if (parts.length === 0 || !canJoin(parts)) {
      throw new RangeError('GraphJoiner.addFile: expected one or more parts that canJoin accepts');
    }
    const numberings = parts.map((part) => this.#addNodes(part));
    const last = parts[parts.length - 1];
    const all = (pick: (part: Part) => readonly string[]): string[] => [
      ...new Set(parts.flatMap(pick)),
    ];
    // The last stretch may be the first to show a weight.
    const { weightName, candidates } =
      last.weightName === undefined && last.candidates.length === 0 ? parts[0] : last;
    const { columns } = parts[0];
    const whole: Part = {
      ...parts[0],
      nodes: parts.length > 1 ? this.#nodes().pack() : last.nodes,
      counts: sumCounts(parts.map(({ counts }) => counts)),
      weightName,
      candidates,
      columns:
        columns && candidates !== parts[0].candidates
          ? { ...columns, names: ['1', '2', '3'], weight: weightName }
          : columns,
      endsInLine: last.endsInLine,
      notes: all(({ notes }) => notes),
      warnings: all(({ warnings }) => warnings),
    };
    const { nodes: _nodes, attributes: _attributes, ...file } = closeFile(whole, this.#options);
    this.#files.push({ ...file, name });
    return numberings;
  }

  #addNodes({ nodes, attributes }: Part): Uint32Array | undefined {
    const numbers = this.#first || this.#table ? this.#nodes().internAll(nodes) : undefined;
    if (!numbers) this.#first = nodes;
    for (const [node, values] of attributes) this.#describe(numbers?.[node] ?? node, values);
    return numbers;
  }

  #describe(node: number, values: Values): void {
    const earlier = this.#attributes.get(node);
    if (!earlier) checkListedNodes(this.#attributes.size + 1);
    const [was, is] = [earlier?.label, values.label];
    if (was !== undefined && is !== undefined && was !== is && !this.#warnings.has('labels')) {
      const name = quote(this.#nodes().name(node));
      this.#warnings.set(
        'labels',
        `the id ${name} is ${quote(was)} in one file and ${quote(is)} in another, and was taken for one node`,
      );
    }
    this.#attributes.set(node, earlier ? record(Object.entries(values), earlier) : values);
  }

  #nodes(): NodeTable {
    if (!this.#table) {
      this.#table = new NodeTable();
      if (this.#first) this.#table.internAll(this.#first);
      this.#first = undefined;
    }
    return this.#table;
  }

  /**
   * Adds the nodes in a table with a row for each, so that those with no edge are in the graph too.
   * Call it after the files of edges, by which the column of ids is told.
   *
   * @throws GraphFileError if the table is damaged, or lacks the column that was named.
   */
  async addNodeList(name: string, input: Input, options: NodeListOptions = {}): Promise<void> {
    const nodes = this.#nodes();
    const known = nodes.size;
    const isListed = new Uint8Array(known);
    const { prefix, notes } = await readNodeList(input, nodes, options, (node, values) => {
      if (node < known) isListed[node] = 1;
      if (values) this.#describe(node, values);
    });
    this.#notes.push(...notes.map((note) => `${name}: ${note}`));
    const unlisted = isListed.reduce(
      (sum, flag, node) => sum + Number(!flag && nodes.name(node).startsWith(prefix)),
      0,
    );
    if (unlisted === 0) return;
    const example = nodes.name(
      isListed.findIndex((flag, node) => !flag && nodes.name(node).startsWith(prefix)),
    );
    this.#warnings.set(
      name,
      `${name} lacks ${counted(unlisted, 'node')} of the graph, such as ${quote(example)}`,
    );
  }

  /** Describes the whole graph. Its format and columns are those of the first file. */
  finish(): GraphSummary {
    const files = this.#files;
    const weighted = files.find(({ weightName }) => weightName !== undefined);
    const counts = sumCounts(files.map((file) => file.counts));
    // What holds of every file is said once, and the rest with the names of the files.
    const gather = (pick: (file: File) => readonly string[]): string[] =>
      [...new Set(files.flatMap(pick))].map((text) => {
        const names = files.filter((file) => pick(file).includes(text)).map(({ name }) => name);
        if (names.length === files.length) return text;
        return `${names[0]}${names.length > 1 ? ` and ${counted(names.length - 1, 'other file')}` : ''}: ${text}`;
      });
    const first = files.at(0);
    return summarize(
      {
        format: first?.format ?? 'csv',
        nodes: this.#first ?? this.#nodes().pack(),
        attributes: this.#attributes,
        counts,
        weightName: weighted?.weightName,
        candidates: (weighted ?? first)?.candidates ?? [],
        columns: first?.columns,
        top: undefined,
        endsInLine: false,
        drifted: false,
        notes: [...gather(({ notes }) => notes), ...this.#notes],
        warnings: [...gather(({ warnings }) => warnings), ...this.#warnings.values()],
      },
      this.#options,
    );
  }
}
