// The Prolog that runs while a program is read: expansions, search paths and conditions.

import {
  atom,
  compound,
  list,
  type OperatorTable,
  parseTerm,
  TermReader,
  type Term as Tree,
} from '@equiv/terms';
import { ALL_BUILTINS } from '../prolog/catalogue.js';
import { Database } from '../prolog/database.js';
import { Host } from '../prolog/host.js';
import { privateName } from '../prolog/module-names.js';
import { isReserved } from '../prolog/reserved.js';
import { Engine } from '../runtime/solver/engine.js';
import { PrologError, StepLimitError } from '../runtime/solver/errors.js';
import { deref, type Term } from '../runtime/terms/terms.js';
import { fromTree, toTree } from '../runtime/terms/trees.js';
import { indicator, isCallable, splitIndicator, subterms } from '../syntax.js';
import { type ClauseParts, mostGeneral } from './clauses.js';
import { type Module, USER } from './modules.js';

const PRELUDE = String.raw`
'$expand'(TermHooks, GoalHooks, Term, Terms) :-
  copy_term(Term, Before), foldl('$expand_all', TermHooks, [Term], Expanded),
  ( GoalHooks == [] -> Terms = Expanded ; maplist('$expand_sentence'(GoalHooks), Expanded, Terms) ),
  Terms \=@= [Before].
'$expand_all'(Hook, Terms, Expanded) :- maplist('$expand_one'(Hook), Terms, Lists), append(Lists, Expanded).
'$expand_one'(Hook, Term, Terms) :-
  ( '$hook'(Hook, Term, Result) -> ( is_list(Result) -> Terms = Result ; Terms = [Result] ) ; Terms = [Term] ).
'$hook'(Name/2, From, To) :- call(Name, From, To).
'$hook'(Name/4, From, To) :- call(Name, From, _, To, _).
'$expand_sentence'(Hooks, Sentence, New) :-
  (  nonvar(Sentence), '$holds_goals'(Sentence, Kind, Part, NewPart, New)
  -> call(Kind, Hooks, Part, NewPart)
  ;  New = Sentence
  ).
'$holds_goals'((H :- B), '$expand_goal', B, C, (H :- C)).
'$holds_goals'((:- B), '$expand_goal', B, C, (:- C)).
'$holds_goals'(<=>(H, B), '$expand_goal', B, C, <=>(H, C)).
'$holds_goals'(==>(H, B), '$expand_goal', B, C, ==>(H, C)).
'$holds_goals'(@(Name, R), '$expand_sentence', R, S, @(Name, S)).
'$holds_goals'(pragma(R, P), '$expand_sentence', R, S, pragma(S, P)).
'$expand_goal'(Hooks, Goal, New) :- '$expand_goal'(Hooks, [], Goal, New).
'$expand_goal'(Hooks, Done, Goal, New) :-
  (  var(Goal) -> New = Goal
  ;  \+ ( member(Old, Done), Old == Goal ), member(Hook, Hooks), '$hook'(Hook, Goal, Next)
  -> '$expand_goal'(Hooks, [Goal|Done], Next, New)
  ;  '$inner_goals'(Goal, Goals, News, New) -> maplist('$expand_goal'(Hooks, Done), Goals, News)
  ;  New = Goal
  ).
'$inner_goals'(findall(T, G, L), [G], [H], findall(T, H, L)).
'$inner_goals'(catch(G, E, R), [G, R], [H, S], catch(H, E, S)).
'$inner_goals'(Goal, Goals, News, New) :-
  compound(Goal), Goal =.. [Name|Goals], length(Goals, Arity),
  memberchk(Name/Arity, [(',')/2, (;)/2, ('|')/2, (->)/2, (*->)/2, (\+)/1, not/1, once/1, ignore/1, call/1, forall/2]),
  same_length(Goals, News), New =.. [Name|News].
prolog_load_context(Key, Value) :- nb_getval('$load_context', Pairs), member(Key-Value, Pairs).
`;

/** A result with more nodes than this is cyclic, or too large to compile. */
const MOST_NODES = 2_000_000;
const MOST_PENDING_CALLS = 1_000_000;

/** A goal did not end within about 10^7 calls, or gave a term that does not. */
export class Overrun extends Error {}

/** Stands for the result in a goal given to {@link LoadTime.solve}. */
export const RESULT = '$Result';

/**
 * Keeps what has been read so far, and hands it to an interpreter only if a goal is ever asked.
 * Every module but `user` has private names there.
 */
export class LoadTime {
  /** What goals have printed, directives apart. */
  printed = '';
  readonly #operators: OperatorTable;
  readonly #backlog: ((database: Database) => void)[] = [];
  #database: Database | undefined;
  /** The predicates that goals have changed, directives apart. */
  readonly #changed = new Set<string>();
  #runsDirectives = true;

  constructor(operators: OperatorTable) {
    this.#operators = operators;
  }

