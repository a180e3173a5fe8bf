// Joining every critical pair proves confluence only if a rule that can fire still can after any
// firing that leaves its constraints alone. This finds the rules of which that may be false.
import type { Term } from '@equiv/terms';
import type { Program } from '../program.js';
import { argumentsOf, nameOf, namesOf, simpleGoals } from '../syntax.js';
import { isComparison } from './assumptions.js';
import { isExistential, partsOf } from './goals.js';
import { ATOMIC, isWithin, TYPE_TESTS } from './kinds.js';
import { conductOf } from './purity.js';
import type { Prepared } from './rules.js';

export interface Doubt {
  readonly rule: Prepared;
  /** The goal or head at fault, as it was written. */
  readonly term: Term;
  readonly kind: 'impure' | 'passive' | 'binding guard' | 'sensitive';
  /** For a sensitive goal, the variables whose binding may change its answer. */
  readonly variables: readonly string[];
}

export interface Premises {
  /** The rules whose bodies may bind a variable that a constraint holds. */
  readonly binders: readonly Prepared[];
  readonly doubts: readonly Doubt[];
}

/** The variables that are ground once a test or goal has succeeded. */
function grounded(goal: Term): Term[] {
  const name = nameOf(goal);
  const args = argumentsOf(goal);
  if (name === 'and') return args.flatMap(grounded);
  if (name === 'is' || isComparison(name === 'not' ? args[0] : goal)) return [goal];
  if (name !== 'type') return [];
  const type = nameOf(args[0]);
  return type === 'ground' || isWithin(TYPE_TESTS.get(type) as number, ATOMIC) ? [goal] : [];
}

/** The tests in a goal that a binding can turn from holding to failing, or whose failure counts. */
function sensitiveTests(goal: Term, failureCounts: boolean): Term[] {
  const args = argumentsOf(goal);
  switch (nameOf(goal)) {
    case 'and':
    case 'or':
      return args.flatMap((part) => sensitiveTests(part, failureCounts));
    case 'not':
      return sensitiveTests(args[0], true);
    case 'if':
      return args.flatMap((part, i) => sensitiveTests(part, i === 0));
    case 'type':
      return failureCounts || nameOf(args[0]) === 'var' ? [goal] : [];
    case 'is':
      return failureCounts ? [args[0]] : [];
    case '=':
    case '==':
    case 'unifies':
    case 'opaque':
      return failureCounts ? [goal] : [];
    default:
      return [];
  }
}

/** Whether a goal may bind a variable that is neither ground nor new. */
function mayBind(
  part: Term,
  isLive: (term: Term) => boolean,
  isNew: (term: Term) => boolean,
): boolean {
  const args = argumentsOf(part);
  if (nameOf(part) === 'is') return !isNew(args[0]) && isLive(args[0]);
  if (nameOf(part) === '=' && args.some(isNew)) return false;
  return ['=', 'unifies', 'opaque'].includes(nameOf(part)) && isLive(part);
}

function examine(program: Program, rule: Prepared): { binds: boolean; doubts: Doubt[] } {
  const doubts: Doubt[] = rule.rule.heads
    .filter(({ passive }) => passive)
    .map(({ term }) => ({ rule, term, kind: 'passive', variables: [] }));
  const guardsBind = program.option(rule.rule.source, 'check_guard_bindings') === 'off';
  const ground = namesOf([rule.declared, rule.guard].flatMap(grounded));
  const seen = namesOf(rule.heads);
  let binds = false;
  for (const { goal: term, translation, inGuard } of rule.written) {
    const parts = partsOf(translation);
    const leaves = parts.filter((part) => partsOf(part).length === 1);
    // Within a conjunction, a variable that is new to one part is not new to the next.
    const isOld = (name: string): boolean =>
      seen.has(name) || leaves.filter((leaf) => namesOf([leaf]).has(name)).length > 1;
    const live = (terms: readonly Term[]): string[] =>
      [...namesOf(terms)].filter(
        (name) => isOld(name) && !ground.has(name) && !isExistential(name),
      );
    const doubt = (kind: Doubt['kind'], variables: readonly string[] = []): void => {
      doubts.push({ rule, term, kind, variables });
    };

    const sensitive = sensitiveTests(translation, false);
    let isImpure = false;
    for (const part of parts.filter((each) => nameOf(each) === 'opaque')) {
      const conduct = conductOf(argumentsOf(part)[0], program);
      isImpure ||=
        conduct.impure || (inGuard && conduct.posts) || nameOf(argumentsOf(part)[0]) === '!';
      // A guard commits to the first values that it finds for its own variables.
      const chooses = inGuard && [...namesOf([part])].some((name) => !seen.has(name));
      if (conduct.sensitive || chooses) sensitive.push(part);
    }
    const isLive = (part: Term): boolean => live([part]).length > 0;
    const isNew = (part: Term): boolean => part.kind === 'variable' && !isOld(part.name);
    // A predicate that posts constraints may bind variables of its own in them.
    const postsAndBinds = (part: Term): boolean =>
      nameOf(part) === 'opaque' && conductOf(argumentsOf(part)[0], program).posts;
    if (!inGuard)
      binds ||= parts.some((part) => mayBind(part, isLive, isNew) || postsAndBinds(part));

    if (isImpure) doubt('impure');
    else if (inGuard && guardsBind && isLive(translation) && canUnify(term, parts))
      doubt('binding guard');
    else if (live(sensitive).length > 0) doubt('sensitive', live(sensitive));
    for (const name of namesOf([translation])) seen.add(name);
    for (const name of namesOf(grounded(translation))) ground.add(name);
  }
  return { binds, doubts };
}

/** Whether a goal of a guard would bind the heads' variables if it were let. */
function canUnify(written: Term, parts: readonly Term[]): boolean {
  const unifies = simpleGoals([written]).some((goal) => ['=', '\\=', 'is'].includes(nameOf(goal)));
  return unifies || parts.some((part) => nameOf(part) === 'opaque');
}

export function premisesOf(program: Program, rules: readonly Prepared[]): Premises {
  const examined = rules.map((rule) => examine(program, rule));
  const binders = rules.filter((_, i) => examined[i].binds);
  const doubts = examined
    .flatMap((each) => each.doubts)
    .filter(({ kind }) => kind !== 'sensitive' || binders.length > 0);
  return { binders, doubts };
}
