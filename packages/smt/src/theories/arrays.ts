import type { SortNode } from '../logic/sorts.js';
import type { Interpreted } from '../logic/vocabulary.js';
import type { Valuation } from '../model/valuation.js';
import { TRUE_LITERAL } from '../search/trail.js';
import { COVERED, type Ground, READ_OVER_WRITE, WITNESSED } from './ground.js';
import {
  type Component,
  type Constant,
  type Read,
  type Store,
  StoreGraph,
  type Vertex,
} from './store-graph.js';
import type { Theory } from './theory.js';

type Background = [otherwise: number, ...marks: [index: number, element: number][]];

/**
 * Arrays with extensionality, by lemmas on demand.
 *
 * A store is known at once to hold its element at its index. That it leaves any other index alone
 * is stated only for the stores between two reads that disagree in a candidate model, and that
 * different arrays differ at some index, only for those that a candidate keeps apart.
 */
export class Arrays implements Theory {
  /** These are by sort. */
  private readonly stores = new Map<SortNode, Store[]>();
  private readonly reads = new Map<SortNode, Read[]>();
  private readonly constants = new Map<SortNode, Constant[]>();
  private readonly graphs = new Map<SortNode, StoreGraph>();
  /** The operator of an index at which every constant array is read, so that equal ones agree. */
  private readonly probes = new Map<SortNode, number>();

  constructor(private readonly ground: Ground) {}

  applied(node: number, { role, domain, range }: Interpreted, args: readonly number[]): void {
    const { ground } = this;
    const [array, index, element] = args;
    if (role === 'const') {
      ground.file(this.constants, range, { node, element: args[0] });
      ground.later(() => this.read(range, node, this.probe(range)));
      return;
    }
    ground.share(index, domain[1]);
    ground.file(role === 'store' ? this.stores : this.reads, domain[0], { node, array, index });
    if (role === 'store') {
      ground.later(() => ground.identify(this.read(range, node, index), element));
    } else if (ground.meaning(array)?.role === 'const') {
      ground.later(() => ground.identify(node, ground.closure.child(array, 0)));
    }
  }

  judge(sorts: readonly SortNode[]): void {
    const { ground } = this;
    this.graphs.clear();
    for (const { left, right, sort, literal } of ground.comparisons) {
      if (ground.search.trail.values[literal] === -1) this.witness(left, right, sort);
    }
    for (const sort of sorts) {
      const [stores, reads] = [this.stores.get(sort) ?? [], this.reads.get(sort) ?? []];
      const constants = this.constants.get(sort) ?? [];
      const graph = new StoreGraph(ground.closure, stores, reads, constants);
      this.graphs.set(sort, graph);
      const before = ground.pending.length;
      for (const [index, alike] of this.byIndex(reads)) this.reconcile(sort, graph, index, alike);
      if (ground.pending.length > before) continue;
      const components = constants.map(({ node }) => graph.component(graph.vertex(node)));
      for (const component of new Set(components)) this.reconcileConstants(sort, component);
    }
  }

  /** Asks for a witness wherever arrays that must differ would get the same value. */
  tellApart(valuation: () => Valuation): void {
    const { ground } = this;
    for (const [sort, nodes] of ground.shared) {
      const classes = ground.classes(nodes);
      if (classes.size < 2) continue;
      const holders = new Map<number, number>();
      for (const node of classes.values()) {
        const value = valuation().of(node, sort);
        const other = holders.get(value);
        holders.set(value, node);
        if (other === undefined) continue;
        ground.later(() => ground.search.prefer(ground.equality(other, node)));
        this.witness(other, node, sort);
      }
    }
  }

  valuate(sorts: readonly SortNode[], valuation: Valuation): void {
    for (const sort of sorts) {
      const graph = this.graphs.get(sort) as StoreGraph;
      const [indexes, elements] = sort.args;
      const shared = this.ground.shared.get(sort) ?? [];
      const rivals = new Set(shared.map((node) => graph.component(graph.vertex(node))));
      const backgrounds = new Map<Component, Background>();
      valuation.defer(sort, (node) => {
        const vertex = graph.vertex(node);
        const component = graph.component(vertex);
        const isRival = rivals.size > 1 && rivals.has(component);
        const background =
          backgrounds.get(component) ?? this.background(sort, component, isRival, valuation);
        backgrounds.set(component, background);
        const [otherwise, ...marks] = background;
        const entries = new Map(marks);
        for (const read of graph.readsOf(vertex).values()) {
          entries.set(valuation.of(read.index, indexes), valuation.of(read.node, elements));
        }
        return valuation.values.array(sort, otherwise, entries);
      });
    }
  }

