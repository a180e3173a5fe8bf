// The calling convention with the runtime; see ../../runtime/machine/frames.ts. A procedure runs
// straight through its calls. If one is suspended, the procedure saves the number of that call and
// its variables, and is later called with a negative depth: it then skips to that call and goes on.

import {
  and,
  apply,
  array,
  assign,
  declare,
  give,
  item,
  literal,
  local,
  not,
  op,
  or,
  SUCCEED,
  when,
} from '../../../ir/build.js';
import type { Block, Call, Expression, Local, Procedure, Statement } from '../../../ir/ir.js';
import {
  blocksOf,
  eachLocal,
  eachStatement,
  mapBlocks,
  rewrite,
  someStatement,
} from '../../../ir/walk.js';
import { tailCallAt } from '../../../passes/tail-calls.js';
import { DEPTH, field, fromRuntime, MACHINE, send } from '../runtime.js';
import { liveAfterCalls } from './liveness.js';

/** A chain of calls up to this long needs no check of the stack's depth. */
const LONGEST_UNCHECKED = 12;
const RESULTS = field(MACHINE, 'results');
const SUSPENDED = fromRuntime('SUSPENDED');

/** The procedures that are never suspended: they make no choice, and all that they call is shallow. */
export function neverSuspended(procedures: readonly Procedure[]): Set<Expression> {
  const names = new Set<Expression>(procedures.map(({ name }) => name));
  const callees = procedures.map(({ body }) => {
    const found = new Set<Expression>();
    const note = (used: Local): unknown => names.has(used) && found.add(used);
    // A call of anything else decides the matter.
    someStatement(body, (statement) => {
      if (statement.kind === 'call') found.add(statement.callee);
      eachLocal(statement, note);
      return statement.kind === 'call' && !names.has(statement.callee);
    });
    return [...found];
  });
  let shallow = new Set<Expression>();
  for (let height = 0; height < LONGEST_UNCHECKED; height++) {
    const lower = shallow;
    shallow = new Set(
      procedures
        .filter(({ chooses }, i) => !chooses && callees[i].every((callee) => lower.has(callee)))
        .map(({ name }) => name),
    );
    if (shallow.size === lower.size) break;
  }
  return shallow;
}

/** Turns tail calls into returns, and gives every other call an identity of its own. */
function returnTailCalls(block: Block): Block {
  let code: Statement[] | undefined;
  for (let i = 0; i < block.length; i++) {
    const statement = block[i];
    const call = tailCallAt(block, i);
    if (call)
      return [...(code ?? block.slice(0, i)), give(apply(call.callee, DEPTH, ...call.args))];
    const next = block.at(i + 1);
    const endsInCall =
      statement.kind === 'if' &&
      next?.kind === 'succeed' &&
      next.results.length === 0 &&
      statement.yes.at(-1)?.kind === 'call';
    const made =
      statement.kind === 'call'
        ? { ...statement }
        : mapBlocks(
            endsInCall ? { ...statement, yes: [...statement.yes, SUCCEED] } : statement,
            returnTailCalls,
          );
    if (made !== statement) code ??= block.slice(0, i);
    code?.push(made);
  }
  return code ?? block;
}

const AT = local('at');
const ORDINARY = op('===', AT, 0);

/** `if (test) yes else no`, after which the variables that `yes` declares and `needed` holds are still there. */
function guarded(
  test: Expression,
  yes: Block,
  no: Block,
  needed: (variable: Local) => boolean,
): Block {
  const hoisted: Statement[] = [];
  const code = yes.flatMap((statement) => {
    if (statement.kind !== 'let' || !needed(statement.local)) return statement;
    hoisted.push(declare(statement.local));
    return statement.value ? assign(statement.local, statement.value) : [];
  });
  return code.length + no.length === 0 ? hoisted : [...hoisted, ...when(test, code, no)];
}

class Suspensions {
  /** The calls that may be suspended, with the variables to save. */
  readonly #points: ReadonlyMap<Statement, readonly Local[]>;
  /** Those calls are numbered from 1 as written. This has the last in each statement that is or holds one. */
  readonly #lasts = new Map<Statement, number>();

  constructor(
    private readonly procedure: Procedure,
    shallow: ReadonlySet<Expression>,
  ) {
    /** For each of the procedure's variables, how many of the calls come before it. */
    const own = new Map(procedure.parameters.map((parameter) => [parameter, 0]));
    let count = 0;
    const visit = (block: Block): void => {
      for (let i = 0; i < block.length; i++) {
        const s = block[i];
        const before = count;
        if (s.kind === 'let') own.set(s.local, count);
        else if (s.kind === 'call') {
          if (!shallow.has(s.callee)) count++;
          for (const result of s.results) own.set(result, count);
        } else blocksOf(s).forEach(visit);
        if (count > before) this.#lasts.set(s, count);
      }
    };
    visit(procedure.body);
    const live = count > 0 ? liveAfterCalls(procedure.body, this.#lasts, own) : [];
    this.#points = new Map(
      [...live].map(([call, variables]) => {
        const number = this.#lasts.get(call) as number;
        return [call, variables.filter((variable) => (own.get(variable) as number) < number)];
      }),
    );
  }

