import {
  type Analysis,
  EGraph,
  type EGraphOptions,
  explain,
  extract,
  extractDag,
  extractSerialized,
  type SerializedEGraph,
  type SerializedNode,
  saturate,
  search,
  serialize,
} from '@equiv/egraph';
import { parseRules, rule } from '@equiv/egraph/text';
import { atom, type Compound, compound, parseTerm, type Term, TermReader } from '@equiv/terms';
import type { Call, Sides } from '../call.js';
import { type Puzzle, partition, puzzles } from '../equations.js';
import { PlainProver, type PlainStep } from '../plain/congruence.js';
import { PlainEGraph } from '../plain/egraph.js';

type Goal = readonly [left: number, right: number];

/** Adds the puzzles' terms, states their equations, and gives the ids of the goals. */
function state(
  egraph: { add(term: Term): number; merge(a: number, b: number): unknown },
  all: readonly Puzzle[],
): Goal[] {
  return all.map(({ equations, left, right }) => {
    const goal = [egraph.add(left), egraph.add(right)] as const;
    for (const [a, b] of equations) egraph.merge(egraph.add(a), egraph.add(b));
    return goal;
  });
}

interface Row<D> {
  readonly options?: EGraphOptions<Term, D>;
  readonly plain: (egraph: PlainEGraph, goals: Goal[], all: Puzzle[]) => unknown;
  readonly equiv: (egraph: EGraph<Term, D>, goals: Goal[], all: Puzzle[]) => unknown;
  readonly digest?: (result: unknown) => unknown;
}

/** A row that states puzzles, rebuilds, and then asks something about them. */
function onPuzzles<D = undefined>(name: string, { options, plain, equiv, digest }: Row<D>): Call {
  const prepare = (size: number): Sides => {
    const all = puzzles(size);
    return {
      plain() {
        const egraph = new PlainEGraph();
        const goals = state(egraph, all);
        egraph.rebuild();
        return plain(egraph, goals, all);
      },
      equiv() {
        const egraph = new EGraph(options);
        const goals = state(egraph, all);
        egraph.rebuild();
        return equiv(egraph, goals, all);
      },
      ...(digest && { digest }),
    };
  };
  return { name, prepare };
}

function searching(name: string, text: string): Call {
  const pattern = parseTerm(text);
  return onPuzzles(name, {
    plain: (egraph) => egraph.search(pattern).length,
    equiv: (egraph) => search(egraph, pattern).length,
  });
}

/** The size of a class's smallest term. */
const SIZE: Analysis<Term, number> = {
  make: (_, sizes) => sizes.reduce((sum, size) => sum + size, 1),
  merge: Math.min,
};

const RULES = parseRules('g(X, Y) => g(Y, X).  h(f(X)) => k(X).  g(k(X), Y) => Y.');

function plainSerialize(egraph: PlainEGraph, roots: number[]): SerializedEGraph {
  const nodes: Record<string, SerializedNode> = {};
  for (const [id, members] of egraph.classes) {
    for (const [i, { name, args }] of members.entries()) {
      const children = args.map((arg) => `${arg}.0`);
      nodes[`${id}.${i}`] = { op: name, children, eclass: String(id), cost: 1 };
    }
  }
  return { nodes, root_eclasses: roots.map((id) => String(egraph.find(id))) };
}

function plainChoice({ nodes, root_eclasses: roots = [] }: SerializedEGraph) {
  const costs = new Map<string, number>();
  const choices = new Map<string, string>();
  const costOf = (eclass: string): number => costs.get(eclass) ?? Infinity;
  for (let changed = true; changed; ) {
    changed = false;
    for (const name in nodes) {
      const { eclass, children = [], cost } = nodes[name];
      const total = children.reduce((sum, id) => sum + costOf(nodes[id].eclass), cost ?? 1);
      if (total >= costOf(eclass)) continue;
      costs.set(eclass, total);
      choices.set(eclass, name);
      changed = true;
    }
  }
  return { choices, treeCost: roots.reduce((sum, root) => sum + costOf(root), 0) };
}

/** The whole term after each step of a proof. */
function plainChain(facts: PlainProver, steps: readonly PlainStep[]): Term[] {
  return steps.flatMap((step) => {
    if ('reason' in step) return facts.term(step.to);
    let { name, args } = facts.term(step.from) as Compound;
    return step.args.flatMap((inner, i) =>
      plainChain(facts, inner).map((arg) => {
        args = args.with(i, arg);
        return compound(name, args);
      }),
    );
  });
}

const lefts = (goals: readonly Goal[]): number[] => goals.map(([left]) => left);