  /** What the arrays of a component hold where nothing is read. A rival's is unlike any other's. */
  private background(
    sort: SortNode,
    { constants }: Component,
    isRival: boolean,
    valuation: Valuation,
  ): Background {
    const { supply } = valuation;
    const { shapes } = this.ground.formulas;
    const [indexes, elements] = sort.args;
    if (constants.length > 0) return [valuation.of(constants[0].element, elements)];
    const usual = supply.any(elements);
    if (!isRival || !shapes.of(sort).plentiful) return [usual];
    if (!shapes.of(indexes).plentiful) return [supply.fresh(elements)];
    return [usual, [supply.fresh(indexes), supply.other(elements)]];
  }

  private read(sort: SortNode, array: number, index: number): number {
    return this.ground.apply(this.ground.formulas.vocabulary.array('select', sort), [array, index]);
  }

  private probe(sort: SortNode): number {
    const { ground, probes } = this;
    if (!probes.has(sort)) probes.set(sort, ground.formulas.vocabulary.newOperator());
    return ground.apply({ operator: probes.get(sort) as number, range: sort.args[0] }, []);
  }

  /** By the leader of the index. The reads of what a store itself wrote come last. */
  private byIndex(reads: readonly Read[]): Map<number, Read[]> {
    const { ground } = this;
    const { closure } = ground;
    const groups = new Map<number, Read[]>();
    const file = (read: Read): void => {
      const index = closure.find(read.index);
      if (!groups.get(index)?.push(read)) groups.set(index, [read]);
    };
    const written: Read[] = [];
    for (const read of reads) {
      const isStore = ground.meaning(read.array)?.role === 'store';
      if (isStore && closure.child(closure.child(read.array, 0), 1) === read.index)
        written.push(read);
      else file(read);
    }
    written.forEach(file);
    return groups;
  }

  /** Asks for lemmas between the reads at one class of indexes that must agree and do not. */
  private reconcile(sort: SortNode, graph: StoreGraph, index: number, reads: Read[]): void {
    const { ground } = this;
    const { closure } = ground;
    const agree = reads.every(({ node }) => closure.equal(node, reads[0].node));
    if (agree && !this.constants.has(sort)) return;
    const unvisited = new Map(reads.map((read) => [graph.vertex(read.array), read]));
    for (const [start, root] of unvisited) {
      for (const vertex of graph.spread(start, index)) {
        const { constant } = vertex;
        const element = unvisited.get(vertex)?.node;
        unvisited.delete(vertex);
        if (element !== undefined && !closure.equal(element, root.node)) {
          this.carry(sort, vertex, root.index);
        }
        if (constant && !closure.equal(constant.element, root.node)) {
          this.carry(sort, vertex, root.index);
          ground.later(() => this.read(sort, constant.node, root.index));
        }
      }
    }
  }

  /** States that each store on the way to a class leaves `index` alone, unless it writes there. */
  private carry(sort: SortNode, end: Vertex, index: number): void {
    const { ground } = this;
    for (let vertex = end; vertex.from; ) {
      const { from, via } = vertex;
      const store = via as Store;
      vertex.from = undefined;
      vertex = from;
      if (!ground.once(READ_OVER_WRITE, store.node, index)) continue;
      ground.later(() => {
        const after = this.read(sort, store.node, index);
        const before = this.read(sort, store.array, index);
        const overwrites = ground.search.require(ground.equality(store.index, index));
        ground.search.addClause([overwrites, ground.equality(after, before)]);
      });
    }
  }

  /** Constant arrays that stores connect hold the same element, unless those write to every index. */
  private reconcileConstants(sort: SortNode, { stores, constants }: Component): void {
    const { ground } = this;
    const { closure } = ground;
    if (constants.every(({ element }) => closure.equal(element, constants[0].element))) return;
    const [indexes] = sort.args;
    const { size, reach } = ground.formulas.shapes.of(indexes);
    if (size > stores.size) {
      ground.later(() => {
        const spare = ground.fresh(indexes);
        for (const { index } of stores) closure.separate(spare, index, TRUE_LITERAL);
        for (const { node } of constants) this.read(sort, node, spare);
        const mayBeFinite = [...reach].some(({ kind }) => kind === 'uninterpreted');
        if (mayBeFinite) ground.keep(ground.guesses, indexes);
      });
      return;
    }
    const uncovered = constants.filter(({ node }) => ground.once(COVERED, node));
    if (uncovered.length === 0) return;
    ground.later(() => {
      const everywhere = Array.from({ length: size }, () => ground.fresh(indexes));
      closure.separateAll(everywhere, TRUE_LITERAL);
      for (const { node } of uncovered)
        for (const index of everywhere) this.read(sort, node, index);
    });
  }

  /** States that two arrays are equal, or differ at a new index. */
  private witness(left: number, right: number, sort: SortNode): void {
    const { ground } = this;
    if (!ground.once(WITNESSED, Math.min(left, right), Math.max(left, right))) return;
    ground.later(() => {
      const [indexes, elements] = sort.args;
      const index = ground.fresh(indexes);
      const [first, second] = [left, right].map((array) => this.read(sort, array, index));
      const equal = ground.search.require(ground.equality(left, right));
      ground.search.addClause([equal, ground.compare(first, second, elements) ^ 1]);
    });
  }
}
