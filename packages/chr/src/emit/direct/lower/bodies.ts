import type { Term } from '@equiv/terms';
import type { Constraint } from '../../../program.js';
import { argumentsOf, conjuncts, indicator, match } from '../../../syntax.js';
import { type Block, local, type Statement } from '../ir.js';
import { inputsOf, integers, resultsOf, typeAt, type ValueType } from '../types.js';
import { isSimple, lowerBinding, lowerTest } from './guards.js';
import type { Scope } from './scope.js';

/** Gives the code that follows a body, in the scope that the body leaves. */
export type Ending = (scope: Scope) => Block;

function lowerCall(scope: Scope, constraint: Constraint, goal: Term): Block {
  const terms = argumentsOf(goal);
  const code: Statement[] = [];
  // Arguments are computed first, so that a failed check leaves the store alone.
  const args = inputsOf(constraint).map((i) => {
    const value = scope.argument(terms[i], constraint, i);
    if (isSimple(value)) return value;
    const checked = local(terms[i].kind === 'variable' ? terms[i].name : 'Value');
    code.push({ kind: 'let', local: checked, value });
    return checked;
  });
  if (!constraint.operation && scope.planned.plans.get(constraint)?.length === 0) {
    return [...code, { kind: 'add', constraint, args }];
  }
  const results = resultsOf(constraint).map((i) => {
    const name =
      scope.unbound(terms[i]) ?? scope.refuse(goal, 'may fail, as its result is already bound');
    const result = local(name);
    scope.bind(name, { expression: result, type: typeAt(constraint, i) });
    return result;
  });
  return [...code, { kind: 'call', constraint, args, results }];
}

/** A type that holds the values of both, if they have the same representation. */
function either(a: ValueType, b: ValueType): ValueType | undefined {
  if (a.kind === 'integer' && b.kind === 'integer')
    return integers(Math.min(a.min, b.min), Math.max(a.max, b.max));
  if (a.kind === 'symbol' && b.kind === 'symbol') {
    return { kind: 'symbol', atoms: a.atoms && b.atoms && [...a.atoms, ...b.atoms] };
  }
  return a.kind === b.kind ? a : undefined;
}

/** `( Test -> Yes ; No )`. With an ending, each branch gets its own, so tail calls stay last. */
function lowerConditional(scope: Scope, goal: Term, ending?: Ending): Block | undefined {
  const [choice, otherwise] = match(goal, ';', 2) ?? [];
  const [condition, consequence] = (choice && match(choice, '->', 2)) ?? [];
  if (!condition) return undefined;
  const test = lowerTest(scope, condition);
  const [left, right] = [scope.branch(), scope.branch()];
  const yes = [...lowerBody(left, conjuncts(consequence), ending)];
  const no = [...lowerBody(right, conjuncts(otherwise), ending)];
  const declarations: Statement[] = [];
  const touched = [left, right].flatMap(({ values, unsettled }) => [
    ...values.keys(),
    ...unsettled,
  ]);
  for (const name of ending ? [] : new Set(touched)) {
    if (scope.values.has(name)) continue;
    const [a, b] = [left.values.get(name), right.values.get(name)];
    const type = a && b && either(a.type, b.type);
    if (!type) {
      scope.unsettled.add(name);
      continue;
    }
    const shared = local(name);
    declarations.push({ kind: 'let', local: shared });
    yes.push({ kind: 'assign', local: shared, value: a.expression });
    no.push({ kind: 'assign', local: shared, value: b.expression });
    scope.bind(name, { expression: shared, type });
  }
  return [...declarations, { kind: 'if', test, yes, no }];
}

/** A body's code. Every goal must succeed exactly once. */
export function lowerBody(scope: Scope, goals: readonly Term[], ending?: Ending): Block {
  const code: Statement[] = [];
  for (const [i, goal] of goals.entries()) {
    const last = i === goals.length - 1;
    const conditional = lowerConditional(scope, goal, last ? ending : undefined);
    if (conditional && last) return [...code, ...conditional];
    const constraint = scope.planned.program.constraints.get(indicator(goal));
    const lowered =
      conditional ?? (constraint ? lowerCall(scope, constraint, goal) : lowerBinding(scope, goal));
    code.push(...(lowered ?? scope.refuse(goal, 'may fail, search or need Prolog')));
  }
  return [...code, ...(ending?.(scope) ?? [])];
}
