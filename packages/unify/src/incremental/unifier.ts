import type { Term, VariableKey } from '@equiv/terms';
import { adapterOf, checkTerm, freshVariable } from '../adapter.js';
import { describeCycle, type Failure } from '../failure.js';
import { Resolver } from '../resolver.js';
import type { Substitution } from '../substitution.js';
import type { UnifierOptions } from '../unify.js';
import { decompose } from './decompose.js';
import { Explanation, labelsOf } from './explanation.js';
import { type Equation, Graph, type Snapshot } from './graph.js';
import { necessaryLabels } from './minimize.js';
import { OccursCheck } from './occurs-check.js';

/** What {@link Unifier.unify} gives. */
export type Outcome<T = Term, L = unknown> =
  | { readonly ok: true }
  | {
      readonly ok: false;
      readonly reason: Failure<T>;
      /**
       * The labels of the equations that fail together, oldest first and each once. Up to 32
       * labels and 2,000 nodes, and if every equation has a label, none can be left out.
       */
      readonly labels: readonly L[];
    };

/** A state that a {@link Unifier} can go back to. */
export interface Checkpoint {
  /** How many checkpoints were open when this one was made. */
  readonly depth: number;
}

const SUCCESS = /* @__PURE__ */ Object.freeze({ ok: true } as const);

/**
 * A system of equations that grows one at a time, between terms of type `T` and with labels of
 * type `L`. A call that fails or throws leaves it as it was.
 */
export class Unifier<T = Term, L = unknown, V = [T] extends [Term] ? VariableKey : unknown> {
  readonly #graph: Graph<T, L, V>;
  readonly #rational: boolean;
  readonly #open: { checkpoint: Checkpoint; snapshot: Snapshot }[] = [];
  /** Remembers resolved subterms until the equations change. */
  #resolver: Resolver<T> | undefined;
  #calls = 0;
  /** Until an equation has a label, no failure needs explaining. */
  #labelled = false;

  constructor(options?: UnifierOptions<T, V>) {
    this.#graph = new Graph(adapterOf('Unifier', options));
    this.#rational = options?.rational ?? false;
  }

