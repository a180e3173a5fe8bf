import {
  abbreviate,
  Congruence,
  type CongruenceOptions,
  checkProof,
  classGraph,
  type Equation,
  prove,
  statementsBehind,
} from '@equiv/congruence';
import { Closure } from '@equiv/congruence/engine';
import {
  type Compound,
  formatTerm,
  parseTerm,
  type Term,
  TermReader,
  termAdapter,
} from '@equiv/terms';
import { seeded } from '../../random.js';
import { type Call, SIZES, type Sides } from '../call.js';
import { type Puzzle, partition, puzzles, sizeOf } from '../equations.js';
import { PlainCongruence, PlainProver, type PlainStep } from '../plain/congruence.js';

interface Random {
  readonly terms: readonly { name: string; arity: number; first: number; second: number }[];
  readonly pairs: readonly number[];
}

/** Random terms over earlier ones, a third of them constants, and half as many random pairs. */
function random(size: number): Random {
  const next = seeded(size);
  const below = (bound: number): number => (next() * bound) | 0;
  const terms = Array.from({ length: size }, (_, i) => {
    const arity = 3 * i < size ? 0 : 1 + below(2);
    return { name: [`c${i}`, 'f', 'g'][arity], arity, first: below(i), second: below(i) };
  });
  return { terms, pairs: Array.from({ length: size & ~1 }, () => below(size)) };
}

function argsIn(ids: readonly number[], { arity, first, second }: Random['terms'][0]): number[] {
  return arity === 0 ? [] : arity === 1 ? [ids[first]] : [ids[first], ids[second]];
}

/** Each side has a loop of its own, which V8 compiles for that side alone. */
function onRandom(name: string, equiv: (input: Random) => number[], sizes = SIZES): Call {
  const plain = ({ terms, pairs }: Random): number[] => {
    const facts = new PlainCongruence();
    const ids: number[] = [];
    for (const term of terms) ids.push(facts.apply(term.name, argsIn(ids, term)));
    for (let i = 0; i < pairs.length; i += 2) facts.merge(ids[pairs[i]], ids[pairs[i + 1]]);
    for (let i = 0; i < ids.length; i++) ids[i] = facts.find(ids[i]);
    return ids;
  };
  const prepare = (size: number): Sides => {
    const input = random(size);
    return { plain: () => plain(input), equiv: () => equiv(input), digest: partition };
  };
  return { name, prepare, sizes };
}

function close({ terms, pairs }: Random, options?: CongruenceOptions): number[] {
  const facts = new Congruence(options);
  const ids: number[] = [];
  for (const term of terms) ids.push(facts.apply(term.name, argsIn(ids, term)));
  for (let i = 0; i < pairs.length; i += 2) facts.merge(ids[pairs[i]], ids[pairs[i + 1]]);
  for (let i = 0; i < ids.length; i++) ids[i] = facts.find(ids[i]);
  return ids;
}

function closeOnEngine({ terms, pairs }: Random): number[] {
  const closure = new Closure();
  const ids: number[] = [];
  for (const term of terms) ids.push(closure.add(term.arity || ids.length + 3, argsIn(ids, term)));
  for (let i = 0; i < pairs.length; i += 2) closure.merge(ids[pairs[i]], ids[pairs[i + 1]], i);
  for (let i = 0; i < ids.length; i++) ids[i] = closure.find(ids[i]);
  return ids;
}

type Goal = readonly [left: number, right: number];

interface Stating {
  add(term: Term): number;
  merge(left: number, right: number, reason: number): unknown;
}

/** States the first `count` equations of each puzzle, and gives the ids of the goals. */
function state(facts: Stating, all: readonly Puzzle[], count: number): Goal[] {
  return all.map(({ equations, left, right }, i) => {
    const goal = [facts.add(left), facts.add(right)] as const;
    for (let j = 0; j < count; j++) {
      facts.merge(facts.add(equations[j][0]), facts.add(equations[j][1]), 3 * i + j);
    }
    return goal;
  });
}

interface Row<Plain> {
  /** How many of each puzzle's three equations are stated first. Default: all. */
  readonly stated?: number;
  readonly make?: () => Congruence<number>;
  readonly plain: (facts: Plain, goals: Goal[], all: Puzzle[]) => unknown;
  readonly equiv: (facts: Congruence<number>, goals: Goal[], all: Puzzle[]) => unknown;
  readonly digest?: (result: unknown) => unknown;
}

/** A row that states puzzles, and then asks something about them. */
function onPuzzles<Plain extends Stating>(
  name: string,
  Kind: new () => Plain,
  { stated = 3, make = () => new Congruence(), plain, equiv, digest }: Row<Plain>,
): Call {
  const prepare = (size: number): Sides => {
    const all = puzzles(size);
    return {
      plain() {
        const facts = new Kind();
        return plain(facts, state(facts, all, stated), all);
      },
      equiv() {
        const facts = make();
        return equiv(facts, state(facts, all, stated), all);
      },
      ...(digest && { digest }),
    };
  };
  return { name, prepare };
}

