// The goals that bind nothing, as JavaScript conditions.
import type { Term } from '@equiv/terms';
import { and, apply, literal, not, op, or, run } from '../ir/build.js';
import type { Expression } from '../ir/ir.js';
import { resultsOf } from '../ir/types.js';
import { effectOf } from '../prolog/effects.js';
import { argumentsOf, indicator, match, nameOf, subterms } from '../syntax.js';
import { COMPARISONS, comparison, evaluate } from './arithmetic.js';
import { builtinProcedure, foreignCall } from './externals.js';
import type { Scope } from './scope.js';
import { DEPTH, MACHINE } from './unit.js';
import { isVariable, resolved, same, valueFor } from './values.js';

const ORDERS = new Map(Object.entries({ '@</2': '<', '@>/2': '>', '@=</2': '<=', '@>=/2': '>=' }));
const TYPE_TESTS = /^(var|nonvar|ground|atom|atomic|number|integer|float|compound|is_list)\/1$/;
const CHECKS = new Map(
  Object.entries({
    'ground/1': 'isGround',
    'number/1': 'isNumeric',
    'integer/1': 'isInteger',
    'atomic/1': 'isAtomic',
  } as const),
);

type Resolver = Pick<Scope, 'standard'>;

/** Whether a goal gives the same answer whenever its variables have the same values. */
export function isPure(scope: Resolver, goal: Term): boolean {
  const id = scope.standard(goal);
  if ([',/2', ';/2', '\\+/1'].includes(id))
    return argumentsOf(goal).every((part) => isPure(scope, part));
  if (id === 'is/2' || COMPARISONS.has(id)) {
    return !subterms(goal).some((part) => effectOf(nameOf(part)) === 'varies');
  }
  return ORDERS.has(id) || TYPE_TESTS.test(id) || /^\\?==?\/2$/.test(id);
}

/**
 * Whether a goal succeeds at most once and binds nothing.
 * @param once whether a second success would make no difference
 */
export function isTest(scope: Scope, goal: Term, once = false): boolean {
  const id = scope.standard(goal);
  if (
    [',/2', '\\+/1', 'not/1'].includes(id) ||
    (once && id === ';/2' && !match(argumentsOf(goal)[0], '->', 2))
  ) {
    return argumentsOf(goal).every((part) => isTest(scope, part, once));
  }
  const callee = id ? scope.unit.predicates.callee(id, scope.sentence.library) : undefined;
  return id === '\\=/2' || (callee?.kind === 'builtin' && callee.builtin.kind === 'test');
}

/** Without the runtime every value is ground and has a type, so more goals are tests, and some are decided. */
function flatTruth(scope: Scope, goal: Term): Expression | undefined {
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  const callee = scope.unit.planned.program.functions.get(id);
  if (callee && resultsOf(callee).length === 0) return foreignCall(scope, callee, goal);
  if (id === '=/2') return same(scope, valueFor(scope, left), right);
  if (id === '\\=/2') return not(same(scope, valueFor(scope, left), right));
  if (id === 'is/2') return same(scope, evaluate(scope, right), left);
  if (id === 'ground/1' || id === 'nonvar/1') return not(isVariable(valueFor(scope, left)));
  if (!/^(integer|float|number)\/1$/.test(id)) return undefined;
  if (left.kind === 'compound') scope.refuse(left, 'is not a flat value');
  return literal([evaluate(scope, left).type?.kind, 'number'].includes(nameOf(goal)));
}

/** The truth of a goal for which `isTest` holds, or without the runtime, of any goal. */
export function truthOf(scope: Scope, goal: Term): Expression {
  const id = indicator(goal);
  const args = argumentsOf(goal);
  if (COMPARISONS.has(id)) return comparison(scope, goal);
  const flat = scope.unit.direct && flatTruth(scope, goal);
  if (flat) return flat;
  const parts = (): Expression[] => args.map((part) => truthOf(scope, part));
  if (id === 'true/0' || id === 'fail/0' || id === 'false/0') return literal(id === 'true/0');
  if (id === ',/2') return and(...parts());
  if (id === ';/2') return or(...parts());
  if (id === '\\+/1') return not(parts()[0]);
  if (id === '==/2') return same(scope, resolved(scope, args[0]), args[1]);
  if (id === '\\==/2') return not(same(scope, resolved(scope, args[0]), args[1]));
  scope.needsRuntime(goal, 'is not a test on flat values');
  if (id === 'not/1') return not(parts()[0]);
  const changes = effectOf(nameOf(goal)) === 'mutates';
  const values = args.map((arg) => (changes ? valueFor(scope, arg) : resolved(scope, arg)));
  const [order, check] = [ORDERS.get(id), CHECKS.get(id)];
  if (order) return op(order, run('compare', ...values), 0);
  if (check) return run(check, ...values);
  if (id === 'var/1') return isVariable(values[0]);
  if (id === 'nonvar/1') return not(isVariable(values[0]));
  if (id === 'atom/1') return op('===', op('typeof', values[0]), 'string');
  if (id === '\\=/2') return run('differ', DEPTH, MACHINE, ...values);
  return apply(builtinProcedure(scope, goal), DEPTH, ...values);
}
