import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Program, Rule } from '../program.js';
import { headArguments } from '../program.js';
import { argumentsOf, indicator, namesOf, simpleGoals, variablesOf } from '../syntax.js';

/** Reports the calls that are certain to break a declared mode, and results that stay unbound. */
export function checkModes(program: Program, rule: Rule, reporter: Reporter): void {
  const ground = namesOf(headArguments(rule, '+'));
  // A variable is certainly unbound until something that could bind it has mentioned it.
  const mentioned = namesOf(headArguments(rule, '+', '?'));
  const results = namesOf(headArguments(rule, '-'));
  // A stored constraint's `-` argument may have been bound since it was called.
  if (
    rule.heads.some(({ constraint: c }) => !c.operation && c.parameters.some((p) => p.mode === '-'))
  ) {
    for (const name of results) mentioned.add(name);
  }

  for (const goal of simpleGoals([...rule.guard, ...rule.body])) {
    const callee =
      program.constraints.get(indicator(goal)) ?? program.functions.get(indicator(goal));
    for (const [i, { mode }] of callee?.parameters.entries() ?? []) {
      const arg = argumentsOf(goal)[i];
      const where = `argument ${i + 1} of ${callee?.id} is declared ${mode}`;
      const unbound = mode === '+' && variablesOf([arg]).find(({ name }) => !mentioned.has(name));
      if (unbound) {
        reporter.addUnlessLenient(
          'mode-error',
          rule.source,
          unbound,
          `${where}, but ${unbound.name} is unbound here`,
        );
      } else if (mode === '-' && (arg.kind !== 'variable' || ground.has(arg.name))) {
        reporter.addUnlessLenient(
          'mode-error',
          rule.source,
          arg,
          `${where}, but this is already bound`,
        );
      }
    }
    for (const name of namesOf([goal])) mentioned.add(name);
  }

  for (const { constraint, args, removed } of rule.heads) {
    if (!constraint.operation || !removed) continue;
    for (const [i, arg] of args.entries()) {
      if (
        constraint.parameters[i].mode !== '-' ||
        arg.kind !== 'variable' ||
        mentioned.has(arg.name)
      )
        continue;
      const message = `this rule never binds argument ${i + 1} of the operation ${constraint.id}`;
      reporter.add('unbound-result', rule.source, arg, message);
    }
  }
}
