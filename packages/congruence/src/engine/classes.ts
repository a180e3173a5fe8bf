import { ExplainingUnionFind, type Mark } from '@equiv/union-find';
import { withRoom } from './int-list.js';
import { NONE, TripleTable } from './triple-table.js';

// The fields of a node, which start at its number times NODE_FIELDS.
export const SYMBOL = 0;
export const FIRST_CHILD = 1;
export const SECOND_CHILD = 2;
/** Twice a node, plus `SHADOWED`. At a root of the union-find, that node is the class's leader. */
export const LEADER = 3;
/** At a leader: the first cell of the list of applications and pairs that mention the class. */
export const USES = 4;
/** At a leader: how many members and uses the class has gained. Zero at any other node. */
export const WEIGHT = 5;
/** At a leader: the first cell of the list of its memberships in groups of distinct nodes. */
export const MEMBERSHIPS = 6;
/** The next member of the class, in a ring. */
export const NEXT_MEMBER = 7;
export const NODE_FIELDS = 8;

/** Set once another application has the same signature and stands for this one. */
export const SHADOWED = 1;

// A cell of a list is a record of an item, a detail and the next cell. In a list of uses, the item
// is an application with `~field` of the child in this class, or a pair with its other side.
export const DETAIL = 1;
export const NEXT_CELL = 2;

/** What a scope returns to. */
interface Scope {
  readonly mark: Mark;
  readonly nodeFloor: number;
  readonly recordFloor: number;
  readonly logged: number;
  readonly signatures: number;
  readonly violated: number;
}

/**
 * The undoable state of a closure: the partition, and what is filed under each class.
 *
 * The union-find picks roots by size, but the cost of a merge is that of refiling uses. So a class
 * is filed under a leader of its own, which the heavier side keeps.
 */
export class Classes {
  readonly sets = new ExplainingUnionFind<number>();
  /** From a symbol and two nodes to a use. Keys with a former leader stay, for when it returns. */
  readonly signatures = new TripleTable();
  /** The number of nodes. */
  size = 0;
  /** The first disequality whose sides became equal, or `NONE`. */
  violated: number;
  /** This and `records` are replaced when they grow. */
  nodes: Int32Array = new Int32Array(16);
  /** Records of any kind, named by their address. */
  records: Int32Array = new Int32Array(16);
  private recordsEnd = 0;
  /** The ends of the two arrays when the innermost scope opened. What lies beyond goes with it. */
  private nodeFloor: number;
  private recordFloor: number;
  /** Pairs of an address, as `~address` in `records`, and the value that it held. */
  private log: Int32Array;
  private logged: number;
  private readonly scopes: Scope[] = [];

  constructor() {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.violated = NONE;
    this.nodeFloor = 0;
    this.recordFloor = 0;
    this.log = new Int32Array(16);
    this.logged = 0;
  }

  make(symbol: number, first: number, second: number): number {
    const node = this.sets.make();
    const at = this.size++ * NODE_FIELDS;
    if (at + NODE_FIELDS > this.nodes.length) this.nodes = withRoom(this.nodes, at + NODE_FIELDS);
    const { nodes } = this;
    nodes[at + SYMBOL] = symbol;
    nodes[at + FIRST_CHILD] = first;
    nodes[at + SECOND_CHILD] = second;
    nodes[at + LEADER] = 2 * node;
    nodes[at + USES] = NONE;
    nodes[at + WEIGHT] = 1;
    nodes[at + MEMBERSHIPS] = NONE;
    nodes[at + NEXT_MEMBER] = node;
    return node;
  }

  leader(node: number): number {
    const { nodes } = this;
    if (nodes[node * NODE_FIELDS + WEIGHT] !== 0) return node;
    return nodes[this.sets.find(node) * NODE_FIELDS + LEADER] >> 1;
  }

  /** Stores a record of three fields. Records stored in a row are adjacent. */
  record(first: number, second: number, third: number): number {
    const at = this.recordsEnd;
    this.recordsEnd = at + 3;
    if (at + 3 > this.records.length) this.records = withRoom(this.records, at + 3);
    const { records } = this;
    records[at] = first;
    records[at + 1] = second;
    records[at + 2] = third;
    return at;
  }

