import type { Outcome } from '../../runtime/machine/frames.js';
import { indicatorTerm, permissionError, refuse } from '../../runtime/terms/faults.js';
import { Cons, deref, hasShape, nil, struct, type Term, Var } from '../../runtime/terms/terms.js';
import { type Builtins, control, effect, relation, solve, test } from '../builtin.js';
import { expectAtom, expectCallable, expectList, expectNatural, unqualified } from '../expect.js';
import type { Host } from '../host.js';
import { clauseParts, renamed, stripModule } from '../qualified.js';
import { exhaust } from './control.js';

const assert = (inFront: boolean) =>
  effect(({ database }, clause) => {
    const [outer, bare] = stripModule(clause);
    const [module] = stripModule(hasShape(bare, ':-', 2) ? bare.a1 : bare, outer);
    database.addClause(clause, (name, arity) => database.dynamicIn(module, name, arity), inFront);
  });

/** A clause's body without the module that was put before it when it was asserted. */
function asWritten(m: Host, body: Term): Term {
  return m.modules.differ ? unqualified(body) : body;
}

function retract(m: Host, depth: number, clause: Term): Outcome {
  const [head, wanted] = clauseParts(m.modules, clause);
  const { name, args } = expectCallable(head);
  if (!m.database.defined.has(`${name}/${args.length}`) && !m.database.provided(name, args.length))
    return false;
  const predicate = m.database.dynamic(name, args.length);
  return predicate.search(
    depth,
    args,
    (level, body, _cut, found) =>
      m.unify(wanted, asWritten(m, body)) && predicate.erase(found) && m.machine.settle(level),
  );
}

function retractAll(m: Host, depth: number, head: Term): Outcome {
  const { name, args } = expectCallable(renamed(m.modules, head));
  m.database.dynamicIn(stripModule(head)[0], name, args.length);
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
  const { name, args } = expectCallable(renamed(m.modules, head));
  const predicate = m.database.clausesOf(`${name}/${args.length}`);
  if (predicate) {
    return predicate.search(depth, args, (level, body) =>
      m.machine.equate(level, wanted, asWritten(m, body)),
    );
  }
  if (!m.database.defined.has(`${name}/${args.length}`) && !m.database.provided(name, args.length))
    return false;
  throw permissionError('access', 'private_procedure', indicatorTerm(name, args.length));
}

function declareDynamic(m: Host, indicators: Term): void {
  const pending = [stripModule(indicators)];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [module, term] = next;
    if (hasShape(term, ',', 2) || term instanceof Cons) {
      pending.push(stripModule(term.a2, module), stripModule(term.a1, module));
    } else if (hasShape(term, '/', 2)) {
      const [owner, written] = stripModule(term.a1, module);
      const [name, arity] = [expectAtom(written), Number(expectNatural(deref(term.a2)))];
      m.database.dynamic(owner === undefined ? name : m.modules.nameIn(owner, name, arity), arity);
    } else if (term !== nil) refuse('predicate_indicator', term);
  }
}

/** Takes the compiler's tables: of `name(Module, Name, Arity, Owner)` and `meta(Name, Arity, Kinds)`. */
function declareModules({ modules }: Host, main: Term, names: Term, metas: Term): void {
  modules.main = expectAtom(main);
  const rows = (table: Term): string[][] =>
    expectList(table).map((row) => expectCallable(row).args.map(String));
  for (const [module, name, arity, owner] of rows(names))
    modules.add(module, name, Number(arity), owner);
  for (const [name, arity, kinds] of rows(metas)) modules.declareMeta(name, Number(arity), kinds);
}

export const DATABASE: Builtins = {
  'assert/1': assert(false),
  'assertz/1': assert(false),
  'asserta/1': assert(true),
  'retract/1': control(retract),
  'retractall/1': control(retractAll),
  'clause/2': control(clause),
  'dynamic/1': effect(declareDynamic),
  '$modules/3': effect(declareModules),
  '$renamed/2': solve((m, head, plain) => m.unify(plain, renamed(m.modules, head))),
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
