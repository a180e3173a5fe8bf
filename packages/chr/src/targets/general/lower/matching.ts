// Taking terms apart: one-way matching for rules, and unification for clauses.

import type { Term } from '@equiv/terms';
import { and, not, op, or, when } from '../../../ir/build.js';
import type { Block, Expression, Statement } from '../../../ir/ir.js';
import { FAIL } from '../../../lower/scope.js';
import type { Pair, Subject } from '../../../lower/target.js';
import { match, variablesOf } from '../../../syntax.js';
import { argumentOf, field, fromRuntime, run, send, TRAIL } from '../runtime.js';
import type { GeneralScope } from '../unit.js';
import { isVariable, primitive, same, valueFor } from './values.js';

type Compound = Term & { kind: 'compound' };

export function resolve({ value, resolved }: Subject): Expression {
  return resolved || value.type ? value : run('deref', value);
}

/** The test that a dereferenced value has the name and arity of a pattern. */
export function hasShapeOf(value: Expression, pattern: Compound): Expression {
  if (match(pattern, '[|]', 2)) return op('instanceof', value, fromRuntime('Cons'));
  return and(
    op('instanceof', value, fromRuntime('Struct')),
    op('===', field<'struct'>(value, 'name'), pattern.name),
    op('===', field<'struct'>(value, 'arity'), pattern.args.length),
  );
}

/** The arguments of a compound, each with its part of the pattern. */
export function partsOf(value: Expression, { args }: Compound): Pair[] {
  return args.map((arg, i) => [arg, { value: argumentOf(value, i), resolved: false }]);
}

/**
 * Runs `miss` unless each subject is an instance of its pattern, whose new variables get values.
 * @param undecided runs instead where unifying might yet succeed
 */
export function matchAll(
  scope: GeneralScope,
  pairs: readonly Pair[],
  miss: Statement,
  undecided?: Block,
): void {
  // Constants go first, as they tell most cheaply that a constraint is not the one.
  const cheap = ([{ kind }]: Pair): number =>
    Number(kind === 'atom' || kind === 'integer' || kind === 'nil');
  const pending = pairs.toSorted((a, b) => cheap(b) - cheap(a)).reverse();
  const require = (test: Expression, open: Expression): void =>
    scope.add(...when(not(test), [...(undecided ? when(open, undecided) : []), miss]));
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [pattern, subject] = pair;
    const name = scope.unbound(pattern);
    if (name) {
      scope.bind(name, subject.value, subject.resolved);
      continue;
    }
    const opens = pattern.kind === 'compound' && (undecided || variablesOf([pattern]).length > 0);
    if (opens) {
      const term = scope.hold('term', resolve(subject));
      require(hasShapeOf(term, pattern), isVariable(term));
      pending.push(...partsOf(term, pattern).reverse());
    } else if (!undecided) scope.require(same(scope, resolve(subject), pattern), miss);
    else {
      const value = scope.hold('term', resolve(subject));
      const open = primitive(pattern)
        ? isVariable(value)
        : not(run('clash', value, valueFor(scope, pattern, true)));
      require(same(scope, value, pattern), open);
    }
  }
}

/** Patterns are taken apart this deep. Deeper parts are built, and unified whole. */
const DEEPEST_READ = 3;

/**
 * Fails unless `subject` unifies with a small pattern, and tells whether that may bind a variable.
 * Constraints are not woken.
 * @param later the terms whose variables are needed afterwards
 */
export function unifyWith(
  scope: GeneralScope,
  pattern: Term,
  subject: Subject,
  later: readonly Term[],
  depth = 0,
): boolean {
  const name = scope.unbound(pattern);
  if (name) {
    scope.bind(name, subject.value, subject.resolved);
    return false;
  }
  const isBound = subject.value.type !== undefined;
  const constant = primitive(pattern);
  if (constant && isBound) {
    scope.require(op('===', subject.value, constant), FAIL);
    return false;
  }
  if (pattern.kind !== 'compound' || (scope.knows(pattern) && !isBound) || depth >= DEEPEST_READ) {
    const equal = constant ? [op('===', subject.value, constant)] : [];
    scope.require(or(...equal, run('unify', TRAIL, subject.value, valueFor(scope, pattern))), FAIL);
    return true;
  }
  const term = scope.hold('term', resolve(subject));
  const read = (inner: GeneralScope): boolean =>
    partsOf(term, pattern)
      .map(([arg, part], i) =>
        unifyWith(inner, arg, part, [...pattern.args.slice(i + 1), ...later], depth + 1),
      )
      .includes(true);
  if (isBound) {
    scope.require(hasShapeOf(term, pattern), FAIL);
    return read(scope);
  }
  const write = (inner: GeneralScope): void => {
    inner.require(isVariable(term), FAIL);
    inner.require(send(TRAIL, 'bind', term, valueFor(inner, pattern)), FAIL);
  };
  scope.branch(hasShapeOf(term, pattern), read, write, later);
  return true;
}
