import { IntList } from '@equiv/congruence/engine';
import { CLASS, type Graph, LIVE, type Observer, OP } from './core/graph.js';
import type { EGraph, Id } from './egraph.js';

/**
 * Keeps a fact of type `D` about each class, such as its constant value, its type or its free
 * variables. Facts must not be changed in place, and must stop growing after finitely many merges.
 */
export interface Analysis<T, D> {
  /**
   * The fact about one node, from the facts about its children. It must not call the e-graph.
   * @param node a tree with the node's symbol at its root. Its own children mean nothing.
   */
  make(node: T, children: D[]): D;
  /** What two facts about one class say together. It may throw if they contradict each other. */
  merge(a: D, b: D): D;
  /** Whether two facts say the same. Default: `Object.is`. */
  equal?(a: D, b: D): boolean;
  /** Called while rebuilding, for a class whose fact is new. It may add terms and merge classes. */
  modify?(egraph: EGraph<T, D>, id: Id, fact: D): void;
}

export interface FactsMark {
  readonly length: number;
  readonly logged: number;
  readonly queues: readonly Int32Array[];
}

/** The facts of an analysis, and the work that is left to bring them up to date. */
export class Facts<T, D> implements Observer {
  /** By class. Only the entries of roots are current. */
  private readonly facts: D[] = [];
  /** Nodes whose children's facts may have changed. */
  private readonly outdated = new IntList();
  /** Classes whose facts have changed, and whose parents have not been told. */
  private readonly changed = new IntList();
  /** Nodes whose classes `modify` has not seen with their present facts. */
  private readonly unmodified = new IntList();
  private readonly queues = [this.outdated, this.changed, this.unmodified];
  /** The facts that were replaced while a mark was open. */
  private readonly log: [root: number, fact: D][] = [];
  private floor = 0;

  constructor(
    private readonly analysis: Analysis<T, D>,
    private readonly graph: Graph,
    private readonly samples: readonly T[],
  ) {}

  of(id: number): D {
    return this.facts[this.graph.sets.find(id)];
  }

  make(node: number, op: number, children: Int32Array): void {
    const known: D[] = [];
    for (let i = 0; i < this.graph.arities.items[op]; i++) known.push(this.facts[children[i]]);
    this.facts[node] = this.analysis.make(this.samples[op], known);
    this.toModify(node);
  }

  merge(a: number, b: number): (root: number) => void {
    const fact = this.analysis.merge(this.facts[a], this.facts[b]);
    const keepsA = this.same(fact, this.facts[a]);
    const keepsB = this.same(fact, this.facts[b]);
    return (root) => {
      // The parents of the other class are about to be repaired, which makes them again.
      if (!(root === a ? keepsA : keepsB)) this.replace(root, fact);
      if (!keepsA || !keepsB) this.toModify(root);
    };
  }

  repaired(node: number): void {
    this.outdated.push(node);
  }

  /** Whether the next `step` calls `modify`. */
  get modifiesNext(): boolean {
    return this.outdated.length === 0 && this.changed.length === 0;
  }

  get settled(): boolean {
    return this.modifiesNext && this.unmodified.length === 0;
  }

  /** Does one piece of the work that is left, on a closed graph. */
  step(egraph: EGraph<T, D>): void {
    const { graph, outdated, changed } = this;
    if (outdated.length > 0) {
      // The node stays in the queue until it is done, since the analysis may throw.
      this.remake(outdated.items[outdated.length - 1]);
      outdated.pop();
    } else if (changed.length > 0) {
      graph.eachParent(graph.sets.find(changed.pop()), (node) => outdated.push(node));
    } else {
      const node = this.unmodified.pop();
      this.analysis.modify?.(egraph, node, this.of(node));
    }
  }

  private remake(node: number): void {
    const { graph, analysis } = this;
    if (!graph.get(node, LIVE)) return;
    const children = graph.children(node, CLASS).map((child) => this.facts[child]);
    const made = analysis.make(this.samples[graph.get(node, OP)], children);
    const root = graph.sets.find(node);
    const fact = analysis.merge(this.facts[root], made);
    if (this.same(fact, this.facts[root])) return;
    // Without this, a fact would go round a cycle of classes for ever.
    if (!this.same(analysis.merge(fact, made), fact)) {
      throw new TypeError(
        'rebuild: merging one fact twice changes the result; give the analysis an equal() method',
      );
    }
    this.replace(root, fact);
    this.toModify(node);
  }

  private same(a: D, b: D): boolean {
    return Object.is(a, b) || (this.analysis.equal?.(a, b) ?? false);
  }

  private replace(root: number, fact: D): void {
    if (root < this.floor) this.log.push([root, this.facts[root]]);
    this.facts[root] = fact;
    this.changed.push(root);
  }

  private toModify(node: number): void {
    if (this.analysis.modify) this.unmodified.push(node);
  }

  mark(): FactsMark {
    this.floor = this.facts.length;
    const queues = this.queues.map(({ items, length }) => items.slice(0, length));
    return { length: this.floor, logged: this.log.length, queues };
  }

  /** Closes a mark, undoing what followed it or not. `outer` is the mark around it, if any. */
  release(mark: FactsMark, outer: FactsMark | undefined, undo: boolean): void {
    if (undo) {
      for (const [root, fact] of this.log.splice(mark.logged).reverse()) this.facts[root] = fact;
      this.facts.length = mark.length;
      for (const [i, queue] of this.queues.entries()) {
        queue.items.set(mark.queues[i]);
        queue.length = mark.queues[i].length;
      }
    }
    this.floor = outer?.length ?? 0;
    if (!outer) this.log.length = 0;
  }
}