export const calls: readonly Call[] = [
  onPuzzles('add, merge, rebuild, equal and find', {
    plain: (egraph, goals) =>
      goals.map(([a, b]) => egraph.find(a) === egraph.find(b) && egraph.find(a)),
    equiv: (egraph, goals) => goals.map(([a, b]) => egraph.equal(a, b) && egraph.find(a)),
    digest: partition,
  }),
  onPuzzles('lookup', {
    plain: (egraph, _, all) =>
      all.flatMap(({ left, right }) => [left, right].map((term) => egraph.lookup(term))),
    equiv: (egraph, _, all) =>
      all.flatMap(({ left, right }) => [left, right].map((term) => egraph.lookup(term))),
    digest: partition,
  }),
  onPuzzles('classes, nodes and their counts', {
    plain: ({ classes, memo }) => [classes.size, memo.size, [...classes.values()].flat().length],
    equiv: (egraph) => [
      egraph.classCount,
      egraph.nodeCount,
      egraph.classes().flatMap((id) => egraph.nodes(id)).length,
    ],
  }),
  onPuzzles('prune', {
    plain({ classes }) {
      let pruned = 0;
      for (const [id, nodes] of classes) {
        const leaves = nodes.filter(({ args }) => args.length === 0);
        if (leaves.length === 0) continue;
        classes.set(id, leaves);
        pruned += nodes.length - leaves.length;
      }
      return pruned;
    },
    equiv: (egraph) => egraph.classes().reduce((sum, id) => sum + egraph.prune(id), 0),
  }),
  onPuzzles('an analysis, and fact', {
    options: { analysis: SIZE },
    plain(egraph, goals) {
      const cheapest = egraph.extractor();
      return goals.map(([a]) => cheapest(a).cost);
    },
    equiv: (egraph, goals) => goals.map(([a]) => egraph.fact(a)),
  }),
  onPuzzles('checkpoint, commit and rollback, twice', {
    plain: (egraph, [[a]]) =>
      ['x', 'y'].map((name) => {
        const { parent, memo, classes } = egraph;
        Object.assign(egraph, { parent: parent.slice(), memo: new Map(memo) });
        const merged = egraph.merge(a, egraph.add(atom(name)));
        Object.assign(egraph, { parent, memo, classes });
        return merged;
      }),
    equiv: (egraph, [[a]]) =>
      ['x', 'y'].map((name) => {
        const [outer, inner] = [egraph.checkpoint(), egraph.checkpoint()];
        const merged = egraph.merge(a, egraph.add(atom(name)));
        egraph.commit(inner);
        egraph.rollback(outer);
        return merged;
      }),
  }),
  searching('search for a common pattern', 'g(h(f(X)), Y)'),
  searching('search for a rare symbol', 'g(h(X), d0)'),
  onPuzzles('saturate', {
    plain(egraph) {
      egraph.saturate(RULES);
      return [egraph.memo.size, egraph.classes.size];
    },
    equiv(egraph) {
      const { nodes, classes } = saturate(egraph, RULES, { iterations: 100 });
      return [nodes, classes];
    },
  }),
  onPuzzles('extract of one root', {
    plain: (egraph, [[a]]) => egraph.extractor()(a).cost,
    equiv: (egraph, [[a]]) => extract(egraph, a).cost,
  }),
  onPuzzles('extract of n/10 roots', {
    plain(egraph, goals) {
      const cheapest = egraph.extractor();
      return goals.map(([a]) => cheapest(a).cost);
    },
    equiv: (egraph, goals) => goals.map(([a]) => extract(egraph, a).cost),
  }),
  onPuzzles('extractDag, beside the cheapest trees', {
    plain(egraph, goals) {
      const cheapest = egraph.extractor();
      return goals.reduce((sum, [a]) => sum + cheapest(a).cost, 0);
    },
    equiv: (egraph, goals) => extractDag(egraph, lefts(goals)).cost,
  }),
  onPuzzles('serialize', {
    plain: (egraph, goals) => plainSerialize(egraph, lefts(goals)),
    equiv: (egraph, goals) => serialize(egraph, lefts(goals)),
    digest: (data) => plainChoice(data as SerializedEGraph).treeCost,
  }),
  {
    name: 'extractSerialized',
    prepare(size) {
      const egraph = new EGraph();
      const data = serialize(egraph, lefts(state(egraph, puzzles(size))));
      return {
        plain: () => plainChoice(data).treeCost,
        equiv: () => extractSerialized(data).treeCost,
      };
    },
  },
  {
    name: 'explain',
    prepare(size) {
      const all = puzzles(size);
      return {
        plain() {
          const facts = new PlainProver();
          const stating = {
            add: (term: Term) => facts.add(term),
            merge: (a: number, b: number) => facts.merge(a, b, 0),
          };
          return state(stating, all).map((goal) => plainChain(facts, facts.proof(...goal) ?? []));
        },
        equiv() {
          const egraph = new EGraph({ explanations: true });
          const chain = (goal: Goal) => explain(egraph, ...goal)?.steps.map(({ term }) => term);
          return state(egraph, all).map(chain);
        },
      };
    },
  },
  {
    name: 'parseRules and rule',
    prepare(size) {
      const sides = Array.from({ length: Math.ceil(size / 10) }, (_, i) => [
        `f${i}(X, g(Y, 0))`,
        `g(Y, f${i}(X, 1))`,
      ]);
      const text = sides.map(([left, right]) => `${left} => ${right}.`).join('\n');
      return {
        plain() {
          const reader = new TermReader(text);
          const rules = sides.map((pair) => pair.map((side) => parseTerm(side)));
          for (let clause = reader.read(); clause; clause = reader.read()) {
            rules.push([...(clause as Compound).args]);
          }
          return rules;
        },
        equiv: () =>
          [...sides.map(([left, right]) => rule('r', left, right)), ...parseRules(text)].map(
            ({ left, right }) => [left, right],
          ),
      };
    },
  },
];