  /** A new variable, from the adapter. Variables that you make yourself work just as well. */
  fresh(): T {
    return freshVariable('Unifier.fresh', this.#graph.adapter);
  }

  /** Adds the equation `left = right`, unless it contradicts itself or the earlier ones. */
  unify(left: T, right: T, label?: L): Outcome<T, L> {
    const graph = this.#graph;
    checkTerm('Unifier.unify', graph.adapter, left);
    checkTerm('Unifier.unify', graph.adapter, right);
    this.#labelled ||= label !== undefined;
    const snapshot = graph.snapshot();
    let outcome: Outcome<T, L> | undefined;
    try {
      outcome = this.#solve({ left, right, label, order: this.#calls++ });
      return outcome;
    } finally {
      if (outcome?.ok) {
        graph.keep(snapshot, this.#open.length === 0);
        this.#resolver = undefined;
      } else {
        graph.restore(snapshot);
      }
    }
  }

  /** The term with its bound variables replaced, all the way down. Shared parts stay shared. */
  resolve(term: T): T {
    const graph = this.#graph;
    checkTerm('Unifier.resolve', graph.adapter, term);
    const resolver = this.#resolver ?? new Resolver(graph.adapter, graph, this.#rational);
    // It is put back only if nothing throws, and if it has not filled up with passing terms.
    this.#resolver = undefined;
    const resolved = resolver.resolve(term);
    if (resolver.size <= 2 * graph.terms.length) this.#resolver = resolver;
    return resolved;
  }

  /**
   * Resolves the top of a term only. A bound variable gives its value as it was written, and
   * unbound variables that are equal all give the same one.
   */
  shallowResolve(term: T): T {
    checkTerm('Unifier.shallowResolve', this.#graph.adapter, term);
    return this.#graph.shallowResolve(term);
  }

  /** The most general unifier of all the equations so far. */
  bindings(): Substitution<T, V> {
    const graph = this.#graph;
    const { keys, nodes, size } = graph.variables;
    const bindings = new Map<V, T>();
    for (const [i, node] of nodes.slice(0, size).entries()) {
      if (graph.headOf(node) !== node) bindings.set(keys[i] as V, this.resolve(graph.terms[node]));
    }
    return bindings;
  }

  /** The labels of equations that make two terms equal, or `undefined` if they are not yet. */
  explain(left: T, right: T): readonly L[] | undefined {
    const graph = this.#graph;
    checkTerm('Unifier.explain', graph.adapter, left);
    checkTerm('Unifier.explain', graph.adapter, right);
    const snapshot = graph.snapshot();
    try {
      // The terms are equal if they unify without binding anything. The merges of this trial
      // have no cause of their own: what they rest on is added here.
      const explanation = new Explanation(graph);
      const mismatch = decompose(graph, graph.add(left), graph.add(right), undefined, (a, b) => {
        const [headA, headB] = [graph.headOf(a), graph.headOf(b)];
        explanation.addEquality(a, headA === headB ? b : headA);
        if (headA === headB) return true;
        explanation.addEquality(b, headB);
        return !graph.isVariable(headA) && !graph.isVariable(headB);
      });
      return mismatch ? undefined : labelsOf(explanation.equations());
    } finally {
      graph.restore(snapshot);
    }
  }

  /** Marks the present state. Checkpoints nest, and each is closed by `rollback` or `commit`. */
  checkpoint(): Checkpoint {
    const checkpoint = { depth: this.#open.length };
    this.#open.push({ checkpoint, snapshot: this.#graph.snapshot() });
    return checkpoint;
  }

  /** Takes back every equation since the checkpoint, and closes it and those made after it. */
  rollback(checkpoint: Checkpoint): void {
    this.#graph.restore(this.#close('Unifier.rollback', checkpoint));
    this.#resolver = undefined;
  }

  /** Closes the checkpoint and those made after it, and keeps the equations. */
  commit(checkpoint: Checkpoint): void {
    const snapshot = this.#close('Unifier.commit', checkpoint);
    this.#graph.keep(snapshot, this.#open.length === 0);
  }

  #close(caller: string, checkpoint: Checkpoint): Snapshot {
    const entry = this.#open[checkpoint?.depth];
    if (!entry || entry.checkpoint !== checkpoint) {
      throw new RangeError(`${caller}: the checkpoint is closed, or is not one of this unifier`);
    }
    while (this.#open.length > checkpoint.depth) this.#open.pop();
    return entry.snapshot;
  }

  #solve(equation: Equation<T, L>): Outcome<T, L> {
    const graph = this.#graph;
    const { sets, head, terms } = graph;
    const occursCheck = this.#rational ? undefined : new OccursCheck(graph);
    const first = graph.add(equation.left);
    const mismatch = decompose(graph, first, graph.add(equation.right), equation, (left, right) => {
      const a = sets.find(left);
      const b = sets.find(right);
      if (graph.isVariable(head[a]) === graph.isVariable(head[b])) return true;
      if (graph.isVariable(head[a])) occursCheck?.beforeBinding(a, b);
      else occursCheck?.beforeBinding(b, a);
      return true;
    });

    if (mismatch) {
      const { left, right, cause, path } = mismatch;
      const [a, b] = [graph.headOf(left), graph.headOf(right)];
      return this.#fail(
        equation,
        { kind: 'clash', left: terms[a], right: terms[b], path },
        (explanation) => {
          explanation.addCause(cause);
          explanation.addEquality(left, a);
          explanation.addEquality(right, b);
        },
      );
    }

    const cycle = occursCheck?.findCycle();
    if (!cycle) return SUCCESS;
    const { owner, child, firstSlot } = graph;
    const steps = cycle.map((slot) => ({
      term: terms[owner[slot]],
      index: slot - firstSlot[owner[slot]],
    }));
    return this.#fail(equation, describeCycle(graph.adapter, steps), (explanation) => {
      for (const [i, slot] of cycle.entries()) {
        explanation.addEquality(child[slot], owner[cycle[(i + 1) % cycle.length]]);
      }
    });
  }

  #fail(
    { label }: Equation<T, L>,
    reason: Failure<T>,
    ask: (explanation: Explanation<T, L, V>) => void,
  ): Outcome<T, L> {
    // An equation that shares no node with the earlier ones fails alone.
    if (!this.#labelled || !this.#graph.metOld) {
      return { ok: false, reason, labels: label === undefined ? [] : [label] };
    }
    const explanation = new Explanation(this.#graph);
    ask(explanation);
    const labels = necessaryLabels(this.#graph.adapter, explanation.equations(), this.#rational);
    return { ok: false, reason, labels };
  }
}
