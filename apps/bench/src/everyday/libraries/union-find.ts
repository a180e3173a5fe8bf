// The classes over the elements 0..n-1. Each row makes n random unions before the calls that it names.
import { PlainUnionFind } from '@equiv/examples/race';
import {
  ExplainingUnionFind,
  offsets,
  RelationalUnionFind,
  UndoableUnionFind,
  UnionFind,
} from '@equiv/union-find';
import { SharedUnionFind } from '@equiv/union-find/shared';
import { classicRules, compileDirect, type Forest } from '../../union-find/compiled.js';
import { fingerprint, randomUnions, type Workload } from '../../union-find/workloads.js';
import { alike, type Call } from '../call.js';
import {
  PlainExplaining,
  PlainGrowing,
  PlainOffsets,
  PlainPartition,
} from '../plain/partitions.js';

/** A call whose work is the same code on both sides. */
function row<Subject>(
  name: string,
  plain: (n: number) => Subject,
  equiv: (n: number) => Subject,
  work: (create: () => Subject, input: Workload) => unknown,
  digest?: (result: unknown) => unknown,
): Call {
  return {
    name,
    prepare: (n) => ({
      ...alike(
        () => plain(n),
        () => equiv(n),
        randomUnions(n),
        work,
      ),
      ...(digest && { digest }),
    }),
  };
}

type Basic = Pick<UnionFind, 'find'> & { union(x: number, y: number): unknown };
type Whole = Basic &
  Pick<UnionFind, 'connected' | 'findAll' | 'labels' | 'sets'> & {
    unionPairs(lefts: Int32Array, rights: Int32Array): unknown;
    merge(other: never): void;
    clone(): Whole;
  };
type Growing = Basic & Pick<UnionFind, 'make' | 'setSize'>;
type Undoable = Basic & { checkpoint(): unknown; rollback(mark: never): void };

const roots = (result: unknown): number => fingerprint(result as number[]);
const labels = (result: unknown): Int32Array => (result as Whole).labels();
const whole = (
  name: string,
  work: (create: () => Whole, input: Workload) => unknown,
  digest?: (result: unknown) => unknown,
): Call =>
  row<Whole>(
    `UnionFind: ${name}`,
    (n) => new PlainPartition(n),
    (n) => new UnionFind(n),
    work,
    digest,
  );

const basic = (name: string, equiv: (n: number) => Basic): Call =>
  row<Basic>(
    `${name}: union, find`,
    (n) => new PlainUnionFind(n),
    equiv,
    (create, { n, left, right, queries }) => {
      const sets = create();
      for (let i = 0; i < n; i++) sets.union(left[i], right[i]);
      const found: number[] = [];
      for (let i = 0; i < n; i++) found.push(sets.find(queries[i]));
      return found;
    },
    roots,
  );

const createSolver = await compileDirect<Forest>(classicRules('rank'));

export const calls: readonly Call[] = [
  basic('UnionFind', (n) => new UnionFind(n)),
  basic('SharedUnionFind', (n) => new SharedUnionFind(n)),
  basic('the declared rules, compiled', (n) => {
    const solver = createSolver({ capacity: n });
    for (let x = 0; x < n; x++) solver.make(x);
    return solver;
  }),
  whole('connected', (create, { n, left, right, queries }) => {
    const sets = create();
    let count = 0;
    for (let i = 0; i < n; i++) sets.union(left[i], right[i]);
    for (let i = 0; i < n; i++) if (sets.connected(i, queries[i])) count++;
    return count;
  }),
  whole(
    'unionPairs, findAll',
    (create, { left, right, queries }) => {
      const sets = create();
      sets.unionPairs(left, right);
      return sets.findAll(queries);
    },
    roots,
  ),
  whole('labels', (create, { left, right }) => {
    const sets = create();
    sets.unionPairs(left, right);
    return sets.labels();
  }),
  whole('sets', (create, { left, right }) => {
    const sets = create();
    sets.unionPairs(left, right);
    return sets.sets();
  }),
  whole(
    'clone, merge',
    (create, { left, right, queries }) => {
      const sets = create();
      const other = create();
      sets.unionPairs(left, right);
      other.unionPairs(left, queries);
      const copy = sets.clone();
      copy.merge(other as never);
      return copy;
    },
    labels,
  ),
  {
    name: 'UnionFind: toJSON, fromJSON, through text',
    prepare(n) {
      const { left, right } = randomUnions(n);
      return {
        plain() {
          const sets = new PlainPartition(n);
          sets.unionPairs(left, right);
          return PlainPartition.fromJSON(JSON.parse(JSON.stringify(sets)));
        },
        equiv() {
          const sets = new UnionFind(n);
          sets.unionPairs(left, right);
          return UnionFind.fromJSON(JSON.parse(JSON.stringify(sets)));
        },
        digest: labels,
      };
    },
  },
  row<Growing>(
    'UnionFind: make, setSize',
    () => new PlainGrowing(0),
    () => new UnionFind(),
    (create, { n, left, right, queries }) => {
      const sets = create();
      let total = 0;
      for (let i = 0; i < n; i++) sets.make();
      for (let i = 0; i < n; i++) sets.union(left[i], right[i]);
      for (let i = 0; i < n; i++) total += sets.setSize(queries[i]);
      return total;
    },
  ),
  row<Undoable>(
    'UndoableUnionFind: checkpoint, 3 unions, rollback',
    (n) => new PlainGrowing(n),
    (n) => new UndoableUnionFind(n),
    (create, { n, left, right, queries }) => {
      const sets = create();
      let count = 0;
      for (let i = 0; i < n; i++) {
        sets.union(left[i], right[i]);
        const mark = sets.checkpoint();
        for (let k = 0; k < 3; k++) if (sets.union(i, queries[(i + k) % n])) count++;
        sets.rollback(mark as never);
      }
      return count;
    },
  ),
  row<Pick<ExplainingUnionFind<number>, 'union' | 'explain'>>(
    'ExplainingUnionFind: union, explain',
    (n) => new PlainExplaining(n),
    (n) => new ExplainingUnionFind<number>(n),
    (create, { n, left, right }) => {
      const sets = create();
      const ways = [];
      // Sets stay small, or the plain search would be hopeless.
      for (let i = 0; i < 0.45 * n; i++) sets.union(left[i], right[i], i);
      for (let i = 0; i < 0.45 * n; i++) ways.push(sets.explain(left[i], right[i]));
      return ways;
    },
  ),
  row<Pick<PlainOffsets, 'relation'> & { relate(x: number, y: number, by: number): unknown }>(
    'RelationalUnionFind: relate, relation',
    (n) => new PlainOffsets(n),
    (n) => new RelationalUnionFind(offsets, n),
    (create, { n, left, right, queries }) => {
      const sets = create();
      let total = 0;
      for (let i = 0; i < n; i++) sets.relate(left[i], right[i], right[i] - left[i]);
      for (let i = 0; i < n; i++) total += Math.abs(sets.relation(i, queries[i]) ?? 1);
      return total;
    },
  ),
];
