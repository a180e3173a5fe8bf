import type { Outcome } from '../../runtime/machine/frames.js';
import { protect } from '../../runtime/machine/handlers.js';
import { copyConstrained } from '../../runtime/store/copies.js';
import { Fault } from '../../runtime/terms/faults.js';
import { compound, list, struct, type Term, Var } from '../../runtime/terms/terms.js';
import { variablesOf } from '../../runtime/terms/walk.js';
import { type Builtins, change, control, solve } from '../builtin.js';
import { expectAtom, expectCallable } from '../expect.js';
import type { Host } from '../host.js';
import { stripModule } from '../qualified.js';

const call = control((m, depth, goal, ...extra) => {
  if (extra.length === 0) return m.database.interpreter.call(depth, goal);
  const { name, args } = expectCallable(goal);
  for (let i = 0; i < extra.length; i++) args.push(extra[i]);
  const module = m.modules.differ ? stripModule(goal)[0] : undefined;
  const whole = compound(name, args);
  return m.database.interpreter.call(
    depth,
    module === undefined ? whole : struct(':', module, whole),
  );
});

/** `(Condition -> Then ; Else)`, where only the condition is the caller's. */
function branch(m: Host, depth: number, condition: Term, then: Term, otherwise: Term): Outcome {
  return m.database.interpreter.either(
    depth,
    struct('->', condition, then),
    otherwise,
    m.trail.choice,
  );
}

const not = control((m, depth, goal) => branch(m, depth, goal, 'fail', 'true'));

/** Runs `goal` to exhaustion, calling `visit` at each solution, and then `finish`. */
export function exhaust(
  m: Host,
  depth: number,
  goal: Term,
  visit: () => void,
  finish: (depth: number) => Outcome,
): Outcome {
  const choice = m.trail.choose();
  const next = (): boolean => {
    m.trail.accept(choice.stamp);
    visit();
    return false;
  };
  const outcome = m.database.interpreter.call(depth, goal);
  if (outcome === true) next();
  else if (outcome !== false) return m.machine.keep(choice, m.machine.defer(next, []), finish, []);
  m.trail.restore(choice);
  return finish(depth);
}

const findall = (m: Host, depth: number, pattern: Term, goal: Term, all: Term, tail?: Term) => {
  const found: Term[] = [];
  const since = m.trail.clock;
  const collect = (): void => void found.push(copyConstrained(m.trail, pattern, since));
  return exhaust(m, depth, goal, collect, (level) =>
    m.machine.equate(level, all, list(found, tail)),
  );
};

const catching = control(
  ({ machine, database: { interpreter } }, _depth, goal, catcher, recovery) =>
    protect(
      machine,
      (depth) => interpreter.call(depth, goal),
      catcher,
      (depth) => interpreter.call(depth, recovery),
    ),
);

export const CONTROL: Builtins = {
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((arity) => [`call/${arity}`, call])),
  '\\+/1': not,
  'not/1': not,
  'once/1': control((m, depth, goal) => branch(m, depth, goal, 'true', 'fail')),
  'ignore/1': control((m, depth, goal) => branch(m, depth, goal, 'true', 'true')),
  'forall/2': control((m, depth, condition, action) =>
    branch(m, depth, struct(',', condition, struct('\\+', action)), 'fail', 'true'),
  ),
  'findall/3': control(findall),
  'findall/4': control(findall),
  '$count/2': control((m, depth, goal, total) => {
    let count = 0;
    const tally = (): void => void count++;
    return exhaust(m, depth, goal, tally, (level) => m.machine.equate(level, total, count));
  }),
  'catch/3': catching,
  'catch_with_backtrace/3': catching,
  'call_cleanup/2': control((m, _depth, goal, cleanup) => {
    expectCallable(cleanup);
    return m.database.commitments.withCleanup(goal, cleanup);
  }),
  'put_attr/3': change((m, variable, module, value) => {
    if (!(variable instanceof Var)) throw new Fault(struct('uninstantiation_error', variable));
    m.database.delays.setAttribute(variable, expectAtom(module), value);
  }),
  'del_attr/2': change(
    (m, variable, module) =>
      variable instanceof Var && m.database.delays.setAttribute(variable, expectAtom(module)),
  ),
  'get_attr/3': solve((m, variable, module, value) => {
    const found =
      variable instanceof Var
        ? m.database.delays.attribute(variable, expectAtom(module))
        : undefined;
    return found !== undefined && m.unify(value, found);
  }),
  'strip_module/3': solve((m, term, module, bare) => {
    const [found = 'user', inner] = stripModule(term);
    return m.unify(module, found) && m.unify(bare, inner);
  }),
  '$delayed/2': solve((m, term, goals) =>
    m.unify(goals, list(m.database.delays.goalsOn(variablesOf(term)))),
  ),
  '$residue/2': solve((m, term, goals) =>
    m.unify(goals, list(m.database.delays.reachedFrom([term]))),
  ),
  '$postpone/1': change((m, comparison) => m.database.commitments.postpone(comparison)),
  '$delay/2': change((m, term, goal) => m.database.delays.add(term, goal)),
};
