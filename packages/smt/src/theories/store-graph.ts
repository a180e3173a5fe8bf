import type { Closure } from '@equiv/congruence/engine';

/** `node` is `array` with another element at `index`. */
export interface Store {
  readonly node: number;
  readonly array: number;
  readonly index: number;
}

/** `node` is the element of `array` at `index`. */
export type Read = Store;

/** `node` is the array whose every element is `element`. */
export interface Constant {
  readonly node: number;
  readonly element: number;
}

/** The classes that stores connect. They differ at finitely many indexes, and share the rest. */
export interface Component {
  readonly stores: Set<Store>;
  readonly constants: Constant[];
  size: number;
}

/** A class of arrays. */
export class Vertex {
  /** Each store that leads to or from it, with the leader of its index and its other end. */
  readonly edges: { readonly store: Store; readonly index: number; readonly to: Vertex }[] = [];
  readonly reads: Read[] = [];
  constant: Constant | undefined = undefined;
  component: Component | undefined = undefined;
  /** The number of the last `spread` to reach it, and the step by which that came. */
  stamp = 0;
  from: Vertex | undefined = undefined;
  via: Store | undefined = undefined;
}

/**
 * The classes of one array sort in a candidate model, joined by its stores. Two classes agree at an
 * index if a path between them has no store at that index (Christ and Hoenicke's weak equivalence).
 */
export class StoreGraph {
  stamp = 0;
  private readonly vertices = new Map<number, Vertex>();

  constructor(
    private readonly closure: Closure,
    stores: readonly Store[],
    reads: readonly Read[],
    constants: readonly Constant[],
  ) {
    for (const store of stores) {
      const above = this.vertex(store.node);
      const below = this.vertex(store.array);
      if (above === below) continue;
      const index = closure.find(store.index);
      above.edges.push({ store, index, to: below });
      below.edges.push({ store, index, to: above });
    }
    for (const read of reads) this.vertex(read.array).reads.push(read);
    for (const constant of constants) this.vertex(constant.node).constant = constant;
  }

  vertex(node: number): Vertex {
    const leader = this.closure.find(node);
    if (!this.vertices.has(leader)) this.vertices.set(leader, new Vertex());
    return this.vertices.get(leader) as Vertex;
  }

  /** The classes that must agree with `start` at the class of indexes led by `index`, nearest first. */
  spread(start: Vertex, index: number): Vertex[] {
    const stamp = ++this.stamp;
    const reached = [start];
    start.stamp = stamp;
    start.from = undefined;
    for (let next = 0; next < reached.length; next++) {
      const vertex = reached[next];
      const { edges } = vertex;
      for (let i = 0; i < edges.length; i++) {
        const { to } = edges[i];
        if (to.stamp === stamp || edges[i].index === index) continue;
        to.stamp = stamp;
        to.from = vertex;
        to.via = edges[i].store;
        reached.push(to);
      }
    }
    return reached;
  }

  component(start: Vertex): Component {
    if (start.component) return start.component;
    const component: Component = { stores: new Set(), constants: [], size: 0 };
    for (const vertex of this.spread(start, -1)) {
      vertex.component = component;
      component.size++;
      if (vertex.constant) component.constants.push(vertex.constant);
      for (const { store } of vertex.edges) component.stores.add(store);
    }
    return component;
  }

  /** The reads that fix elements of a class, one for each class of indexes, by its leader. */
  readsOf(start: Vertex): Map<number, Read> {
    const { closure } = this;
    const { size, stores } = this.component(start);
    const found = new Map<number, Read>();
    const hidden = new Set<number>();
    /** By index: how many stores on the way from `start` wrote to it. */
    const written = new Map<number, number>();
    const write = (index: number, by: number) => written.set(index, (written.get(index) ?? 0) + by);
    const stamp = ++this.stamp;
    start.stamp = stamp;
    const tasks: { readonly index: number; readonly to?: Vertex }[] = [{ index: -1, to: start }];
    for (let task = tasks.pop(); task; task = tasks.pop()) {
      write(task.index, task.to ? 1 : -1);
      if (!task.to) continue;
      tasks.push({ index: task.index });
      for (const read of task.to.reads) {
        const index = closure.find(read.index);
        if (written.get(index)) hidden.add(index);
        else found.set(index, read);
      }
      for (const edge of task.to.edges) {
        if (edge.to.stamp === stamp) continue;
        edge.to.stamp = stamp;
        tasks.push(edge);
      }
    }
    // Where the stores form a cycle, a read that is hidden on one path may show on another.
    for (const index of stores.size >= size ? hidden : []) {
      if (found.has(index)) continue;
      for (const { reads } of this.spread(start, index)) {
        const read = reads.find((candidate) => closure.find(candidate.index) === index);
        if (read) found.set(index, read);
      }
    }
    return found;
  }
}
