import { ints } from '@equiv/union-find/kernel';
import type { Bridge } from '../equality/bridge.js';
import { FALSE, type Formulas, TRUE } from '../logic/formulas.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import { Supply } from './supply.js';
import { Values } from './values.js';

/** The values of the closure's classes. It holds until the closure changes. */
export class Valuation {
  readonly values: Values;
  readonly supply: Supply;
  /** Zero for a class that has no value yet. That is `TRUE`, which is never kept here. */
  private readonly byLeader: Int32Array;
  private readonly deferred = new Map<SortNode, (node: number) => number>();

  constructor(
    formulas: Formulas,
    private readonly bridge: Bridge,
  ) {
    this.byLeader = ints(bridge.closure.size);
    this.values = new Values(formulas);
    this.supply = new Supply(formulas, this.values);
  }

  has(node: number): boolean {
    return this.byLeader[this.bridge.closure.find(node)] !== 0;
  }

  set(node: number, value: number): void {
    this.byLeader[this.bridge.closure.find(node)] = value;
  }

  /** Has the classes of a sort given their values only when those are asked for. */
  defer(sort: SortNode, valuate: (node: number) => number): void {
    this.deferred.set(sort, valuate);
  }

  of(node: number, sort: SortNode): number {
    const { closure, trueNode } = this.bridge;
    if (sort === BOOL) return closure.equal(node, trueNode) ? TRUE : FALSE;
    const leader = closure.find(node);
    this.byLeader[leader] ||= this.deferred.get(sort)?.(node) ?? this.values.addElement(sort);
    return this.byLeader[leader];
  }
}
