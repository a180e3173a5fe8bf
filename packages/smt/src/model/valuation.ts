import type { Bridge } from '../equality/bridge.js';
import { FALSE, type Formulas, TRUE } from '../logic/formulas.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import { Supply } from './supply.js';
import { Values } from './values.js';

/** The values of the closure's classes. It holds until the closure changes. */
export class Valuation {
  readonly values: Values;
  readonly supply: Supply;
  private readonly byLeader = new Map<number, number>();
  private readonly deferred = new Map<SortNode, (node: number) => number>();

  constructor(
    formulas: Formulas,
    private readonly bridge: Bridge,
  ) {
    this.values = new Values(formulas);
    this.supply = new Supply(formulas, this.values);
  }

  has(node: number): boolean {
    return this.byLeader.has(this.bridge.closure.find(node));
  }

  set(node: number, value: number): void {
    this.byLeader.set(this.bridge.closure.find(node), value);
  }

  /** Has the classes of a sort given their values only when those are asked for. */
  defer(sort: SortNode, valuate: (node: number) => number): void {
    this.deferred.set(sort, valuate);
  }

  of(node: number, sort: SortNode): number {
    const { closure, trueNode } = this.bridge;
    if (sort === BOOL) return closure.equal(node, trueNode) ? TRUE : FALSE;
    const leader = closure.find(node);
    let value = this.byLeader.get(leader);
    if (value === undefined) {
      value = this.deferred.get(sort)?.(node) ?? this.values.addElement(sort);
      this.byLeader.set(leader, value);
    }
    return value;
  }
}
