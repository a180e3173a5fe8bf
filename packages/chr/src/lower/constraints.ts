// A constraint's procedure: its occurrences in order, and at last its place in the store.
import type { Term } from '@equiv/terms';
import { removesAll } from '../infer/drop-occurrences.js';
import { storesEarly } from '../infer/identity.js';
import { assign, field, literal, local, not, op, raise, run, SUCCEED, when } from '../ir/build.js';
import type { Block, Local, Procedure } from '../ir/ir.js';
import { Obstacle } from '../ir/obstacle.js';
import { resultsOf, typeAt } from '../ir/types.js';
import type { Plan } from '../plan/plan.js';
import { upperWord } from '../print/names.js';
import { type Constraint, isDebugging } from '../program.js';
import { namesOf, variablesOf } from '../syntax.js';
import type { ObjectStore } from '../targets/general/stores/objects.js';
import { declarationError } from './faults.js';
import { lowerOccurrence, resumes } from './occurrences.js';
import { Scope } from './scope.js';
import type { Active } from './store.js';
import { typeCheck } from './type-checks.js';
import { ENGINE, MONITOR, type Unit } from './unit.js';
import { procedureFor, wayOut } from './versions.js';

/** More occurrences than this in one function would keep the engine from optimizing it. */
const MOST_OCCURRENCES = 6;

/** What the occurrences in one procedure share. */
export interface Activation {
  readonly constraint: Constraint;
  /** With a gap at each result. */
  readonly args: readonly (Local | undefined)[];
  /** The constraint in the store, if it may be there before its last occurrence. */
  readonly self: Active | undefined;
  /** For an operation with the runtime: whether this activation is a waking. */
  readonly woken: Local | undefined;
}

function plansOf({ planned }: Unit, constraint: Constraint): readonly Plan[] {
  return planned.plans.get(constraint) ?? [];
}

/** Whether an occurrence cannot match a call with new variables at `fresh`, can fire without making them, or needs them. */
function withFresh(
  { predicates }: Unit,
  { rule, active }: Plan,
  fresh: readonly number[],
): 'misses' | 'fires' | 'needs' {
  const uses = variablesOf(rule.heads.map(({ term }) => term));
  const isAlone = (arg: Term): boolean =>
    arg.kind === 'variable' &&
    (arg.name === '_' || uses.filter(({ name }) => name === arg.name).length === 1);
  const patterns = fresh.map((i) => active.args[i]);
  if (!patterns.every(isAlone)) return 'misses';
  const guarded = namesOf(rule.guard);
  const seen =
    [...namesOf(patterns)].some((name) => guarded.has(name)) || predicates.guardSeesActive(rule);
  return active.removed && !seen ? 'fires' : 'needs';
}

/** How many occurrences a version with results at `fresh` can try by itself. */
function reachOf(unit: Unit, plans: readonly Plan[], fresh: readonly number[]): number {
  const needy = plans.findIndex((plan) => withFresh(unit, plan, fresh) === 'needs');
  return Math.min(needy < 0 ? plans.length : needy, MOST_OCCURRENCES);
}

/** Whether it matters at once that a constraint holds a variable, as that sets the variable's order. */
function storesAtOnce({ predicates, planned }: Unit, constraint: Constraint): boolean {
  const orders = isDebugging(planned.program, constraint) && predicates.reach.names('compares');
  return orders && constraint.parameters.some(({ mode }) => mode !== '+');
}

/** Whether a version with results at `fresh` would fire any rule. */
export function specializes(unit: Unit, constraint: Constraint, fresh: readonly number[]): boolean {
  const plans = plansOf(unit, constraint);
  const reached = plans.slice(0, reachOf(unit, plans, fresh));
  return (
    !storesAtOnce(unit, constraint) &&
    reached.some((plan) => withFresh(unit, plan, fresh) === 'fires')
  );
}

/** Without the runtime a result cannot be matched, and only the rule that removes the constraint can bind it. */
function requireReturned({ rule, active }: Plan): void {
  const heads = rule.heads.map(({ term }) => term);
  const uses = variablesOf(active.removed ? heads : [...heads, ...rule.guard, ...rule.body]);
  for (const arg of resultsOf(active.constraint).map((i) => active.args[i])) {
    if (
      arg.kind === 'variable' &&
      (arg.name === '_' || uses.filter(({ name }) => name === arg.name).length === 1)
    )
      continue;
    throw new Obstacle(
      rule.source,
      arg,
      `${rule.name} uses a result of ${active.constraint.id} other than to return it`,
    );
  }
}

/** Parameters named as the rules name them. */
function parametersFor(
  unit: Unit,
  constraint: Constraint,
  results: readonly number[],
): (Local | undefined)[] {
  const taken = new Set<string>();
  return constraint.parameters.map((_, i) => {
    if (results.includes(i)) return undefined;
    const names = plansOf(unit, constraint).flatMap(({ active }) => [
      ...namesOf(active.args[i].kind === 'variable' ? [active.args[i]] : []),
    ]);
    const hint = names.find((name) => name[0] !== '_' && !taken.has(name)) ?? `Arg${i + 1}`;
    taken.add(hint);
    return local(upperWord(hint), unit.direct ? typeAt(constraint, i) : undefined);
  });
}

