import { ExplainingUnionFind, type Mark } from '@equiv/union-find';
import { NONE, TripleTable } from './triple-table.js';
import { UndoableList } from './undoable-list.js';

// The fields of a node.
/** At a root of the union-find: the node under whose number the class is filed. */
const LEADER = 0;
/** At a leader: the first cell of the list of what mentions the class. */
export const USES = 1;
/** At a leader: how many members and uses the class has gained. */
const WEIGHT = 2;
/** At a leader: one membership of the class in a group of distinct nodes, or `NONE`. */
export const TAG = 3;
/** The next member of the class, in a ring. */
const NEXT_MEMBER = 4;
/** 1 once another application has the same signature and stands for this one. */
export const SHADOWED = 5;
const NODE_FIELDS = 6;

// A use is a number shifted left by two bits, which tell what the number is.
export const APPLICATION = 0;
export const PAIR = 1;
export const MEMBERSHIP = 2;

/**
 * The undoable state of a closure: the partition, and what is filed under each class.
 *
 * The union-find picks roots by size, but the cost of a merge is that of refiling uses. So a class
 * is filed under a leader of its own, which the heavier side keeps.
 */
export class Classes {
  readonly sets = new ExplainingUnionFind<number>();
  /** Records of any kind, named by their address. A cell of a use list is a use and a next cell. */
  readonly records = new UndoableList();
  /** From a symbol and two leaders to a use. Keys with a former leader stay, for when it returns. */
  readonly signatures = new TripleTable();
  private readonly nodes = new UndoableList();
  private readonly marks: Mark[] = [];
  private readonly signatureCounts: number[] = [];

  make(): number {
    const node = this.sets.make();
    const at = this.nodes.extend(NODE_FIELDS);
    const { items } = this.nodes;
    items[at + LEADER] = node;
    items[at + USES] = NONE;
    items[at + WEIGHT] = 1;
    items[at + TAG] = NONE;
    items[at + NEXT_MEMBER] = node;
    items[at + SHADOWED] = 0;
    return node;
  }

  get(node: number, field: number): number {
    return this.nodes.items[node * NODE_FIELDS + field];
  }

  set(node: number, field: number, value: number): void {
    this.nodes.set(node * NODE_FIELDS + field, value);
  }

  leader(node: number): number {
    return this.nodes.items[this.sets.find(node) * NODE_FIELDS + LEADER];
  }

  nextMember(node: number): number {
    return this.get(node, NEXT_MEMBER);
  }

  /** Stores a record of three fields. */
  record(first: number, second: number, third: number): number {
    const at = this.records.extend(3);
    const { items } = this.records;
    items[at] = first;
    items[at + 1] = second;
    items[at + 2] = third;
    return at;
  }

  /** Files a new use under a leader. */
  addUse(leader: number, use: number): void {
    this.set(leader, WEIGHT, this.get(leader, WEIGHT) + 1);
    this.moveUse(leader, use);
  }

  /** Files a use whose weight the leader has already taken over. */
  moveUse(leader: number, use: number): void {
    const cell = this.records.extend(2);
    this.records.items[cell] = use;
    this.records.items[cell + 1] = this.get(leader, USES);
    this.set(leader, USES, cell);
  }

  /** Joins the different classes of two nodes, given their leaders. Returns the leader kept. */
  join(left: number, right: number, reason: number, first: number, second: number): number {
    const firstWeight = this.get(first, WEIGHT);
    const secondWeight = this.get(second, WEIGHT);
    const kept = firstWeight >= secondWeight ? first : second;
    this.sets.union(left, right, reason);
    const root = this.sets.find(kept);
    if (this.get(root, LEADER) !== kept) this.set(root, LEADER, kept);
    this.set(kept, WEIGHT, firstWeight + secondWeight);
    const next = this.get(first, NEXT_MEMBER);
    this.set(first, NEXT_MEMBER, this.get(second, NEXT_MEMBER));
    this.set(second, NEXT_MEMBER, next);
    return kept;
  }

  push(): void {
    this.marks.push(this.sets.checkpoint());
    this.signatureCounts.push(this.signatures.size);
    this.nodes.save();
    this.records.save();
  }

  pop(): void {
    this.sets.rollback(this.marks.pop() as Mark);
    this.signatures.truncate(this.signatureCounts.pop() as number);
    this.nodes.restore();
    this.records.restore();
  }
}