const EQUAL: Row<PlainCongruence> = {
  plain: (facts, goals) => goals.map(([a, b]) => facts.find(a) === facts.find(b)),
  equiv: (facts, goals) => goals.map(([a, b]) => facts.equal(a, b)),
};

/** The ids of the sides of a puzzle's last equation. */
function last(facts: Stating, { equations }: Puzzle): Goal {
  return [facts.add(equations[2][0]), facts.add(equations[2][1])];
}

/** Leaves out each equation in turn, and sees in a new closure whether the goal still follows. */
function plainMinimal(reasons: number[], { equations, left, right }: Puzzle): number[] {
  let needed = reasons;
  for (const spare of reasons) {
    const rest = needed.filter((reason) => reason !== spare);
    const trial = new PlainCongruence();
    for (const [a, b] of rest.map((reason) => equations[reason % 3])) {
      trial.merge(trial.add(a), trial.add(b));
    }
    if (trial.find(trial.add(left)) === trial.find(trial.add(right))) needed = rest;
  }
  return needed;
}

/** Whether steps lead from one id to another. It trusts the closure's own numbering of terms. */
function plainCheck(facts: PlainProver, steps: PlainStep[], [a, b]: Goal, puzzle: Puzzle): boolean {
  const follows = (step: PlainStep): boolean => {
    const { from, to } = step;
    if ('reason' in step) {
      const sides = puzzle.equations[step.reason % 3].map((side) => facts.lookup(side));
      return sides.includes(from) && sides.includes(to);
    }
    const [x, y] = [facts.terms[from], facts.terms[to]];
    const leads = (inner: PlainStep[], i: number): boolean =>
      plainCheck(facts, inner, [x.args[i], y.args[i]], puzzle);
    return x.name === y.name && step.args.every(leads);
  };
  const linked = steps.every((step, i) => step.from === (steps[i - 1]?.to ?? a) && follows(step));
  return linked && (steps.at(-1)?.to ?? a) === b;
}

function plainProve(text: string): number[][] {
  const facts = new PlainProver();
  const goals: number[][] = [];
  const reader = new TermReader(text);
  for (let clause = reader.read(), line = 1; clause; clause = reader.read(), line++) {
    const { name, args } = clause as Compound;
    const [a, b] = (name === '?-' ? (args[0] as Compound).args : args).map((arg) => facts.add(arg));
    if (name === '?-') goals.push([a, b]);
    else facts.merge(a, b, line);
  }
  return goals.map(([a, b]) => facts.explain(a, b));
}

