import type { Constraint, Program, Rule } from '../program.js';
import { indicator, isComparison, simpleGoals } from '../syntax.js';
import type { Occurrences } from './occurrences.js';

const TESTS = new Set(['true/0', '==/2', '\\==/2', '\\=/2']);
const BINDERS = new Set(['=/2', 'is/2']);

/** What running a rule's body can do to the store, at any depth. */
export interface Effects {
  /** It runs Prolog or binds a stored variable, so anything may happen or be seen. */
  readonly unknown: boolean;
  readonly activates: ReadonlySet<Constraint>;
  readonly removes: ReadonlySet<Constraint>;
}

/** Gives the effects of any rule's body, when only the given occurrences can fire. */
export function effectsUnder(program: Program, occurrences: Occurrences): (rule: Rule) => Effects {
  const all = new Set(program.constraints.values());
  const bindingWakes = [...all].some(({ parameters, operation }) =>
    parameters.some(({ mode }) => mode === '?' || (mode === '-' && !operation)),
  );
  const harmless = (id: string): boolean =>
    TESTS.has(id) ||
    isComparison(id) ||
    program.functions.has(id) ||
    (BINDERS.has(id) && !bindingWakes);
  const goals = new Map(
    program.rules.map((rule) => [rule, simpleGoals([...rule.guard, ...rule.body]).map(indicator)]),
  );

  function compute(start: Rule): Effects {
    const activates = new Set<Constraint>();
    const removes = new Set<Constraint>();
    const reached = new Set([start]);
    for (const rule of reached) {
      for (const id of goals.get(rule) ?? []) {
        const callee = program.predicates.has(id) ? undefined : program.constraints.get(id);
        if (!callee && !harmless(id)) return { unknown: true, activates: all, removes: all };
        if (!callee || activates.has(callee)) continue;
        activates.add(callee);
        for (const { rule: next } of occurrences.get(callee) ?? []) {
          reached.add(next);
          for (const head of next.heads) if (head.removed) removes.add(head.constraint);
        }
      }
    }
    return { unknown: false, activates, removes };
  }

  const known = new Map<Rule, Effects>();
  return (rule) => {
    const effects = known.get(rule) ?? compute(rule);
    known.set(rule, effects);
    return effects;
  };
}
