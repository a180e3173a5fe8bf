import { ints, longer, NONE } from '../kernel/arrays.js';
import { IntList } from '../kernel/int-list.js';
import { type Edges, TREE } from './edges.js';

// The fields of an item, which is named by its address. Address 0 is no item.
const LEFT = 0;
const RIGHT = 1;
/** The parent in a splay tree or, at its root, the item that the whole path hangs from. */
const UP = 2;
/** 1 if the path below this item has yet to be turned round. */
const FLIP = 3;
/** One more than the item's edge, and than the worst edge below it; 0 stands for none. */
const EDGE = 4;
const WORST = 5;
const FIELDS = 6;

/** Nodes and tree edges are both items, and take turns in the array. */
const itemOf = (node: number): number => (2 * node + 2) * FIELDS;

/**
 * Sleator and Tarjan's link-cut trees, which find paths in a changing forest in amortized
 * logarithmic time. Each tree is cut into paths, and each path is a splay tree of its items in order.
 */
export class LinkCut {
  private readonly edges: Edges;
  private cells: Int32Array;
  /** By edge, for those in the forest. */
  private items: Int32Array;
  private readonly free = new IntList();
  private made = 0;

  /** Starts with the tree edges that are there, each item a path of its own. */
  constructor(edges: Edges, nodeCount: number) {
    this.edges = edges;
    this.cells = ints(itemOf(nodeCount));
    this.items = ints(edges.length);
    const { cells } = this;
    const { nodes, next } = edges;
    for (let root = 0; root < nodeCount; root++) {
      const start = edges.first(root, TREE);
      if (start === NONE || cells[itemOf(root) + UP] !== 0) continue;
      let half = start;
      do {
        if (this.items[half >> 1] === 0) this.hang(nodes[half ^ 1], half >> 1, nodes[half]);
        half = next[half ^ 1];
      } while (half !== start);
    }
  }

  reserveNodes(count: number): void {
    if (itemOf(count) > this.cells.length) this.cells = longer(this.cells, itemOf(count));
  }

  link(edge: number): void {
    const { nodes } = this.edges;
    if (edge >= this.items.length) this.items = longer(this.items, edge + 1);
    this.makeRoot(itemOf(nodes[2 * edge]));
    // Only the root of a whole tree may gain weight, or the amortized bound would not hold.
    this.expose(itemOf(nodes[2 * edge + 1]));
    this.hang(nodes[2 * edge], edge, nodes[2 * edge + 1]);
  }

  cut(edge: number): void {
    const { cells } = this;
    const item = this.items[edge];
    this.makeRoot(item);
    for (let half = 2 * edge; half < 2 * edge + 2; half++) {
      // The path from the root is just the edge and this end.
      const end = itemOf(this.edges.nodes[half]);
      this.expose(end);
      cells[end + LEFT] = 0;
      cells[end + WORST] = 0;
      cells[item + UP] = 0;
    }
    this.free.push(item);
  }

  /** Takes note that a tree edge has a new weight. */
  refresh(edge: number): void {
    this.expose(this.items[edge]);
  }

  /** The worst edge between two nodes of one tree, or `NONE` if they are the same. */
  worst(x: number, y: number): number {
    return this.cells[this.pathOf(x, y) + WORST] - 1;
  }

  /** The edges from `x` to `y`, which are in one tree. */
  path(x: number, y: number): number[] {
    const { cells } = this;
    const path: number[] = [];
    const above: number[] = [];
    for (let item = this.pathOf(x, y); item !== 0 || above.length > 0; ) {
      for (; item !== 0; item = cells[item + LEFT]) {
        this.settle(item);
        above.push(item);
      }
      const next = above.pop() as number;
      if (cells[next + EDGE] !== 0) path.push(cells[next + EDGE] - 1);
      item = cells[next + RIGHT];
    }
    return path;
  }

  /** Hangs the root of a tree from a node of another, by an edge. */
  private hang(root: number, edge: number, node: number): void {
    const { cells } = this;
    const item = this.free.length > 0 ? this.free.pop() : itemOf(this.made++) - FIELDS;
    this.items[edge] = item;
    cells[item + EDGE] = edge + 1;
    cells[item + WORST] = edge + 1;
    cells[item + UP] = itemOf(node);
    cells[itemOf(root) + UP] = item;
  }

  /** The root of a splay tree that holds just the path from `x` to `y`. */
  private pathOf(x: number, y: number): number {
    this.makeRoot(itemOf(x));
    this.expose(itemOf(y));
    return itemOf(y);
  }

  private makeRoot(item: number): void {
    this.expose(item);
    this.cells[item + FLIP] ^= 1;
  }

  /** Makes the way from the tree's root to an item one path, with that item at the top of its splay tree. */
  private expose(item: number): void {
    const { cells } = this;
    for (let below = 0, at = item; at !== 0; below = at, at = cells[at + UP]) {
      this.splay(at);
      cells[at + RIGHT] = below;
      this.gather(at);
    }
    this.splay(item);
    this.gather(item);
  }

  /** Leaves the item's own `WORST` to the caller. */
  private splay(item: number): void {
    const { cells } = this;
    while (!this.isTop(item)) {
      const parent = cells[item + UP];
      const isDeep = !this.isTop(parent);
      const grandparent = cells[parent + UP];
      if (isDeep) this.settle(grandparent);
      this.settle(parent);
      this.settle(item);
      if (isDeep) {
        const isStraight =
          (cells[grandparent + LEFT] === parent) === (cells[parent + LEFT] === item);
        this.rotate(isStraight ? parent : item);
      }
      this.rotate(item);
    }
    this.settle(item);
  }

  private isTop(item: number): boolean {
    const { cells } = this;
    const parent = cells[item + UP];
    return cells[parent + LEFT] !== item && cells[parent + RIGHT] !== item;
  }

  /** Moves an item above its parent. */
  private rotate(item: number): void {
    const { cells } = this;
    const parent = cells[item + UP];
    const grandparent = cells[parent + UP];
    const side = cells[parent + LEFT] === item ? LEFT : RIGHT;
    const inner = cells[item + (side ^ 1)];
    if (cells[grandparent + LEFT] === parent) cells[grandparent + LEFT] = item;
    else if (cells[grandparent + RIGHT] === parent) cells[grandparent + RIGHT] = item;
    cells[item + UP] = grandparent;
    cells[item + (side ^ 1)] = parent;
    cells[parent + UP] = item;
    cells[parent + side] = inner;
    if (inner !== 0) cells[inner + UP] = parent;
    this.gather(parent);
  }

  /** Passes a pending turn on to the children. */
  private settle(item: number): void {
    const { cells } = this;
    if (cells[item + FLIP] === 0) return;
    const left = cells[item + LEFT];
    const right = cells[item + RIGHT];
    cells[item + LEFT] = right;
    cells[item + RIGHT] = left;
    cells[item + FLIP] = 0;
    cells[left + FLIP] ^= 1;
    cells[right + FLIP] ^= 1;
  }

  private gather(item: number): void {
    const { cells } = this;
    const below = this.worse(cells[cells[item + LEFT] + WORST], cells[cells[item + RIGHT] + WORST]);
    cells[item + WORST] = this.worse(cells[item + EDGE], below);
  }

  private worse(a: number, b: number): number {
    if (a === 0 || b === 0) return a | b;
    return this.edges.isBetter(a - 1, b - 1) ? b : a;
  }
}