export const calls: readonly Call[] = [
  onRandom('apply n terms, n/2 merges, n finds', close, [10, 50, 1000, 100_000]),
  onRandom('the same with onMerge', (input) => close(input, { onMerge() {} })),
  onRandom('the same on the engine', closeOnEngine),
  onPuzzles('add, merge and equal', PlainCongruence, EQUAL),
  onPuzzles('the same with an adapter', PlainCongruence, {
    ...EQUAL,
    make: () => new Congruence<number>({ adapter: { ...termAdapter } }),
  }),
  {
    name: 'add of text',
    prepare(size) {
      const texts = puzzles(2.5 * size).map(({ left }) => formatTerm(left));
      return {
        plain() {
          const facts = new PlainCongruence();
          return texts.map((text) => facts.add(parseTerm(text)));
        },
        equiv() {
          const facts = new Congruence();
          return texts.map((text) => facts.add(text));
        },
      };
    },
  },
  onPuzzles('lookup', PlainCongruence, {
    plain: (facts, _, all) => all.map(({ left }) => facts.lookup(left)),
    equiv: (facts, _, all) => all.map(({ left }) => facts.lookup(left)),
  }),
  onPuzzles('term and args', PlainCongruence, {
    plain: (facts, goals) => goals.map(([a]) => [facts.term(a), facts.terms[a].args]),
    equiv: (facts, goals) => goals.map(([a]) => [facts.term(a), facts.args(a)]),
  }),
  onPuzzles('classes and members', PlainCongruence, {
    plain(facts, goals) {
      const classes = facts.classes();
      return [[...classes.values()], goals.map(([a]) => classes.get(facts.find(a)))];
    },
    equiv: (facts, goals) => [facts.classes(), goals.map(([a]) => facts.members(a))],
  }),
  onPuzzles('smallest', PlainCongruence, {
    plain: (facts, goals) => goals.map(([a]) => a).map(facts.smallest()),
    equiv: (facts, goals) => goals.map(([a]) => facts.smallest(a)),
    digest: (terms) => (terms as Term[]).map(sizeOf),
  }),
  onPuzzles('distinct of pairs and a list, and conflict', PlainProver, {
    stated: 2,
    plain(facts, goals, all) {
      for (const [a, b] of goals) facts.apart.push([a, b]);
      const apart = new Set(goals.map(([a]) => facts.find(a))).size === goals.length;
      facts.merge(...last(facts, all[0]), 2);
      return [apart, facts.explain(...(facts.conflict() as [number, number]))];
    },
    equiv(facts, goals, all) {
      for (const [a, b] of goals) facts.distinct(a, b);
      const apart = facts.distinct(goals.map(([a]) => a));
      facts.merge(...last(facts, all[0]), 2);
      return [apart, facts.conflict()?.equations];
    },
  }),
  onPuzzles('different', PlainProver, {
    stated: 2,
    plain(facts, goals, all) {
      facts.apart.push([...goals[0]]);
      return all.map((puzzle) => {
        const mark = facts.trail.length;
        facts.merge(...last(facts, puzzle));
        const different = facts.conflict() !== undefined;
        facts.rollback(mark);
        return different;
      });
    },
    equiv(facts, goals, all) {
      facts.distinct(...goals[0]);
      return all.map((puzzle) => facts.different(...last(facts, puzzle)));
    },
  }),
  onPuzzles('checkpoint, commit, rollback, push and pop', PlainProver, {
    stated: 2,
    plain: (facts, goals, all) =>
      goals.map(([a, b], i) => {
        const mark = facts.trail.length;
        facts.merge(...last(facts, all[i]));
        const equal = facts.find(a) === facts.find(b);
        facts.rollback(mark);
        return equal;
      }),
    equiv: (facts, goals, all) =>
      goals.map(([a, b], i) => {
        facts.push();
        const mark = facts.checkpoint();
        facts.merge(...last(facts, all[i]));
        const equal = facts.equal(a, b);
        if (i % 2) facts.rollback(mark);
        else facts.commit(mark);
        facts.pop();
        return equal;
      }),
  }),
  onPuzzles('explain', PlainProver, {
    plain: (facts, goals) => goals.map(([a, b]) => facts.explain(a, b)),
    equiv: (facts, goals) => goals.map(([a, b]) => facts.explain(a, b)),
  }),
  onPuzzles('explain with minimal', PlainProver, {
    plain: (facts, goals, all) =>
      goals.map(([a, b], i) => plainMinimal(facts.explain(a, b), all[i])),
    equiv: (facts, goals) => goals.map(([a, b]) => facts.explain(a, b, { minimal: true })),
  }),
  onPuzzles('proof', PlainProver, {
    plain: (facts, goals) => goals.map(([a, b]) => facts.proof(a, b) && facts.term(b)),
    equiv: (facts, goals) => goals.map(([a, b]) => facts.proof(a, b)?.at(-1)?.right),
  }),
  onPuzzles('proof and checkProof', PlainProver, {
    plain: (facts, goals, all) =>
      goals.map((goal, i) => plainCheck(facts, facts.proof(...goal) ?? [], goal, all[i])),
    equiv: (facts, goals, all) =>
      goals.map((goal, i) => {
        const given = all[i].equations.map(([left, right]): Equation => ({ left, right }));
        return checkProof(facts.proof(...goal) ?? [], given, all[i]).ok;
      }),
  }),
  onPuzzles('classGraph and abbreviate', PlainCongruence, {
    plain(facts, _, all) {
      const write = (term: Term): string => formatTerm(term, { spacing: 'next_argument' });
      const classes = facts.classes();
      const node = (id: number): object => ({
        id,
        symbol: facts.terms[id].name,
        text: write(facts.term(id)),
        args: facts.terms[id].args.map((arg) => classes.get(facts.find(arg))?.[0]),
      });
      const graph = [...classes.values()].map((ids) => ({ id: ids[0], nodes: ids.map(node) }));
      return [graph, all.map(({ left }) => write(left))];
    },
    equiv: (facts, _, all) => [classGraph(facts), all.map(({ left }) => abbreviate(left))],
  }),
  {
    name: 'prove and statementsBehind',
    prepare(size) {
      const claim = (sides: readonly Term[]): string =>
        `${sides.map((side) => formatTerm(side)).join(' = ')}.\n`;
      const text = puzzles(size)
        .map(
          ({ equations, left, right }) =>
            `${equations.map(claim).join('')}?- ${claim([left, right])}`,
        )
        .join('');
      return {
        plain: () => plainProve(text),
        equiv: () =>
          prove(text).goals.map(({ chains }) =>
            statementsBehind(chains, chains[0].links[0]).map(({ line }) => line),
          ),
      };
    },
  },
];
