import { UnionFind } from '@equiv/union-find';
import { doubles, ints } from '@equiv/union-find/kernel';
import { BLOCK } from '../input/edges.js';
import { keepShapes } from '../keep-shapes.js';
import { addBridge } from './bridge.js';
import { KdTree, ROOT } from './kd-tree.js';
import { Links } from './links.js';
import { Neighbours } from './neighbours.js';

/** A component whose best link is this many times its points' spacing, both squared, is far from all others. */
const FAR = 16;
/** The best length of a component that sits a round out. */
const IDLE = -1;
/** What the survey aims at. With fewer links, many points must search again. */
const LINKS_PER_POINT = 2.9;
/** How many nodes are visited between two reports. */
const STEP = 64;

const onePoint = (): Rounds => new Rounds(new KdTree(doubles(2), 2, () => {}), new Links(0));

/**
 * The minimum spanning tree of two or more points, with squared lengths. The coordinates are reordered.
 * @param report is told the fraction of the work that is done
 */
export function boruvka(
  coordinates: Float64Array,
  dimensions: number,
  report: (fraction: number) => void,
): Links {
  keepShapes(onePoint);
  const taken = new Links(coordinates.length / dimensions - 1);
  const tree = new KdTree(coordinates, dimensions, (kept, repeat) => taken.add(kept, repeat, 0));
  new Rounds(tree, taken).run(report);
  const { sources, targets } = taken;
  for (let link = 0; link < taken.count; link++) {
    sources[link] = tree.ids[sources[link]];
    targets[link] = tree.ids[targets[link]];
  }
  return taken;
}

/**
 * Borůvka's algorithm: in each round, every component takes its shortest link to another. A first
 * survey lists a few links for every point, and they settle most rounds. A point searches again
 * only if its component's best link is longer than the point has looked.
 */
class Rounds {
  readonly #tree: KdTree;
  readonly #neighbours: Neighbours;
  readonly #taken: Links;
  /** For each component: its number of points, its best link so far, and the length of that. */
  #sizes: Int32Array;
  readonly #best: Int32Array;
  readonly #shortest: Float64Array;

  /** @param taken joins each repeated point to the one that the tree kept */
  constructor(tree: KdTree, taken: Links) {
    this.#tree = tree;
    this.#taken = taken;
    this.#neighbours = new Neighbours(tree);
    const { components, reach } = this.#neighbours;
    for (let link = 0; link < taken.count; link++) reach[taken.targets[link]] = Infinity;
    let count = 0;
    // Repeats stand right after the point that was kept.
    for (let point = 0; point < components.length; point++) {
      if (reach[point] === 0) count++;
      components[point] = count - 1;
    }
    this.#sizes = ints(count).fill(1);
    this.#best = ints(count);
    this.#shortest = doubles(count);
  }

  run(report: (fraction: number) => void): void {
    this.#survey(report);
    // A round leaves at most half of the components, and most often about a quarter.
    const start = Math.log(this.#sizes.length);
    while (this.#sizes.length > 1) {
      const done = 1 - Math.log(this.#sizes.length) / start / 2;
      this.#findBest(() => report(done));
      this.#join();
      this.#neighbours.findOwners();
    }
  }

  /** Lists each point's first links. How far it looks is adjusted as it goes, since points may lie on a curve or a surface. */
  #survey(report: (fraction: number) => void): void {
    const tree = this.#tree;
    const neighbours = this.#neighbours;
    neighbours.findOwners();
    for (let from = ROOT, stretch = 1; from < tree.nodeCount; from += STEP) {
      const known = neighbours.links.count;
      let points = 0;
      for (let node = from; node < Math.min(tree.nodeCount, from + STEP); node++) {
        if (tree.lefts[node] !== 0) continue;
        neighbours.survey(node, stretch * tree.spacing(node));
        points += tree.ends[node] - tree.starts[node];
      }
      const shortage = (LINKS_PER_POINT * points + 1) / (neighbours.links.count - known + 1);
      stretch = Math.max(1 / 16, Math.min(2, stretch * shortage ** (0.5 / tree.dimensions)));
      report(from / tree.nodeCount / 2);
    }
  }

  #findBest(report: () => void): void {
    const sizes = this.#sizes;
    const tree = this.#tree;
    const { components, owners, links } = this.#neighbours;
    // One component may wait for the others to come to it, and the largest has most to save.
    let largest = 0;
    for (let own = 1; own < sizes.length; own++) if (sizes[own] > sizes[largest]) largest = own;
    this.#shortest.fill(Infinity, 0, sizes.length)[largest] = IDLE;
    const { count } = links;
    links.count = 0;
    for (let from = 0; from < count; from += BLOCK) {
      const kept = links.count;
      links.keepCrossing(components, from, Math.min(count, from + BLOCK));
      this.#offer(kept);
    }

    for (let pending = [ROOT], steps = 0; pending.length > 0; steps++) {
      if (steps % STEP === 0) report();
      const node = pending.pop() as number;
      const owner = owners[node];
      const left = tree.lefts[node];
      const known = links.count;
      if (owner === largest) continue;
      if (left === 0) this.#searchFrom(node);
      else if (owner >= 0 && this.#shortest[owner] > FAR * tree.spacing(node)) {
        addBridge(tree, components, owners, node, this.#shortest[owner], links);
      } else pending.push(left + 1, left);
      this.#offer(known);
    }
  }

  /** Offers the links from `from` on to the components at both of their ends. */
  #offer(from: number): void {
    const { components, links } = this.#neighbours;
    const { sources, targets, lengths, count } = links;
    const best = this.#best;
    const shortest = this.#shortest;
    for (let link = from; link < count; link++) {
      const length = lengths[link];
      const a = components[sources[link]];
      const b = components[targets[link]];
      if (length < shortest[a]) {
        shortest[a] = length;
        best[a] = link;
      }
      if (length < shortest[b]) {
        shortest[b] = length;
        best[b] = link;
      }
    }
  }

  /** Searches from those of a leaf's points that may have a shorter link than their component's best. */
  #searchFrom(leaf: number): void {
    const { starts, ends } = this.#tree;
    const { components, reach } = this.#neighbours;
    const shortest = this.#shortest;
    let spacing = -1;
    for (let point = starts[leaf], end = ends[leaf]; point < end; point++) {
      const needed = shortest[components[point]];
      if (reach[point] >= needed) continue;
      if (spacing < 0) spacing = this.#tree.spacing(leaf);
      // Looking a little further than is needed spares a search in the next round.
      const bound = Math.max(needed, Math.min(2 * needed, 4 * spacing));
      this.#neighbours.enlist(point - starts[leaf], bound);
    }
    if (spacing >= 0) this.#neighbours.search(leaf);
  }

  /** Takes the best links, and numbers the new components. Links that close a cycle all tie, so any may be left. */
  #join(): void {
    const { components, links } = this.#neighbours;
    const { sources, targets, lengths } = links;
    const count = this.#sizes.length;
    const sets = new UnionFind(count);
    for (let own = 0; own < count; own++) {
      if (this.#shortest[own] === IDLE) continue;
      const link = this.#best[own];
      if (!sets.union(components[sources[link]], components[targets[link]])) continue;
      this.#taken.add(sources[link], targets[link], lengths[link]);
    }
    const labels = sets.labels();
    const sizes = ints(sets.setCount);
    for (let own = 0; own < count; own++) sizes[labels[own]] += this.#sizes[own];
    for (let point = 0; point < components.length; point++)
      components[point] = labels[components[point]];
    this.#sizes = sizes;
  }
}
