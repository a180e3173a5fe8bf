// The calling convention with the runtime; see ../../runtime/machine/frames.ts. A procedure runs
// straight through its calls. If one is suspended, the procedure saves the number of that call and
// its variables, and a twin of it later skips to that place and goes on.
import {
  and,
  apply,
  array,
  assign,
  declare,
  field,
  fromRuntime,
  give,
  item,
  literal,
  local,
  op,
  or,
  SUCCEED,
  send,
  when,
} from '../build.js';
import type { Block, Call, Expression, Local, Procedure, Statement } from '../ir.js';
import { DEPTH, MACHINE, type Unit } from '../unit.js';
import { eachLocal, eachStatement, leaves, mapBlocks, rewrite, someStatement } from '../walk.js';
import { liveAfterCalls } from './liveness.js';
import { tailCallAt } from './tail-calls.js';

/** A chain of calls up to this long needs no check of the stack's depth. */
const LONGEST_UNCHECKED = 12;
const RESULTS = field(MACHINE, 'results');
const SUSPENDED = fromRuntime('SUSPENDED');

/** The procedures that are never suspended: they make no choice, and all that they call is shallow. */
function neverSuspended(procedures: readonly Procedure[]): Set<Expression> {
  const names = new Set<Expression>(procedures.map(({ name }) => name));
  const callees = procedures.map(({ body }) => {
    const found = new Set<Expression>();
    eachStatement(body, (statement) => {
      if (statement.kind === 'call') found.add(statement.callee);
      eachLocal(statement, (used) => names.has(used) && found.add(used));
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
  const code: Statement[] = [];
  for (const [i, statement] of block.entries()) {
    const call = tailCallAt(block, i);
    if (call) return [...code, give(apply(call.callee, DEPTH, ...call.args))];
    const next = block[i + 1];
    const endsInCall =
      statement.kind === 'if' &&
      statement.yes.at(-1)?.kind === 'call' &&
      next?.kind === 'succeed' &&
      next.results.length === 0;
    code.push({
      ...mapBlocks(
        endsInCall ? { ...statement, yes: [...statement.yes, SUCCEED] } : statement,
        returnTailCalls,
      ),
    });
  }
  return code;
}

/** Whether control never reaches what follows some code, by a `break` either. */
function neverEnds(code: Block): boolean {
  const last = code.at(-1);
  if (last?.kind !== 'block' && last?.kind !== 'loop') return leaves(code);
  if (someStatement(last.body, (s) => s.kind === 'break' && s.label === last.label)) return false;
  return last.kind === 'block' ? neverEnds(last.body) : !last.test;
}

class Suspensions {
  /** The calls that may be suspended, numbered from 1 as written, with the variables to save. */
  readonly #points = new Map<
    Statement,
    { readonly number: number; readonly saved: readonly Local[] }
  >();
  readonly #at = local('at');
  readonly #saved = local('saved');
  readonly #twin: Local | undefined;

  constructor(
    unit: Unit,
    private readonly procedure: Procedure,
    shallow: ReadonlySet<Expression>,
  ) {
    const waits = (s: Statement): s is Call => s.kind === 'call' && !shallow.has(s.callee);
    if (!someStatement(procedure.body, waits)) return;
    const live = liveAfterCalls(procedure.body);
    const own = new Set(procedure.parameters);
    eachStatement(procedure.body, (s) => {
      for (const declared of s.kind === 'let' ? [s.local] : s.kind === 'call' ? s.results : [])
        own.add(declared);
      if (waits(s))
        this.#points.set(s, {
          number: this.#points.size + 1,
          saved: [...(live.get(s) ?? [])].filter((v) => own.has(v)),
        });
    });
    this.#twin = local(`${procedure.name.hint}$resume`);
    unit.shared.push(this.#twin);
  }

  procedures(): Procedure[] {
    const { procedure } = this;
    const main = {
      ...procedure,
      parameters: [DEPTH, ...procedure.parameters],
      body: this.#expand(procedure.body),
    };
    if (!this.#twin) return [main];
    // The twin jumps into blocks, so it declares everything at its start.
    const variables = new Set<Local>();
    const body = rewrite(this.#resume(procedure.body, false), (s) => {
      if (s.kind === 'assign' && s.target.kind === 'local' && s.target !== DEPTH)
        variables.add(s.target);
      if (s.kind === 'comment') return [];
      if (s.kind !== 'let') return [s];
      variables.add(s.local);
      return s.value ? [assign(s.local, s.value)] : [];
    });
    variables.delete(this.#at);
    const start = [
      declare(this.#at, item(this.#saved, 0)),
      ...[...variables].map((variable) => declare(variable)),
    ];
    return [
      main,
      { name: this.#twin, parameters: [DEPTH, this.#saved], body: [...start, ...body] },
    ];
  }

  #expand(block: Block): Block {
    return block.flatMap((statement): Block => {
      if (statement.kind === 'call') return [...this.#call(statement), ...otherResults(statement)];
      if (statement.kind !== 'succeed')
        return [mapBlocks(statement, (inner) => this.#expand(inner))];
      const [first = literal(true), ...others] = statement.results;
      return [...others.map((value, i) => assign(item(RESULTS, i), value)), give(first)];
    });
  }

  #call(call: Call): Block {
    const { callee, args, results, attempt } = call;
    const value = apply(callee, DEPTH, ...args);
    const point = this.#points.get(call);
    const state = point && this.#twin ? [this.#twin, array([point.number, ...point.saved])] : [];
    if (attempt) {
      const wait = point
        ? when(op('===', attempt.outcome, SUSPENDED), [
            give(send(MACHINE, 'attempt', attempt.choice, ...state)),
          ])
        : [];
      return [assign(attempt.outcome, value), ...wait];
    }
    const save = send(MACHINE, 'save', ...state);
    const [outcome = local('outcome')] = results;
    if (results.length > 0) {
      return [
        declare(outcome, value),
        ...when(op('===', outcome, false), [give(false)]),
        ...(point ? when(op('===', outcome, SUSPENDED), [give(save)]) : []),
      ];
    }
    if (!point) return when(op('!', value), [give(false)]);
    return [declare(outcome, value), ...when(op('!==', outcome, true), [give(and(outcome, save))])];
  }

  /** The number of the last point in some code, or 0. */
  #lastPoint(block: Block): number {
    let last = 0;
    eachStatement(block, (s) => {
      last = this.#points.get(s)?.number ?? last;
    });
    return last;
  }

  /**
   * The twin's form of a block. Until it reaches the call that `at` names, it runs nothing.
   * @param entered whether control can also come here in the ordinary way, when `at` is 0
   */
  #resume(block: Block, entered: boolean): Block {
    const lasts = block.map((statement) => this.#lastPoint([statement]));
    const final = lasts.findLastIndex((last) => last > 0);
    const code: Statement[] = [];
    let running = entered;
    for (let i = 0, from = 0; i <= final; i++) {
      if (lasts[i] === 0) continue;
      const between = running ? this.#expand(block.slice(from, i)) : [];
      if (between.length > 0) code.push(...when(op('===', this.#at, 0), between));
      const own = this.#enter(block[i], running && !neverEnds(between));
      code.push(...(i < final ? when(op('<=', this.#at, lasts[i]), own) : own));
      running = !neverEnds(own);
      from = i + 1;
    }
    return running ? [...code, ...this.#expand(block.slice(final + 1))] : code;
  }

  #enter(statement: Statement, running: boolean): Block {
    const at = this.#at;
    const ordinary = op('===', at, 0);
    if (statement.kind === 'call') {
      const outcome = statement.attempt?.outcome ?? statement.results[0];
      const restore = [
        ...(this.#points.get(statement)?.saved ?? []).map((variable, i) =>
          assign(variable, item(this.#saved, i + 1)),
        ),
        ...(outcome ? [assign(outcome, field(MACHINE, 'outcome'))] : []),
        assign(at, 0),
      ];
      return [
        ...(running ? when(ordinary, this.#call(statement), restore) : restore),
        ...otherResults(statement),
      ];
    }
    if (statement.kind === 'if') {
      const [yes, no] = [this.#lastPoint(statement.yes), this.#lastPoint(statement.no)];
      const sought = yes === 0 || no === 0 ? literal(no === 0) : op('<=', at, yes);
      const test = running ? op('?', ordinary, statement.test, sought) : sought;
      return when(test, this.#resume(statement.yes, running), this.#resume(statement.no, running));
    }
    if (statement.kind === 'loop') {
      const test = statement.test && { test: or(op('!==', at, 0), statement.test) };
      return [{ ...statement, ...test, body: this.#resume(statement.body, true) }];
    }
    return 'body' in statement
      ? [{ ...statement, body: this.#resume(statement.body, running) }]
      : [];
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

export function suspensions(unit: Unit, procedures: readonly Procedure[]): Procedure[] {
  const shallow = neverSuspended(procedures);
  return procedures.flatMap((procedure) => {
    const body = returnTailCalls([
      ...(shallow.has(procedure.name) ? [] : depthCheck(procedure)),
      ...procedure.body,
    ]);
    return new Suspensions(unit, { ...procedure, body }, shallow).procedures();
  });
}
