// What `$save` keeps of Prolog's state. The shapes of these terms are stored data.
import type { Keeper } from '../runtime/solver/save.js';
import { compound, hasShape, list, struct, type Term, unroll } from '../runtime/terms/terms.js';
import { Clause } from './clause.js';
import type { Database } from './database.js';
import { expectCallable } from './expect.js';
import type { Host } from './host.js';

/** Keeps `Name = Value` for each member of a table. */
function table(
  entries: () => [string, Term][],
  replace: (entries: [string, Term][]) => void,
): Keeper {
  return {
    save: () => entries().map(([name, value]) => struct('=', name, value)),
    restore(items) {
      const pairs = items.flatMap((item): [string, Term][] =>
        hasShape(item, '=', 2) && typeof item.a1 === 'string' ? [[item.a1, item.a2]] : [],
      );
      replace(pairs);
      return pairs.length === items.length;
    },
  };
}

export function keepGlobals({ engine, globals, flags }: Host): void {
  const variables = table(
    () => [...globals].map(([name, { value }]) => [name, value]),
    (entries) => {
      for (const [name, value] of entries) globals.set(name, { value, age: 0 });
    },
  );
  const counters = table(
    () => [...flags].filter(([name]) => name.startsWith('flag ')),
    (entries) => {
      for (const [name, value] of entries) flags.set(name, value);
    },
  );
  engine.keepers.set('globals', variables).set('flags', counters);
}

/** Keeps `dynamic(Name, Arity, Clauses)` for each predicate that is no longer as the program wrote it. */
function clauses(database: Database): Keeper {
  const { trail } = database.host;
  return {
    save: () =>
      [...database.predicates].flatMap(([id, predicate]) => {
        if (predicate.generation === predicate.consulted) return [];
        const slash = id.lastIndexOf('/');
        const [name, arity] = [id.slice(0, slash), Number(id.slice(slash + 1))];
        const written = predicate.clauses().map((clause) => {
          const [args, body] = clause.instance(trail);
          return struct(':-', arity > 0 ? compound(name, args) : name, body);
        });
        return struct('dynamic', name, arity, list(written));
      }),
    restore: (items) =>
      items.every((item) => {
        if (!hasShape(item, 'dynamic', 3)) return false;
        const { a1: name, a2: arity } = item;
        if (typeof name !== 'string' || typeof arity !== 'number') return false;
        const id = `${name}/${arity}`;
        if (database.defined.has(id) && !database.predicates.get(id)?.dynamic)
          throw new RangeError(`createSolver: saved holds clauses of ${id}, which is not dynamic`);
        const predicate = database.dynamic(name, arity);
        for (const clause of predicate.clauses()) predicate.erase(clause);
        return unroll(item.a3).items.every((clause) => {
          if (!hasShape(clause, ':-', 2)) return false;
          if (arity > 0 ? !hasShape(clause.a1, name, arity) : clause.a1 !== name) return false;
          const { args } = expectCallable(clause.a1);
          predicate.add(new Clause(trail, args, clause.a2, ++predicate.generation), false);
          return true;
        });
      }),
  };
}

export function keepDatabase(database: Database): void {
  const { engine } = database.host;
  engine.keepers.set('clauses', clauses(database)).set('delays', {
    save: (variables) => database.delays.reachedFrom(variables),
    restore: (goals) =>
      goals.every((goal) => engine.session.once('createSolver', database.interpreter.call, goal)),
  });
}
