import { type Adapter, chooseAdapter, type Term } from '@equiv/terms';
import type { Mark } from '@equiv/union-find';
import { type Analysis, Facts, type FactsMark } from './analysis.js';
import { CLASS, Graph, type GraphMark, OP } from './core/graph.js';
import { countMissing, flatten, instantiate, type Pattern } from './core/pattern.js';
import { Symbols } from './core/symbols.js';
import { checkOptions, type OptionNames } from './generated/check-options.js';

/** Names a class of equal terms. A class may have several ids; `find` gives one for them all. */
export type Id = number;

/** The class that each variable of a pattern stands for, by the variable's name. */
export type Bindings = Readonly<Record<string, Id>>;

/** One way to write a class: a symbol applied to other classes. */
export interface ENode<T> {
  /** A tree with the symbol at its root. Its own children mean nothing. */
  readonly node: T;
  /** The classes of the children. */
  readonly children: readonly Id[];
}

/** How to make an e-graph. */
export interface EGraphOptions<T, D> {
  /** How to look at the trees. Default: the adapter for `@equiv/terms`. */
  readonly adapter?: Adapter<T> | undefined;
  /** What to work out about each class. */
  readonly analysis?: Analysis<T, D> | undefined;
  /** Whether to remember why classes were merged, which `explain` needs. Default: false. */
  readonly explanations?: boolean | undefined;
}

const OPTIONS: OptionNames<EGraphOptions<unknown, unknown>> = {
  adapter: ['language'],
  analysis: ['analyses'],
  explanations: ['explain', 'proofs', 'explanationsEnabled'],
};

const ANALYSIS: OptionNames<Analysis<unknown, unknown>> = {
  make: [],
  merge: ['join'],
  equal: ['eq', 'same', 'isEqual'],
  modify: [],
};

interface Frame {
  readonly mark: Mark;
  readonly graph: GraphMark;
  readonly facts: FactsMark | undefined;
}

/**
 * A set of terms of type `T`, in classes of equal ones, in which equal children make equal parents.
 * A merge takes effect at once; what follows from it is worked out before the next question.
 */
export class EGraph<T = Term, D = undefined> {
  /** @internal */
  readonly graph: Graph;
  /** @internal */
  readonly symbols: Symbols<T>;
  readonly #facts: Facts<T, D> | undefined;
  readonly #frames: Frame[] = [];
  /** Whether there has been an addition or a merge since the last rebuild. */
  #dirty = false;
  /** Whether users' functions are being called, by the runner or for the analysis. */
  #busy = false;

  constructor(options: EGraphOptions<T, D> = {}) {
    checkOptions('EGraph', options, OPTIONS);
    const { analysis, explanations = false } = options;
    this.graph = new Graph(Boolean(explanations));
    this.symbols = new Symbols(chooseAdapter('EGraph', options), this.graph);
    if (analysis === undefined) return;
    checkOptions('EGraph: analysis', analysis, ANALYSIS);
    if (typeof analysis?.make !== 'function' || typeof analysis.merge !== 'function') {
      throw new TypeError('EGraph: an analysis needs make() and merge() methods');
    }
    this.#facts = new Facts(analysis, this.graph, this.symbols.samples);
    this.graph.observer = this.#facts;
  }

  /** The number of nodes. Nodes with the same symbol and equal children count as one. */
  get nodeCount(): number {
    return this.current().hashcons.size;
  }

  /** The number of classes. */
  get classCount(): number {
    return this.current().sets.setCount;
  }

  /**
   * Adds a term and its subterms, and gives its class. A variable stands for the class that
   * `bindings` gives it, and is otherwise a constant like any other.
   */
  add(term: T, bindings?: Bindings): Id {
    const [pattern, registers] = this.#prepare('add', term, bindings);
    this.#dirty = true;
    return instantiate(this.graph, pattern, registers);
  }

  /** The class that holds a term, or `undefined` if none does. It adds nothing. */
  lookup(term: T, bindings?: Bindings): Id | undefined {
    const [pattern, registers] = this.#prepare('lookup', term, bindings);
    if (countMissing(this.current(), pattern, registers) > 0) return undefined;
    return this.graph.sets.find(registers[pattern.result]);
  }

  /**
   * Makes two classes one, and tells whether they were apart.
   * @param reason what an explanation calls this step
   */
  merge(a: Id, b: Id, reason = 'given'): boolean {
    const { graph } = this;
    this.check('merge', a);
    this.check('merge', b);
    this.#dirty = true;
    return graph.union(a, b, graph.explains ? { rule: reason, left: a } : undefined);
  }

  /**
   * Works out all that follows from the merges so far: equal parents, and the analysis. Every
   * question but `find` does this first, so a call is needed only to choose when the work is done.
   */
  rebuild(): void {
    this.#dirty = true;
    this.current();
  }

