// What modules of format 1 import. They are never compiled again, so this keeps their names and
// conventions, over today's runtime. No module of a later format loads this folder.
import { add, evaluate, evaluator, multiply, subtract, versus } from '../arithmetic/arithmetic.js';
import { DEEPEST, type Outcome, type Procedure } from '../machine/frames.js';
import { brokenOperation, keyCheck } from '../solver/promises.js';
import { after, type Cell } from '../store/chain.js';
import { firesFirst, hasFired } from '../store/history.js';
import type { Store } from '../store/store.js';
import type { Stored } from '../store/stored.js';
import { compare } from '../terms/compare.js';
import { identical } from '../terms/equality.js';
import { hashOf } from '../terms/hash.js';
import {
  Cons,
  deref,
  Float,
  isAtomic,
  isCompound,
  isInteger,
  isNumeric,
  list,
  nil,
  struct,
  type Term,
  Text,
  Var,
} from '../terms/terms.js';
import { checkType } from '../terms/types.js';
import { isGround } from '../terms/walk.js';
import { type OldEngine, startSolver } from './engine.js';

/** Makes a constraint's procedure check, when it returns, what `chr_operation` promises. */
function checkedOperation(m: OldEngine, store: Store, activate: Procedure): Procedure {
  const { modes } = store.declaration;
  const check = (_depth: number, since: number, args: Term[]): Outcome => {
    // An operation that ends in a call to another leaves that one's check to this one.
    for (const { size, roster } of m.operations) {
      const left = size > 0 && roster.findLast(({ alive }) => alive);
      if (left && left.age >= since) throw brokenOperation(m.engine, left);
    }
    const unbound = args.findIndex((arg, i) => modes[i] === '-' && deref(arg) instanceof Var);
    if (unbound >= 0) throw brokenOperation(m.engine, store.unstored(args), unbound);
    return true;
  };
  return (depth, ...args) => {
    const since = m.trail.clock;
    const outcome = activate(depth + 2, ...args);
    return outcome === true ? check(depth, since, args) : outcome && m.defer(check, [since, args]);
  };
}

/** What modules of format 1 are built from. It is theirs alone, and so has no type. */
export const support: unknown = {
  ...{ add, checkedOperation, checkType, compare, deref, evaluate, evaluator, hasFired, hashOf },
  ...{ identical, isAtomic, isGround, isInteger, isNumeric, list, multiply, nil, startSolver },
  ...{ struct, subtract, versus },
  deepest: DEEPEST,
  abs: evaluator('abs', 1),
  divide: evaluator('//', 2),
  max: evaluator('max', 2),
  min: evaluator('min', 2),
  modulo: evaluator('mod', 2),
  cons: (head: Term, tail: Term) => new Cons(head, tail),
  float: (value: number) => new Float(value),
  text: (value: string) => new Text(value),
  succeed: () => true,
  fail: () => false,
  hasShape: (term: Term, name: string, arity: number) =>
    isCompound(term) && term.name === name && term.arity === arity,
  isVariable: (term: Term) => deref(term) instanceof Var,
  after: (m: OldEngine, cell: Cell) => after(m.trail, cell),
  keyCheck: (m: OldEngine, stores: Store[], positions: number[]) =>
    keyCheck(m.engine, stores, positions),
  firesFirst: (m: OldEngine, rule: number, heads: Stored[]) => firesFirst(m.trail, rule, heads),
  meetsFirst: (m: OldEngine, rule: number, heads: Stored[], active: Stored) =>
    heads.every(({ settled }) => settled)
      ? heads.every(({ age }) => age <= active.age)
      : firesFirst(m.trail, rule, heads),
};
