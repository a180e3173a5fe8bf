import { indicatorTerm, permissionError } from '../../runtime/machine/faults.js';
import type { Outcome } from '../../runtime/machine/frames.js';
import { Cons, deref, hasShape, nil, struct, type Term, Var } from '../../runtime/terms/terms.js';
import { type Builtins, control, effect, relation, test } from '../builtin.js';
import { expectAtom, expectCallable, expectNatural, refuse, unqualified } from '../expect.js';
import type { Host } from '../host.js';
import { exhaust } from './control.js';

const assert = (inFront: boolean) =>
  effect((m, clause) =>
    m.database.addClause(clause, (name, arity) => m.database.dynamic(name, arity), inFront),
  );

function retract(m: Host, depth: number, clause: Term): Outcome {
  const term = unqualified(clause);
  const [head, wanted] = hasShape(term, ':-', 2) ? term.args : [term, 'true'];
  const { name, args } = expectCallable(head);
  if (!m.database.defined.has(`${name}/${args.length}`) && !m.database.provided(name, args.length))
    return false;
  const predicate = m.database.dynamic(name, args.length);
  return predicate.search(
    depth,
    args,
    (level, body, _cut, found) =>
      m.unify(wanted, body) && predicate.erase(found) && m.machine.settle(level),
  );
}

function retractAll(m: Host, depth: number, head: Term): Outcome {
  const { name, args } = expectCallable(head);
  m.database.dynamic(name, args.length);
  const goal = struct('retract', struct(':-', head, m.trail.variable()));
  return exhaust(
    m,
    depth,
    goal,
    () => {},
    () => true,
  );
}

function clause(m: Host, depth: number, head: Term, wanted: Term): Outcome {
  const { name, args } = expectCallable(head);
  const predicate = m.database.predicates.get(`${name}/${args.length}`);
  if (predicate) {
    return predicate.search(depth, args, (level, body) => m.machine.equate(level, wanted, body));
  }
  if (!m.database.defined.has(`${name}/${args.length}`) && !m.database.provided(name, args.length))
    return false;
  throw permissionError('access', 'private_procedure', indicatorTerm(name, args.length));
}

function declareDynamic(m: Host, indicators: Term): void {
  const pending = [indicators];
  while (pending.length > 0) {
    const term = unqualified(pending.pop() as Term);
    if (hasShape(term, ',', 2) || term instanceof Cons) pending.push(term.args[1], term.args[0]);
    else if (hasShape(term, '/', 2)) {
      m.database.dynamic(
        expectAtom(unqualified(term.args[0])),
        Number(expectNatural(deref(term.args[1]))),
      );
    } else if (term !== nil) refuse('predicate_indicator', term);
  }
}

export const DATABASE: Builtins = {
  'assert/1': assert(false),
  'assertz/1': assert(false),
  'asserta/1': assert(true),
  'retract/1': control(retract),
  'retractall/1': control(retractAll),
  'clause/2': control(clause),
  'dynamic/1': effect(declareDynamic),
  '$defined/2': relation(function* (m, wanted) {
    for (const id of [...m.database.defined]) {
      const slash = id.lastIndexOf('/');
      const name = id.slice(0, slash);
      if (wanted instanceof Var || wanted === name) yield [name, Number(id.slice(slash + 1))];
    }
  }),
  '$provided/2': test((m, name, arity) => !!m.database.provided(expectAtom(name), Number(arity))),
  '$dynamic/2': test(
    (m, name, arity) =>
      m.database.predicates.get(`${expectAtom(name)}/${Number(arity)}`)?.dynamic === true,
  ),
};
