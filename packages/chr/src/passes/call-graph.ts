import type { Expression, Local, Procedure } from '../ir/ir.js';
import { eachLocal, eachStatement } from '../ir/walk.js';
import { cycles } from './cycles.js';

/** Which procedures call which, or otherwise mention them. */
export class CallGraph {
  readonly byName: ReadonlyMap<Expression, Procedure>;
  readonly #callees = new Map<Expression, Expression[]>();
  readonly #callers = new Map<Expression, Expression[]>();

  constructor(procedures: readonly Procedure[]) {
    this.byName = new Map(procedures.map((procedure) => [procedure.name, procedure]));
    for (const { name } of procedures) this.#callers.set(name, []);
    for (const { name, body } of procedures) {
      const callees: Expression[] = [];
      const note = (used: Local): unknown =>
        this.#callers.get(used)?.push(name) && callees.push(used);
      eachStatement(body, (statement) => eachLocal(statement, note));
      this.#callees.set(name, callees);
    }
  }

  /** The procedures of which something holds, and all that lead to them. */
  leadingTo(holds: (procedure: Procedure) => boolean): Set<Expression> {
    const names = new Set<Expression>(
      [...this.byName.values()].filter(holds).map(({ name }) => name),
    );
    for (const name of names) for (const caller of this.#callers.get(name) ?? []) names.add(caller);
    return names;
  }

  /** For each recursive procedure, those that it is in a cycle with. */
  cycles(): Map<Expression, readonly Expression[]> {
    return cycles([...this.byName.keys()], (name) => this.#callees.get(name) ?? []);
  }
}
