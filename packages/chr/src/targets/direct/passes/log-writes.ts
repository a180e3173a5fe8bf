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
import { CallGraph } from '../../../passes/call-graph.js';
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

function deedsOf(statement: Statement, { byName }: CallGraph): Deeds {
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
  // What is no procedure is a function of the user's.
  deeds.throws ||= deeds.callees.some((callee) => !byName.has(callee));
  return deeds;
}

class Risks {
  /** The writes after which something may throw. */
  readonly writes = new Set<Statement>();
  /** The procedures in a call of which something may throw after a write. */
  readonly procedures: ReadonlySet<Expression>;
  readonly #deeds = new Map<Statement, Deeds>();
  readonly #graph: CallGraph;
  readonly #throwing: ReadonlySet<Expression>;

  constructor(procedures: readonly Procedure[]) {
    const graph = new CallGraph(procedures);
    this.#graph = graph;
    // Recursion has a limit.
    const recursive = graph.cycles();
    this.#throwing = graph.leadingTo(
      ({ name, body }) =>
        recursive.has(name) || someStatement(body, (s) => this.#deedsOf(s).throws),
    );
    const writing = graph.leadingTo(({ body }) =>
      someStatement(body, (s) => this.#deedsOf(s).writes),
    );
    const risky = new Set<Expression>();
    /** The procedures after whose return something may throw. */
    const followed = new Set<Expression>();
    const note = (statement: Statement): void => {
      const { writes, callees } = this.#deedsOf(statement);
      if (writes) this.writes.add(statement);
      for (const callee of callees) followed.add(callee);
    };
    for (const { name, body } of procedures) {
      this.#before(body, false, new Map(), (statement) => {
        const { writes, callees } = this.#deedsOf(statement);
        if (writes || callees.some((callee) => writing.has(callee))) risky.add(name);
        note(statement);
      });
    }
    this.procedures = graph.leadingTo(({ name }) => risky.has(name));
    for (const name of followed) eachStatement(graph.byName.get(name)?.body ?? [], note);
  }

  #deedsOf(statement: Statement): Deeds {
    const deeds = this.#deeds.get(statement) ?? deedsOf(statement, this.#graph);
    this.#deeds.set(statement, deeds);
    return deeds;
  }

  readonly #throws = (statement: Statement): boolean => {
    const { throws, callees } = this.#deedsOf(statement);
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
    visit: (statement: Statement) => void,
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
      if (later) visit(statement);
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