/** What becomes of a constraint that no rule has removed. */
function remainder(scope: Scope, { constraint, args, self, woken }: Activation): Block {
  const { unit } = scope;
  const given = args.filter((arg) => arg !== undefined);
  if (unit.direct && constraint.operation) {
    return [
      ...(self?.remove() ?? []),
      raise(declarationError('no rule removed the operation', constraint, given)),
    ];
  }
  const store = unit.store(constraint);
  if (!self || unit.direct)
    return [...(self?.store(scope) ?? store.add(scope, constraint, given)), SUCCEED];
  const objects = store as ObjectStore;
  const stays = when(op('===', self.place, undefined), store.add(scope, constraint, given), [
    ...objects.reveal(self.place),
    ...objects.checkKeys(self.place),
  ]);
  if (!woken) return [...stays, SUCCEED];
  return [
    ...when(not(woken), [raise(run('brokenOperation', ENGINE, objects.unstored(given)))]),
    SUCCEED,
  ];
}

/** The generic procedure that tries a constraint's occurrences from one of them on. */
function procedureFrom(unit: Unit, constraint: Constraint, from: number): Local {
  if (from === 0) return procedureFor(unit, { kind: 'constraint', constraint });
  return unit.once(constraint, `from ${from}`, () =>
    unit.define(unit.name(constraint.name, `from${from + 1}`), () =>
      lowerConstraint(unit, constraint, [], from),
    ),
  );
}

/**
 * @param fresh with the runtime, the positions of the results; without, those are the `-` ones
 * @param from the first occurrence to try
 */
export function lowerConstraint(
  unit: Unit,
  constraint: Constraint,
  fresh: readonly number[],
  from = 0,
): Omit<Procedure, 'name'> {
  const { direct, planned } = unit;
  const plans = plansOf(unit, constraint);
  const args = parametersFor(unit, constraint, direct ? resultsOf(constraint) : fresh);
  const given = args.filter((arg) => arg !== undefined);
  const isVersion = fresh.length > 0;
  const hasSelf = direct ? storesEarly(planned, constraint) : !isVersion;
  const self = hasSelf ? unit.store(constraint).activate?.(given) : undefined;
  const woken = !direct && self && constraint.operation ? local('woken') : undefined;
  const activation: Activation = { constraint, args, self, woken };
  const state = !direct && self ? [self.place as Local, ...(woken ? [woken] : [])] : [];
  const scope = new Scope(unit, { name: constraint.name, source: constraint.source });
  const dereference = direct ? [] : given.map((arg) => assign(arg, run('deref', arg)));
  const generic = isVersion ? wayOut(unit, procedureFrom(unit, constraint, 0), args) : [];

  // A listener is shown the constraint with its variables.
  if (isVersion) scope.add(...when(field(MONITOR, 'watched'), generic));
  scope.add(...(self?.declarations ?? []), ...dereference);
  if (!direct && from === 0) {
    const checks = args.flatMap((arg, i) => (arg ? typeCheck(unit, constraint, i, arg) : []));
    // A constraint that wakes was checked when it was called.
    const isCall = self && checks.length > 0 ? op('===', self.place, undefined) : literal(true);
    scope.add(...when(isCall, checks));
  }
  if (!direct && from === 0 && self && storesAtOnce(unit, constraint))
    scope.add(...self.store(scope));

  const boundary = (Math.floor(from / MOST_OCCURRENCES) + 1) * MOST_OCCURRENCES;
  const end = direct
    ? plans.length
    : isVersion
      ? reachOf(unit, plans, fresh)
      : Math.min(plans.length, boundary);
  // Without the runtime, it is known where the constraint can first be in the store.
  let stored = !direct;
  for (const plan of plans.slice(from, end)) {
    if (direct) requireReturned(plan);
    else if (isVersion && withFresh(unit, plan, fresh) === 'misses') continue;
    stored ||= resumes(unit, plan);
    scope.add(
      ...lowerOccurrence(
        unit,
        plan,
        stored ? activation : { ...activation, self: undefined },
        plan === plans.at(-1),
      ),
    );
    if (resumes(unit, plan) && plan !== plans[end - 1]) scope.add(...dereference);
  }

  if (isVersion) scope.add(...wayOut(unit, procedureFrom(unit, constraint, end), args));
  else if (end < plans.length) {
    scope.add(
      {
        kind: 'call',
        callee: procedureFrom(unit, constraint, end),
        args: [...given, ...state],
        results: [],
      },
      SUCCEED,
    );
  } else if (!plans.some(removesAll)) scope.add(...remainder(scope, activation));
  const returns = isVersion ? `, returning argument ${fresh.map((i) => i + 1).join(', ')}` : '';
  const title = `${constraint.id}${returns}${from > 0 ? `, from its occurrence ${from + 1} on` : ''}`;
  return {
    title,
    place: { source: constraint.source, span: constraint.term.span },
    parameters: [...given, ...state],
    body: scope.code,
    ...(isVersion && { overflow: generic }),
  };
}
