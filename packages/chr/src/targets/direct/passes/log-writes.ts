// A write has to be logged only if something may throw after it, before the call from outside returns.

import { literal, or, when } from '../../../ir/build.js';
import type { Block, Expression, Label, Procedure, Statement } from '../../../ir/ir.js';
import {
  blocksOf,
  eachStatement,
  mapBlocks,
  mapExpressions,
  replace,
  someStatement,
} from '../../../ir/walk.js';
import { cycles } from '../../../passes/cycles.js';
import { IS_LOGGING, IS_MARKED, supportFor } from '../support.js';
import type { DirectUnit } from '../unit.js';

/** What a statement itself does, apart from the blocks in it. */
interface Deeds {
  readonly writes: boolean;
  readonly throws: boolean;
  readonly callees: readonly Expression[];
}

function supportThrows(name: string): boolean {
  // One key can ask an array for gigabytes.
  return name === 'lengthen' || supportFor([name]).some((code) => /\bthrow\b/.test(code));
}

function deedsOf(statement: Statement): Deeds {
  const deeds = { writes: false, throws: statement.kind === 'throw', callees: [] as Expression[] };
  if (statement.kind === 'call') deeds.callees.push(statement.callee);
  const note = (part: Expression): undefined => {
    const callee = part.kind === 'apply' ? part.operands[0] : undefined;
    deeds.writes ||= part === IS_LOGGING;
    if (callee?.kind === 'local') deeds.callees.push(callee);
    else if (callee?.kind === 'global' && callee.origin === 'inline')
      deeds.throws ||= supportThrows(callee.name);
  };
  mapExpressions(statement, (expression) => replace(expression, note));
  return deeds;
}

class Risks {
  /** The writes after which something may throw. */
  readonly writes = new Set<Statement>();
  /** The procedures in a call of which something may throw after a write. */
  readonly procedures = new Set<Expression>();
  readonly #deeds = new Map<Statement, Deeds>();
  readonly #callers = new Map<Expression, Expression[]>();
  readonly #throwing = new Set<Expression>();
  readonly #writing = new Set<Expression>();

  constructor(procedures: readonly Procedure[]) {
    const byName = new Map<Expression, Procedure>(procedures.map((each) => [each.name, each]));
    const callees = new Map<Procedure, Procedure[]>();
    for (const procedure of procedures) {
      const own: Procedure[] = [];
      callees.set(procedure, own);
      eachStatement(procedure.body, (statement) => {
        const deeds = deedsOf(statement);
        this.#deeds.set(statement, deeds);
        if (deeds.writes) this.#writing.add(procedure.name);
        if (deeds.throws) this.#throwing.add(procedure.name);
        for (const callee of deeds.callees) {
          if (!this.#callers.get(callee)?.push(procedure.name))
            this.#callers.set(callee, [procedure.name]);
          // What is no procedure is a function of the user's.
          if (byName.has(callee)) own.push(byName.get(callee) as Procedure);
          else this.#throwing.add(callee);
        }
      });
    }
    // Recursion has a limit.
    for (const { name } of cycles(procedures, (each) => callees.get(each) ?? []).keys())
      this.#throwing.add(name);
    this.#spread(this.#throwing);
    this.#spread(this.#writing);
    /** The procedures after whose return something may throw. */
    const followed = new Set<Expression>();
    for (const { name, body } of procedures) {
      this.#before(body, false, new Map(), (statement, { writes, callees: called }) => {
        if (writes) this.writes.add(statement);
        if (writes || called.some((callee) => this.#writing.has(callee))) this.procedures.add(name);
        for (const callee of called) followed.add(callee);
      });
    }
    this.#spread(this.procedures);
    for (const name of followed) {
      eachStatement(byName.get(name)?.body ?? [], (statement) => {
        const { writes, callees: called } = this.#deeds.get(statement) as Deeds;
        if (writes) this.writes.add(statement);
        for (const callee of called) followed.add(callee);
      });
    }
  }

  /** Adds the callers of some procedures to them, and so on. */
  #spread(names: Set<Expression>): void {
    for (const name of names) for (const caller of this.#callers.get(name) ?? []) names.add(caller);
  }

  readonly #throws = (statement: Statement): boolean => {
    const { throws, callees } = this.#deeds.get(statement) as Deeds;
    return throws || callees.some((callee) => this.#throwing.has(callee));
  };

  /**
   * Whether a procedure may throw from the start of a block on.
   * @param after whether it may from the block's end on
   * @param labels whether it may after a jump to each
   * @param visit hears of each statement after which it may
   */
  #before(
    block: Block,
    after: boolean,
    labels: Map<Label, boolean>,
    visit: (statement: Statement, deeds: Deeds) => void,
  ): boolean {
    let later = after;
    for (const statement of block.toReversed()) {
      const { kind } = statement;
      if (kind === 'succeed' || kind === 'return') later = false;
      else if (kind === 'break' || kind === 'continue') later = labels.get(statement.label) ?? true;
      else if (kind === 'loop') {
        const leadsOn = (inner: Statement): boolean =>
          this.#throws(inner) || ('label' in inner && labels.get(inner.label) === true);
        later ||= someStatement(statement.body, leadsOn);
      }
      if (kind === 'loop' || kind === 'block') labels.set(statement.label, later);
      const end = later;
      const starts = blocksOf(statement).map((inner) => this.#before(inner, end, labels, visit));
      if (starts.length > 0) later = starts.includes(true) || (kind === 'loop' && end);
      if (later) visit(statement, this.#deeds.get(statement) as Deeds);
      later ||= this.#throws(statement);
    }
    return later;
  }
}

/** Gives the procedures with only the logging that they need, and those whose callers have to turn it on. */
export function logWrites(
  unit: DirectUnit,
  procedures: readonly Procedure[],
): { procedures: Procedure[]; logging: ReadonlySet<Expression> } {
  const all = !unit.optimizes('spare-logs');
  const risks = new Risks(procedures);
  const marked = unit.options.undo ? IS_MARKED : literal(false);
  const settle = (block: Block): Block =>
    block.flatMap((statement) => {
      const test = all || risks.writes.has(statement) ? or(IS_LOGGING, marked) : marked;
      const made = mapExpressions(mapBlocks(statement, settle), (value) =>
        replace(value, (part) => (part === IS_LOGGING ? test : undefined)),
      );
      return made.kind === 'if' ? when(made.test, made.yes, made.no) : made;
    });
  return {
    procedures: procedures.map((each) => ({ ...each, body: settle(each.body) })),
    logging: all ? new Set(procedures.map(({ name }) => name)) : risks.procedures,
  };
}