  /** From now on, `id` in `module` is that of `owner`. */
  name(module: Module, id: string, owner: Module | undefined): void {
    if (!owner || isReserved(id)) return;
    this.#backlog.push((database) => {
      const [name, arity] = splitIndicator(id);
      if (owner.name !== USER) database.host.modules.add(module.name, name, arity, owner.name);
      if (!owner.constraints.has(id)) database.dynamic(this.nameOf(owner, name), arity);
    });
  }

  nameOf(owner: Module, name: string): string {
    return owner.name === USER ? name : privateName(owner.name, name);
  }

  addClause({ head, body, context }: ClauseParts, owner: Module): void {
    if (!isCallable(head) || isReserved(indicator(head))) return;
    this.#backlog.push((database) => {
      const inside = indicator(body) === 'true/0' ? body : compound(':', [atom(context), body]);
      const clause = fromTree(database.host.trail, compound(':-', [head, inside]));
      database.addClause(clause, (name, arity) =>
        database.dynamic(this.nameOf(owner, name), arity),
      );
    });
  }

  /** A directive runs again when a solver is made, and that is when its output and faults count. */
  addDirective(goal: Tree, module: string): void {
    this.#backlog.push((database) => {
      const { printed } = this;
      try {
        if (this.#runsDirectives) this.#run(database, compound(':', [atom(module), goal]));
      } catch (error) {
        if (error instanceof Overrun) this.#runsDirectives = false;
        else if (!(error instanceof PrologError)) throw error;
      }
      this.printed = printed;
    });
  }

  /**
   * Runs a goal to its first solution, and gives the variable {@link RESULT}.
   * @param context the pairs that `prolog_load_context/2` gives
   * @throws PrologError or Overrun
   */
  solve(goal: Tree, context: Readonly<Record<string, string>>): Tree | undefined {
    const database = this.#ready();
    const pairs = Object.entries(context).map((pair) =>
      compound(
        '-',
        pair.map((text) => atom(text)),
      ),
    );
    database.host.globals.set('$load_context', {
      value: fromTree(database.host.trail, list(pairs)),
      age: 0,
    });
    const before = [...database.predicates.values()].map(({ generation }) => generation);
    try {
      return this.#run(database, goal);
    } finally {
      let i = 0;
      for (const [id, { generation }] of database.predicates) {
        if (generation !== before[i++]) this.#changed.add(id);
      }
    }
  }

  /** Goals that give a solver the clauses which expansions have asserted and retracted. */
  *changes(): Generator<Tree> {
    for (const id of this.#changed) {
      const database = this.#ready();
      const [own, arity] = splitIndicator(id);
      const { module = USER, name = own } = database.host.modules.origin(own) ?? {};
      const head = mostGeneral(name, arity);
      const inModule = (term: Tree): Tree => compound(':', [atom(module), term]);
      const body = parseTerm('Body');
      const result: Tree = { kind: 'variable', name: RESULT };
      const reading = compound('clause', [inModule(head), body]);
      const clauses = this.#run(
        database,
        compound('findall', [compound(':-', [head, body]), reading, result]),
      );
      const clause = parseTerm('Clause');
      yield compound('retractall', [inModule(head)]);
      yield compound('forall', [
        compound('member', [clause, clauses as Tree]),
        compound('assertz', [inModule(clause)]),
      ]);
    }
  }

  #ready(): Database {
    this.#database ??= this.#start();
    for (const step of this.#backlog.splice(0)) step(this.#database);
    return this.#database;
  }

  #start(): Database {
    const onOutput = (text: string): void => {
      this.printed += text;
    };
    const program = { operators: [], rules: [], link: () => undefined };
    const engine = new Engine(program, { maxSteps: 0, maxDepth: MOST_PENDING_CALLS, onOutput });
    Object.defineProperty(engine, 'operators', { value: this.#operators });
    const database = new Database(new Host(engine, ALL_BUILTINS, 'string'));
    const reader = new TermReader(PRELUDE);
    for (let tree = reader.read(); tree; tree = reader.read()) {
      database.addClause(fromTree(database.host.trail, tree), (name, arity) =>
        database.dynamic(name, arity),
      );
    }
    return database;
  }

  #run({ host, interpreter }: Database, goal: Tree): Tree | undefined {
    const variables = new Map<string, Term>();
    try {
      const term = fromTree(host.trail, goal, variables);
      if (!host.engine.session.once('load', interpreter.call, term)) return undefined;
    } catch (error) {
      throw error instanceof StepLimitError ? new Overrun(error.message) : error;
    }
    const result = toTree(deref(variables.get(RESULT) ?? 'true'));
    if (subterms(result, MOST_NODES + 1).length > MOST_NODES) {
      throw new Overrun(`gave a term of more than ${MOST_NODES} nodes`);
    }
    return result;
  }
}
