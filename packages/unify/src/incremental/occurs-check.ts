import { type Graph, NONE } from './graph.js';

/** A class on the search's path, with the slots of it still to follow. */
interface Frame {
  readonly root: number;
  /** The slot last followed, or `NONE` before the first. */
  slot: number;
  readonly first: number;
  readonly last: number;
}

/** A depth-first search for a cycle that advances one slot at a time. */
class Search<T, L, V> {
  /** Each class reached, and then its place on the path, or `NONE` once it is finished. */
  readonly #reached: number[] = [];
  /** By class: its index in `#reached`, if it is there. Anything else is left from earlier searches. */
  readonly #visits: number[];
  /** The slots of a cycle, from parent to child, if one was found. */
  cycle: number[] | undefined;
  readonly #graph: Graph<T, L, V>;
  readonly #upward: boolean;
  /** Classes beyond this level, in the direction of the search, are left out. */
  readonly #bound: number;
  readonly #path: Frame[] = [];
  readonly #suspects: readonly Suspect[];
  #started = 0;

  constructor(graph: Graph<T, L, V>, suspects: readonly Suspect[], upward: boolean, bound: number) {
    this.#graph = graph;
    this.#suspects = suspects;
    this.#upward = upward;
    this.#bound = bound;
    this.#visits = graph.visits[Number(upward)];
  }

  /** Gives false when the search is over. */
  step(): boolean {
    const graph = this.#graph;
    const frame = this.#path.at(-1);
    if (!frame) return this.#start();
    if (frame.slot === frame.last) {
      if (frame.root !== NONE) this.#reached[this.#visits[frame.root] + 1] = NONE;
      this.#path.pop();
    } else if (this.#upward) {
      frame.slot = frame.slot === NONE ? frame.first : graph.nextUse[frame.slot];
      this.#reach(graph.owner[frame.slot]);
    } else {
      frame.slot = frame.slot === NONE ? frame.first : frame.slot + 1;
      this.#reach(graph.child[frame.slot]);
    }
    return !this.cycle;
  }

  /** Moves what was reached past the bound, so that a like search will stop at once. */
  relevel(): void {
    const { trail, level } = this.#graph;
    const past = this.#upward ? this.#bound + 1 : this.#bound - 1;
    for (let at = 0; at < this.#reached.length; at += 2) trail.set(level, this.#reached[at], past);
  }

  #start(): boolean {
    const suspect = this.#suspects.at(this.#started++);
    if (!suspect) return false;
    const { value, first, last } = suspect;
    if (this.#upward) this.#path.push({ root: NONE, slot: NONE, first, last });
    else this.#reach(value);
    return true;
  }

  #reach(node: number): void {
    const graph = this.#graph;
    const root = graph.sets.find(node);
    if (this.#upward ? graph.level[root] > this.#bound : graph.level[root] < this.#bound) return;
    const reached = this.#reached;
    const visit = this.#visits[root];
    const place =
      visit < reached.length && reached[visit] === root ? reached[visit + 1] : undefined;
    if (place === undefined) {
      const head = graph.head[root];
      const first = this.#upward ? graph.firstUse[root] : graph.firstSlot[head];
      const lastChild = graph.arity[head] > 0 ? first + graph.arity[head] - 1 : NONE;
      const last = this.#upward ? graph.lastUse[root] : lastChild;
      this.#visits[root] = reached.push(root, this.#path.length) - 2;
      this.#path.push({ root, slot: NONE, first, last });
    } else if (place !== NONE) {
      this.cycle = this.#path.slice(place).map((frame) => frame.slot);
      if (this.#upward) this.cycle.reverse();
    }
  }
}

/** A binding that may have closed a cycle: the value, and the slots that held the variable. */
interface Suspect {
  readonly value: number;
  readonly first: number;
  readonly last: number;
}

/**
 * The occurs check for one call, run once after all its merges.
 *
 * Levels never rise from a parent to a child. So a new cycle must pass through a variable that
 * was bound to a value of its own level or above, and must stay between the levels of such
 * variables and values. Within them, one search goes down from the values and another up from
 * the variables, step for step. Either would find any cycle, so the first to finish decides: a
 * call pays for the smaller side only.
 */
export class OccursCheck<T, L, V> {
  readonly #graph: Graph<T, L, V>;
  readonly #suspects: Suspect[] = [];
  #lowest = 2 ** 30 - 1;
  #highest = -(2 ** 30);

  constructor(graph: Graph<T, L, V>) {
    this.#graph = graph;
  }

  /** Notes that the unbound class `variable` is about to join `value`. Both are roots. */
  beforeBinding(variable: number, value: number): void {
    const { level, firstUse, lastUse } = this.#graph;
    if (firstUse[variable] === NONE || level[variable] > level[value]) return;
    this.#suspects.push({ value, first: firstUse[variable], last: lastUse[variable] });
    this.#lowest = Math.min(this.#lowest, level[variable]);
    this.#highest = Math.max(this.#highest, level[value]);
  }

  /** The slots of a cycle, from parent to child. If there is none, puts the levels right. */
  findCycle(): number[] | undefined {
    if (this.#suspects.length === 0) return undefined;
    const down = new Search(this.#graph, this.#suspects, false, this.#lowest);
    const up = new Search(this.#graph, this.#suspects, true, this.#highest);
    let search = down;
    while (search.step()) search = search === down ? up : down;
    if (!search.cycle) search.relevel();
    return search.cycle;
  }
}