  lower(): Procedure {
    const { procedure } = this;
    const start =
      this.#points.size > 0
        ? [declare(AT, op('?', op('<', DEPTH, 0), item(field(MACHINE, 'saved'), 0), 0))]
        : [];
    return {
      ...procedure,
      parameters: [DEPTH, ...procedure.parameters],
      body: [...start, ...this.#resumable(procedure.body)],
    };
  }

  #expand(block: Block): Block {
    return rewrite(block, (statement) => {
      if (statement.kind === 'call') return [...this.#call(statement), ...otherResults(statement)];
      if (statement.kind !== 'succeed') return statement;
      const [first = literal(true), ...others] = statement.results;
      return [...others.map((value, i) => assign(item(RESULTS, i), value)), give(first)];
    });
  }

  #call(call: Call): Block {
    const { callee, args, results, attempt } = call;
    const value = apply(callee, DEPTH, ...args);
    const point = this.#points.get(call);
    const state = point ? [this.procedure.name, array([this.#lasts.get(call), ...point])] : [];
    if (attempt) {
      const wait = give(send(MACHINE, 'attempt', attempt.choice, ...state));
      return [
        assign(attempt.outcome, value),
        ...(point ? when(op('===', attempt.outcome, SUSPENDED), [wait]) : []),
      ];
    }
    const save = send(MACHINE, 'save', ...state);
    const [outcome = local('outcome')] = results;
    if (results.length > 0) {
      const wait = point ? when(op('===', outcome, SUSPENDED), [give(save)]) : [];
      return [declare(outcome, value), ...when(op('===', outcome, false), [give(false)]), ...wait];
    }
    if (!point) return when(op('!', value), [give(false)]);
    return [declare(outcome, value), ...when(op('!==', outcome, true), [give(and(outcome, save))])];
  }

  /** A block in a form that, while `at` is not 0, runs nothing until it reaches the call of that number. */
  #resumable(block: Block): Block {
    const final = block.findLastIndex((statement) => this.#lasts.has(statement));
    const code: Statement[] = [];
    for (let i = 0, from = 0; i <= final; i++) {
      const statement = block[i];
      const last = this.#lasts.get(statement);
      if (last === undefined) continue;
      const used = new Set<Local>();
      const use = (variable: Local): unknown => used.add(variable);
      if (block.slice(from, i).some(({ kind }) => kind === 'let' || kind === 'call')) {
        eachStatement(block.slice(statement.kind === 'call' ? i + 1 : i), (s) => eachLocal(s, use));
      }
      const before = this.#expand(block.slice(from, i));
      const sought = i < final ? op('<=', AT, last) : literal(true);
      if (statement.kind === 'call') {
        const restore = this.#restore(statement, used);
        code.push(
          ...guarded(ORDINARY, [...before, ...this.#call(statement)], when(sought, restore), (v) =>
            used.has(v),
          ),
        );
        const others = otherResults(statement);
        code.push(...(i < final ? guarded(ORDINARY, others, [], () => true) : others));
      } else
        code.push(
          ...guarded(ORDINARY, before, [], (v) => used.has(v)),
          ...when(sought, [this.#enter(statement)]),
        );
      from = i + 1;
    }
    return [...code, ...this.#expand(block.slice(final + 1))];
  }

  /** Takes up a procedure after a call, and adds the variables that get values to `used`. */
  #restore(call: Call, used: Set<Local>): Block {
    const outcome = call.attempt?.outcome ?? call.results[0];
    const variables = this.#points.get(call) ?? [];
    const saved = local('saved');
    for (const variable of outcome ? [outcome, ...variables] : variables) used.add(variable);
    return [
      ...(variables.length > 0 ? [declare(saved, field(MACHINE, 'saved'))] : []),
      ...variables.map((variable, i) => assign(variable, item(saved, i + 1))),
      ...(outcome ? [assign(outcome, field(MACHINE, 'outcome'))] : []),
      assign(DEPTH, op('-', DEPTH)),
      assign(AT, 0),
    ];
  }

  #enter(statement: Statement): Statement {
    const inside = mapBlocks(statement, (block) => this.#resumable(block));
    if (inside.kind === 'loop' && inside.test)
      return { ...inside, test: or(not(ORDINARY), inside.test) };
    if (statement.kind !== 'if' || inside.kind !== 'if') return inside;
    const [yes, no] = [statement.yes, statement.no].map((block) =>
      Math.max(0, ...block.map((s) => this.#lasts.get(s) ?? 0)),
    );
    if (no === 0) return { ...inside, test: or(not(ORDINARY), statement.test) };
    return {
      ...inside,
      test:
        yes === 0
          ? and(ORDINARY, statement.test)
          : op('?', ORDINARY, statement.test, op('<=', AT, yes)),
    };
  }
}

function otherResults({ results }: Call): Block {
  return results.slice(1).map((result, i) => declare(result, item(RESULTS, i)));
}

/** The start of a procedure that keeps the stack from growing too deep. One with many variables counts for more. */
function depthCheck({ name, parameters, body, overflow }: Procedure): Block {
  let variables = parameters.length;
  eachStatement(body, ({ kind }) => {
    if (kind === 'let' || kind === 'call') variables++;
  });
  const wait = give(send(MACHINE, 'postpone', name, array(parameters)));
  return [
    assign(DEPTH, op('+', DEPTH, 1 + Math.min(24, variables >> 4))),
    ...when(op('>', DEPTH, fromRuntime('DEEPEST')), overflow ?? [wait]),
  ];
}

/** @param shallow see {@link neverSuspended} */
export function suspensions(procedure: Procedure, shallow: ReadonlySet<Expression>): Procedure {
  const body = returnTailCalls([
    ...(shallow.has(procedure.name) ? [] : depthCheck(procedure)),
    ...procedure.body,
  ]);
  return new Suspensions({ ...procedure, body }, shallow).lower();
}
