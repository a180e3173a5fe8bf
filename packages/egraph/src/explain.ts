import { NONE } from '@equiv/union-find/kernel';
import { type EGraph, type Id, requireEGraph } from './core/egraph.js';
import { type Graph, OP, TERM } from './core/graph.js';

/** One rewrite in a chain of equal terms. */
export interface Step<T> {
  /** The whole term after this step. */
  readonly term: T;
  /** The name of the rule, or the reason that was given to `merge`. */
  readonly rule: string;
  /** Whether the rule was used from right to left. */
  readonly backward: boolean;
  /** Where it was used: the child to take at each level, from 0. It is empty at the root. */
  readonly path: readonly number[];
}

/** A chain of terms, each of which differs from the one before by one use of a rule. */
export interface Explanation<T> {
  /** The first term. */
  readonly start: T;
  /** The rewrites that lead from it to the other term. */
  readonly steps: readonly Step<T>[];
}

/** A step among numbered terms. */
interface Link {
  readonly term: number;
  readonly rule: string;
  readonly backward: boolean;
  /** For a step inside a child: which child, and the step as that child sees it. */
  readonly inside: readonly [child: number, link: Link] | undefined;
}

/** The most subterms that the steps of one explanation may rewrite, counted at every level. */
const MAX_WORK = 2_000_000;

/**
 * Why two classes are equal, or `undefined` if they are not. The chain leads from the term for
 * which `add` gave `a` to the term for which it gave `b`. No term appears in it twice, but it need
 * not be the shortest. The e-graph must have been made with `explanations: true`.
 *
 * @throws RangeError if the chain is too long to write out
 */
export function explain<T, D>(egraph: EGraph<T, D>, a: Id, b: Id): Explanation<T> | undefined {
  requireEGraph('explain', egraph);
  if (!egraph.graph.forest) {
    throw new TypeError('explain: make the e-graph with the option explanations: true');
  }
  if (!egraph.equal(egraph.check('explain', a), egraph.check('explain', b))) return undefined;
  const terms = new Terms(egraph.graph);
  const trees = new Map<number, T>();
  const treeOf = (term: number): T => {
    for (const stack = [term]; stack.length > 0; ) {
      const top = stack[stack.length - 1];
      if (!trees.has(top)) {
        const parts = terms.parts(top);
        const height = stack.length;
        const children = parts.slice(1).map((child) => trees.get(child) ?? stack.push(child));
        if (stack.length > height) continue;
        trees.set(top, egraph.symbols.build(parts[0], children as T[]));
      }
      stack.pop();
    }
    return trees.get(term) as T;
  };
  const steps = chain(egraph.graph, terms, a, b).map((link) => {
    const path: number[] = [];
    for (let at = link.inside; at; at = at[1].inside) path.push(at[0]);
    return { term: treeOf(link.term), rule: link.rule, backward: link.backward, path };
  });
  return { start: treeOf(a), steps };
}

/** Numbers terms: those of the graph by their nodes, and the ones between them from there on. */
class Terms {
  private readonly extra: (readonly number[])[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly graph: Graph) {}

  /** The symbol, and then the children. */
  parts(term: number): readonly number[] {
    const { graph } = this;
    if (term >= graph.sets.size) return this.extra[term - graph.sets.size];
    return graph.children(term, TERM, [graph.get(term, OP)]);
  }

  number(parts: readonly number[]): number {
    const { graph } = this;
    for (let i = 1; i < parts.length; i++) graph.args[i - 1] = parts[i];
    const node = graph.lookupTerm(parts[0]);
    if (node !== NONE) return node;
    const key = parts.join();
    if (!this.numbers.has(key)) this.numbers.set(key, graph.sets.size + this.extra.push(parts) - 1);
    return this.numbers.get(key) as number;
  }
}

/** Follows the unions from `a` to `b`, and spells out each congruence child by child. */
function chain(graph: Graph, terms: Terms, a: number, b: number): readonly Link[] {
  // Both numbers are below 2^26, so one float holds the pair exactly.
  const { size } = graph.sets;
  const budget = { work: 0 };
  return evaluate(a * size + b, (pair) => linksBetween(graph, terms, pair, budget));
}

/** @param pair the two terms, as `chain` numbers them */
function* linksBetween(
  graph: Graph,
  terms: Terms,
  pair: number,
  budget: { work: number },
): Calls<Link[]> {
  const { size } = graph.sets;
  const start = Math.floor(pair / size);
  const links: Link[] = [];
  /** How many links lead to each term of the chain. On a return to one, the loop is cut out. */
  const reached = new Map([[start, 0]]);
  const append = (link: Link): void => {
    if (++budget.work > MAX_WORK)
      throw new RangeError('explain: the chain is too long to write out');
    const earlier = reached.get(link.term);
    if (earlier === undefined) reached.set(link.term, links.push(link));
    else for (const { term } of links.splice(earlier)) reached.delete(term);
  };
  for (const { from, to, reason } of graph.forest?.path(start, pair % size) ?? []) {
    if (reason) {
      append({ term: to, rule: reason.rule, backward: reason.left !== from, inside: undefined });
      continue;
    }
    let parts = terms.parts(from);
    const target = terms.parts(to);
    for (let i = 1; i < parts.length; i++) {
      if (parts[i] === target[i]) continue;
      for (const inner of yield parts[i] * size + target[i]) {
        parts = parts.with(i, inner.term);
        budget.work += parts.length >> 3;
        const { rule, backward } = inner;
        append({ term: terms.number(parts), rule, backward, inside: [i - 1, inner] });
      }
    }
  }
  return links;
}

/** The body of a recursive function. It yields the argument of each call, and is sent the result. */
type Calls<R> = Generator<number, R, R>;

/** Runs a recursive function without the call stack, and remembers its results. */
function evaluate<R>(argument: number, body: (argument: number) => Calls<R>): R {
  const known = new Map<number, R>();
  const calls = [{ argument, steps: body(argument) }];
  let answer = known.get(argument) as R;
  while (calls.length > 0) {
    const call = calls[calls.length - 1];
    const next = call.steps.next(answer);
    if (next.done) {
      answer = next.value;
      known.set(call.argument, answer);
      calls.pop();
    } else if (known.has(next.value)) answer = known.get(next.value) as R;
    else calls.push({ argument: next.value, steps: body(next.value) });
  }
  return answer;
}
