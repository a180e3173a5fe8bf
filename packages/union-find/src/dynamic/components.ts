import { IntList } from '../kernel/int-list.js';
import { UnionFind } from '../union-find.js';

/**
 * Which nodes are connected. Each node has a label, and a union-find joins the labels. A part that
 * is split off takes a new label, and the labels are numbered afresh when most are stale.
 */
export class Components {
  private sets: UnionFind;
  private readonly labels = new IntList();
  /** These two are by label, and hold at the roots. */
  private sizes = new IntList();
  private leaders = new IntList();
  count: number;

  constructor(nodeCount: number) {
    this.sets = new UnionFind(nodeCount);
    this.count = nodeCount;
    for (const list of [this.labels, this.sizes, this.leaders]) list.extend(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      this.labels.items[node] = node;
      this.sizes.items[node] = 1;
      this.leaders.items[node] = node;
    }
  }

  get nodeCount(): number {
    return this.labels.length;
  }

  add(): void {
    this.labels.push(this.label(1, this.labels.length));
    this.count++;
  }

  connected(x: number, y: number): boolean {
    return this.root(x) === this.root(y);
  }

  size(node: number): number {
    return this.sizes.items[this.root(node)];
  }

  /** The node that represents a node's component. */
  leader(node: number): number {
    return this.leaders.items[this.root(node)];
  }

  appoint(node: number): void {
    this.leaders.items[this.root(node)] = node;
  }

  /** Tells whether two nodes were apart. The larger component's leader stays, or else that of `x`. */
  join(x: number, y: number): boolean {
    const a = this.root(x);
    const b = this.root(y);
    if (a === b) return false;
    const sizes = this.sizes.items;
    const leaders = this.leaders.items;
    this.sets.union(a, b);
    const root = this.sets.find(a);
    leaders[root] = leaders[sizes[a] >= sizes[b] ? a : b];
    sizes[root] = sizes[a] + sizes[b];
    this.count--;
    return true;
  }

  /** Takes `part` out of the component of `rest`. The side without the leader is led by its first. */
  split(part: IntList, rest: number): void {
    const root = this.root(rest);
    const leader = this.leaders.items[root];
    const label = this.label(part.length, part.items[0]);
    for (let i = 0; i < part.length; i++) this.labels.items[part.items[i]] = label;
    this.sizes.items[root] -= part.length;
    if (this.labels.items[leader] === label) {
      this.leaders.items[label] = leader;
      this.leaders.items[root] = rest;
    }
    this.count++;
    if (label > 2 * this.nodeCount + 64) this.renumber();
  }

  private root(node: number): number {
    return this.sets.find(this.labels.items[node]);
  }

  private label(size: number, leader: number): number {
    this.sizes.push(size);
    this.leaders.push(leader);
    return this.sets.make();
  }

  /** Makes each component's label the number of its leader. */
  private renumber(): void {
    const { nodeCount, labels } = this;
    const sizes = new IntList();
    const leaders = new IntList();
    for (let node = 0; node < nodeCount; node++) {
      sizes.push(this.size(node));
      leaders.push(node);
      labels.items[node] = this.leader(node);
    }
    this.sets = new UnionFind(nodeCount);
    this.sizes = sizes;
    this.leaders = leaders;
  }
}
