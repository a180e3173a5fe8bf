import { doubles, Heap, ints } from '@equiv/union-find/kernel';
import type { Closure } from '../engine/closure.js';
import type { TermBank } from './term-bank.js';

/** A member of a class, as a way to build a term of that class from the best of other classes. */
interface Candidate {
  readonly node: number;
  /** The leaders of its arguments. */
  readonly args: readonly number[];
  /** How many of the arguments have no best term yet. */
  missing: number;
  /** The number of symbols, counting only the arguments that have a best term. */
  size: number;
}

/** Finds smallest terms by Knuth's generalization of Dijkstra's algorithm to grammars. */
export class SmallestTerms<T> {
  /** By leader. */
  private readonly best = new Map<number, { readonly term: T; readonly size: number }>();
  private readonly joins: number;

  constructor(
    private readonly closure: Closure,
    private readonly bank: TermBank<T>,
  ) {
    this.joins = closure.joins;
  }

  /** Whether no classes have merged since it was made. It does not notice an undo. */
  get isCurrent(): boolean {
    return this.joins === this.closure.joins;
  }

  of(node: number): T {
    const leader = this.closure.find(node);
    if (!this.best.has(leader)) this.solve(leader);
    return this.best.get(leader)?.term as T;
  }

  /** Finds the best term of every class that `start` reaches through arguments. */
  private solve(start: number): void {
    const { closure, best } = this;
    const all: Candidate[] = [];
    const waiting = this.survey(start, all);
    const nodes = ints(all.length);
    const ready = new Heap(doubles(all.length), nodes);
    const offer = (index: number): void => {
      nodes[index] = all[index].node;
      ready.keys[index] = all[index].size;
      ready.promote(index);
    };
    for (let i = 0; i < all.length; i++) if (all[i].missing === 0) offer(i);
    while (ready.length > 0) {
      const next = all[ready.pop()];
      const leader = closure.find(next.node);
      if (best.has(leader)) continue;
      const args = next.args.map((arg) => best.get(arg)?.term as T);
      const term = args.length > 0 ? this.bank.rebuild(next.node, args) : this.bank.tree(next.node);
      best.set(leader, { term, size: next.size });
      for (const user of waiting.get(leader) ?? []) {
        all[user].size += next.size;
        if (--all[user].missing === 0) offer(user);
      }
    }
  }

  /** Lists the candidates in `all`, and files their indexes under the classes that they wait for. */
  private survey(start: number, all: Candidate[]): Map<number, number[]> {
    const { closure, best } = this;
    const waiting = new Map<number, number[]>().set(start, []);
    for (const leader of waiting.keys()) {
      let node = leader;
      do {
        const args = closure.args(node).map((arg) => closure.find(arg));
        const candidate = { node, args, missing: 0, size: 1 };
        for (const arg of args) {
          const known = best.get(arg);
          candidate.size += known?.size ?? 0;
          if (known) continue;
          candidate.missing++;
          if (!waiting.has(arg)) waiting.set(arg, []);
          waiting.get(arg)?.push(all.length);
        }
        all.push(candidate);
        node = closure.nextMember(node);
      } while (node !== leader);
    }
    return waiting;
  }
}
