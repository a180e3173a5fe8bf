// The one object, `m`, through which a module of format 1 reaches the runtime.
import type { DoubleQuotes } from '@equiv/terms';
import { ALL_BUILTINS } from '../../prolog/catalogue.js';
import { Database } from '../../prolog/database.js';
import { type Directive, runDirectives } from '../../prolog/directives.js';
import { Host } from '../../prolog/host.js';
import { queries } from '../../prolog/queries.js';
import type { Outcome, Procedure, Step } from '../machine/frames.js';
import { differ } from '../machine/search.js';
import type { Choice } from '../machine/trail.js';
import type { Solver, SolverOptions } from '../solver/api.js';
import type { CompiledProgram, Engine } from '../solver/engine.js';
import { foreign } from '../solver/foreign.js';
import { startSolver as start } from '../solver/solver.js';
import type { Declaration, Store } from '../store/store.js';
import { compound, deref, type Term, Var } from '../terms/terms.js';

interface OldProgram extends Omit<CompiledProgram, 'link'> {
  readonly format: number;
  readonly doubleQuotes: DoubleQuotes;
  readonly directives: readonly Directive[];
  link(m: OldEngine): void;
}

function oldEngine(engine: Engine, database: Database) {
  const { machine, monitor } = engine;
  const { trail } = machine;
  const { host } = database;
  const operations: Store[] = [];
  return {
    ...{ engine, trail, operations },
    get watched() {
      return monitor.watched;
    },
    get woken() {
      return trail.woken;
    },
    get choice() {
      return trail.choice;
    },
    ...{ variable: trail.variable.bind(trail), choose: trail.choose.bind(trail) },
    ...{ cut: trail.cut.bind(trail), commit: trail.commit.bind(trail) },
    ...{ retreat: trail.retreat.bind(trail), unify: host.unify.bind(host) },
    ...{ defer: machine.defer.bind(machine), postpone: machine.postpone.bind(machine) },
    ...{ keep: machine.keep.bind(machine), equate: machine.equate.bind(machine) },
    ...{ ask: machine.ask.bind(machine), fire: monitor.fire.bind(monitor) },
    ...{ define: database.define.bind(database), consult: database.consult.bind(database) },
    ...{ constant: database.constant.bind(database), goal: database.goal.bind(database) },
    declare(declaration: Declaration & { readonly operation?: boolean }): Store {
      const store = engine.declare(declaration);
      if (declaration.operation) operations.push(store);
      return store;
    },
    importFunction: (declaration: Declaration): void =>
      database.define(declaration.name, declaration.modes.length, foreign(engine, declaration)),
    procedure: (name: string, arity: number): Procedure =>
      (!database.defined.has(`${name}/${arity}`) && host.builtin(name, arity)) ||
      database.procedure(name, arity),
    differ: (depth: number, left: Term, right: Term) => differ(depth, machine, left, right),
    answer: (depth: number, base: Choice, outcome: Outcome) =>
      machine.answer(depth, base, outcome) !== false,
    committing(_depth: number, choice: Choice): true {
      trail.commit(choice);
      return true;
    },
    settleThen(depth: number, step: Step<unknown[]>, args: unknown[]): Outcome {
      const outcome = machine.settle(depth);
      return outcome === true ? step(depth + 1, ...args) : outcome && machine.defer(step, args);
    },
    open(term: Term, name: string, arity: number): Term[] | undefined {
      const value = deref(term);
      if (value instanceof Var) {
        const args = Array.from({ length: arity }, () => trail.variable());
        return trail.bind(value, compound(name, args)) ? args : undefined;
      }
      const fits = typeof value === 'object' && 'args' in value && value.name === name;
      return fits && value.arity === arity ? value.args : undefined;
    },
  };
}

export type OldEngine = ReturnType<typeof oldEngine>;

export function startSolver(program: OldProgram, options?: SolverOptions): Solver {
  if (program.format !== 1) {
    throw new Error('createSolver: this module is for another version of @equiv/chr; recompile it');
  }
  const link = (engine: Engine): object => {
    const database = new Database(new Host(engine, ALL_BUILTINS, program.doubleQuotes));
    program.link(oldEngine(engine, database));
    for (const store of engine.stores) {
      const procedure = database.procedure(store.name, store.arity);
      engine.entries.set(store, (depth, ...args) =>
        procedure(depth, ...args.slice(0, store.arity)),
      );
    }
    runDirectives(database, program.directives);
    return queries(database);
  };
  return start({ ...program, link }, options);
}