  setNode(at: number, value: number): void {
    if (at < this.nodeFloor) this.remember(at, this.nodes[at]);
    this.nodes[at] = value;
  }

  setRecord(at: number, value: number): void {
    if (at < this.recordFloor) this.remember(~at, this.records[at]);
    this.records[at] = value;
  }

  /** Files a new use under a leader. */
  addUse(leader: number, item: number, detail: number): void {
    const { nodes } = this;
    const at = leader * NODE_FIELDS;
    this.setNode(at + WEIGHT, nodes[at + WEIGHT] + 1);
    this.setNode(at + USES, this.record(item, detail, nodes[at + USES]));
  }

  /** Joins the classes of two nodes, whose leaders are `kept` and `absorbed` in either order. */
  join(left: number, right: number, reason: number, kept: number, absorbed: number): void {
    const { nodes, sets } = this;
    const to = kept * NODE_FIELDS;
    const from = absorbed * NODE_FIELDS;
    sets.union(left, right, reason);
    const root = sets.find(kept) * NODE_FIELDS;
    const leader = nodes[root + LEADER];
    if (leader >> 1 !== kept) this.setNode(root + LEADER, 2 * kept + (leader & SHADOWED));
    this.setNode(to + WEIGHT, nodes[to + WEIGHT] + nodes[from + WEIGHT]);
    this.setNode(from + WEIGHT, 0);
    const next = nodes[to + NEXT_MEMBER];
    this.setNode(to + NEXT_MEMBER, nodes[from + NEXT_MEMBER]);
    this.setNode(from + NEXT_MEMBER, next);
  }

  violate(disequality: number): void {
    if (this.violated === NONE) this.violated = disequality;
  }

  push(): void {
    const { nodeFloor, recordFloor, logged, violated } = this;
    const mark = this.sets.checkpoint();
    const signatures = this.signatures.size;
    this.scopes.push({ mark, nodeFloor, recordFloor, logged, signatures, violated });
    this.nodeFloor = this.size * NODE_FIELDS;
    this.recordFloor = this.recordsEnd;
  }

  /** Undoes and closes the innermost `count` scopes. */
  pop(count: number): void {
    const { nodes, records, log } = this;
    const scope = this.close(count);
    for (let at = this.logged - 2, end = scope.logged; at >= end; at -= 2) {
      const address = log[at];
      if (address >= 0) nodes[address] = log[at + 1];
      else records[~address] = log[at + 1];
    }
    this.logged = scope.logged;
    this.size = (this.nodeFloor / NODE_FIELDS) | 0;
    this.recordsEnd = this.recordFloor;
    this.nodeFloor = scope.nodeFloor;
    this.recordFloor = scope.recordFloor;
    this.violated = scope.violated;
    this.sets.rollback(scope.mark);
    this.signatures.truncate(scope.signatures);
  }

  /** Closes the innermost `count` scopes, and leaves their changes to the scope outside them. */
  commit(count: number): void {
    const scope = this.close(count);
    this.nodeFloor = scope.nodeFloor;
    this.recordFloor = scope.recordFloor;
    this.sets.commit(scope.mark);
    if (this.scopes.length === 0) this.logged = 0;
  }

  /** Takes scopes off the stack. Returns the outermost of them, whose floors are then in force. */
  private close(count: number): Scope {
    const { scopes } = this;
    for (let inner = 1; inner < count; inner++) {
      const { nodeFloor, recordFloor } = scopes.pop() as Scope;
      this.nodeFloor = nodeFloor;
      this.recordFloor = recordFloor;
    }
    return scopes.pop() as Scope;
  }

  private remember(address: number, value: number): void {
    const at = this.logged;
    if (at === this.log.length) this.log = withRoom(this.log, at + 2);
    this.log[at] = address;
    this.log[at + 1] = value;
    this.logged = at + 2;
  }
}
