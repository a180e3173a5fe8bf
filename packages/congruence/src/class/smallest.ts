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

function before(first: Candidate, second: Candidate): boolean {
  return first.size === second.size ? first.node < second.node : first.size < second.size;
}

/** A binary heap. */
class Queue {
  private readonly items: Candidate[] = [];

  add(item: Candidate): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && before(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  take(): Candidate | undefined {
    const { items } = this;
    const [first] = items;
    const last = items.pop();
    if (!last || last === first) return first;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && before(items[child + 1], items[child])) child++;
      if (!before(items[child], last)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }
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
    const ready = new Queue();
    const waiting = this.survey(start, ready);
    for (let next = ready.take(); next; next = ready.take()) {
      const leader = closure.find(next.node);
      if (best.has(leader)) continue;
      const args = next.args.map((arg) => best.get(arg)?.term as T);
      const term = args.length > 0 ? this.bank.rebuild(next.node, args) : this.bank.tree(next.node);
      best.set(leader, { term, size: next.size });
      for (const user of waiting.get(leader) ?? []) {
        user.size += next.size;
        if (--user.missing === 0) ready.add(user);
      }
    }
  }

  /** Queues the candidates that are ready, and files the others under the classes they wait for. */
  private survey(start: number, ready: Queue): Map<number, Candidate[]> {
    const { closure, best } = this;
    const waiting = new Map<number, Candidate[]>([[start, []]]);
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
          waiting.get(arg)?.push(candidate);
        }
        if (candidate.missing === 0) ready.add(candidate);
        node = closure.nextMember(node);
      } while (node !== leader);
    }
    return waiting;
  }
}
