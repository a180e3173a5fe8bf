import type { EGraph, ENode, Id } from '@equiv/egraph';
import { compound, formatTerm, type OperatorTable, type Term, variable } from '@equiv/terms';
import { type ClassDrawing, drawClasses } from '../../ui/class-drawing.js';
import { shorten } from '../../ui/text.js';

/** A node, written with the numbers of its children's classes. */
export interface ShownNode {
  readonly text: string;
  /** Whether the latest iteration made it. */
  readonly fresh: boolean;
  /** Whether the best term uses it. */
  readonly best: boolean;
}

/** A class keeps its number from step to step, and of two that merge the lower stays. */
export interface ShownClass {
  readonly number: number;
  readonly root: boolean;
  /** The first nodes. */
  readonly nodes: readonly ShownNode[];
  readonly size: number;
}

/** An e-graph at one moment. The drawing, if it is small enough for one, has a box for each class. */
export interface Picture {
  /** The first classes. */
  readonly classes: readonly ShownClass[];
  readonly drawing: ClassDrawing | undefined;
}

const MOST_DRAWN = 48;
const MOST_CLASSES = 60;
const MOST_NODES = 32;

/** Takes pictures of an e-graph as it grows, and remembers enough to tell what is new in each. */
export class History {
  #numbers = new Map<Id, number>();
  #count = 0;
  #earlier: ENode<Term>[] | undefined;
  /** The e-graph gives one object for each symbol, which this numbers. */
  readonly #symbols = new Map<Term, number>();

  constructor(
    private readonly egraph: EGraph,
    private readonly root: Id,
    private readonly operators: OperatorTable,
  ) {}

  picture(best: Term): Picture {
    const { egraph } = this;
    const classes = this.#renumber().map((id) => ({ id, nodes: egraph.nodes(id) }));
    const old = this.#earlier && new Set(this.#earlier.map((node) => this.#key(node)));
    this.#earlier = classes.flatMap(({ nodes }) => nodes);
    const used = this.#nodesOf(best);
    const shown = classes.slice(0, MOST_CLASSES).map(({ id, nodes }) => ({
      number: this.#numbers.get(id) as number,
      root: id === egraph.find(this.root),
      size: nodes.length,
      nodes: nodes.slice(0, MOST_NODES).map((node) => ({
        text: this.#write(node),
        fresh: old?.has(this.#key(node)) === false,
        best: used.has(this.#key(node)),
      })),
    }));
    const small = egraph.nodeCount <= MOST_DRAWN && shown.every(({ size }) => size <= MOST_NODES);
    if (!small) return { classes: shown, drawing: undefined };
    const boxes = classes.map(({ id, nodes }, i) => ({
      id,
      nodes: nodes.map(({ children }, j) => ({ text: shown[i].nodes[j].text, args: children })),
    }));
    return { classes: shown, drawing: drawClasses(boxes) };
  }

  /** Numbers the classes that there are now, and gives them in that order. */
  #renumber(): Id[] {
    const numbers = new Map<Id, number>();
    for (const [id, number] of this.#numbers) {
      if (!numbers.has(this.egraph.find(id))) numbers.set(this.egraph.find(id), number);
    }
    for (const id of this.egraph.classes()) if (!numbers.has(id)) numbers.set(id, ++this.#count);
    this.#numbers = numbers;
    return [...numbers.keys()];
  }

  #key({ node, children }: ENode<Term>): string {
    if (!this.#symbols.has(node)) this.#symbols.set(node, this.#symbols.size);
    return `${this.#symbols.get(node)} ${children.map((child) => this.egraph.find(child))}`;
  }

  #write({ node, children }: ENode<Term>): string {
    const args = children.map((child) => variable(`_${this.#numbers.get(child)}`));
    if (node.kind !== 'compound') return shorten(formatTerm(node), 40);
    const text = formatTerm(compound(node.name, args), { operators: this.operators });
    return shorten(
      text.replace(/'(?:[^'\\]|\\.)*'|\b_(?=\d)/g, (part) => (part === '_' ? '#' : part)),
      40,
    );
  }

  /** The keys of the nodes that an extracted term is made of. */
  #nodesOf(term: Term): Set<string> {
    const keys = new Set<string>();
    const parts = new Set([term]);
    // Each look-up walks a subterm, so a term too large to be shown is not searched to its end.
    for (const part of parts) {
      if (keys.size >= MOST_CLASSES) break;
      const args = part.kind === 'compound' ? part.args : [];
      for (const arg of args) parts.add(arg);
      const children = args.map((arg) => this.egraph.lookup(arg)).join();
      const isPart = ({ node, children: below }: ENode<Term>): boolean =>
        below.join() === children &&
        (part.kind === 'compound'
          ? node.kind === 'compound' && node.name === part.name
          : node === part);
      const found = this.egraph.nodes(this.egraph.lookup(part) as Id).find(isPart);
      if (found) keys.add(this.#key(found));
    }
    return keys;
  }
}