  /** The id that stands for a class until its next merge. It does not rebuild. */
  find(id: Id): Id {
    return this.graph.sets.find(this.check('find', id));
  }

  /** Whether two ids name one class. */
  equal(a: Id, b: Id): boolean {
    return this.current().sets.connected(this.check('equal', a), this.check('equal', b));
  }

  /** What the analysis knows about a class. */
  fact(id: Id): D {
    this.check('fact', id);
    if (!this.#facts) throw new TypeError('fact: the e-graph was made without an analysis');
    this.current();
    return this.#facts.of(id);
  }

  /** One id for each class, as `find` gives it. */
  classes(): Id[] {
    const { sets } = this.current();
    const roots: Id[] = [];
    for (let id = 0; id < sets.size; id++) if (sets.find(id) === id) roots.push(id);
    return roots;
  }

  /** The nodes of a class. */
  nodes(id: Id): ENode<T>[] {
    this.check('nodes', id);
    const graph = this.current();
    return graph.members(graph.sets.find(id)).map((member) => ({
      node: this.symbols.samples[graph.get(member, OP)],
      children: graph.children(member, CLASS),
    }));
  }

  /** Rebuilds, and opens a mark. Marks nest, and changes are logged only while one is open. */
  checkpoint(): Mark {
    this.#requireIdle('checkpoint');
    const mark = { depth: this.#frames.length };
    this.#frames.push({ mark, graph: this.current().mark(), facts: this.#facts?.mark() });
    return mark;
  }

  /**
   * Undoes everything since the mark, and closes it and the marks inside it. Ids that were first
   * given out since then must not be used again.
   * @throws RangeError if the mark is closed or is another e-graph's
   */
  rollback(mark: Mark): void {
    this.#release('rollback', mark, true);
    this.#dirty = false;
  }

  /**
   * Closes the mark and those inside it, keeping the changes. An outer mark can still undo them.
   * @throws RangeError if the mark is closed or is another e-graph's
   */
  commit(mark: Mark): void {
    this.#release('commit', mark, false);
  }

  /** @internal */
  check(caller: string, id: Id): Id {
    if (Number.isInteger(id) && id >= 0 && id < this.graph.sets.size) return id;
    if (typeof id === 'number') throw new RangeError(`${caller}: ${id} is no id in this e-graph`);
    throw new TypeError(`${caller}: expected an id, as add() gives, not ${typeof id}`);
  }

  /** @internal The graph, rebuilt. While users' functions run, it is only made congruent. */
  current(): Graph {
    if (this.#dirty && !this.#busy) this.exclusively('rebuild', () => this.settle(() => false));
    this.graph.close();
    return this.graph;
  }

  /** @internal Runs work that calls users' functions, which must not start such work themselves. */
  exclusively<R>(caller: string, work: () => R): R {
    this.#requireIdle(caller);
    this.#busy = true;
    this.#dirty = true;
    try {
      const result = work();
      // An analysis that a limit has cut short stays so until the e-graph is next changed.
      this.#dirty = false;
      return result;
    } finally {
      this.#busy = false;
    }
  }

  /** @internal Rebuilds, until `stop` says so. It is told whether the next step may add nodes. */
  settle(stop: (mayAdd: boolean) => boolean): void {
    const facts = this.#facts;
    this.graph.close();
    while (facts && !facts.settled && !stop(facts.modifiesNext)) {
      facts.step(this);
      this.graph.close();
    }
  }

  #prepare(caller: string, term: T, bindings: Bindings = {}): [Pattern, Int32Array] {
    const names = Object.keys(bindings);
    const pattern = flatten(caller, this.symbols, term, names.length, (key) => {
      const input = typeof key === 'object' ? -1 : names.indexOf(String(key));
      return input < 0 ? undefined : input;
    });
    const registers = new Int32Array(pattern.size);
    for (const [i, name] of names.entries()) registers[i] = this.check(caller, bindings[name]);
    return [pattern, registers];
  }

  #requireIdle(caller: string): void {
    if (this.#busy) throw new Error(`${caller}: not allowed while saturating or rebuilding`);
  }

  #release(caller: string, mark: Mark, undo: boolean): void {
    this.#requireIdle(caller);
    const frames = this.#frames;
    const frame = frames[mark?.depth];
    if (!frame || frame.mark !== mark) {
      throw new RangeError(`${caller}: the mark is stale (rolled back or committed) or foreign`);
    }
    frames.length = mark.depth;
    const outer = frames.at(-1);
    this.graph.release(frame.graph, outer?.graph, undo);
    if (frame.facts) this.#facts?.release(frame.facts, outer?.facts, undo);
  }
}

/** Catches a function of this package that is called with something else first. */
export function requireEGraph(caller: string, egraph: unknown): void {
  if (!(egraph instanceof EGraph)) throw new TypeError(`${caller}: expected an EGraph first`);
}
