import type { Planned } from '../../front-end.js';
import { field } from '../../ir/build.js';
import type { Expression } from '../../ir/ir.js';
import type { Scope } from '../../lower/scope.js';
import type { Target } from '../../lower/target.js';
import { Unit, type UnitOptions } from '../../lower/unit.js';
import { Names } from '../../print/names.js';
import type { Constraint } from '../../program.js';
import type { TypedStore } from './stores/typed.js';
import { STATE } from './support.js';

export interface DirectOptions extends UnitOptions {
  readonly undo?: boolean | undefined;
  readonly bare?: boolean | undefined;
  /** The constraint that `$createStore` posts for each integer below its capacity. */
  readonly fill?: string | undefined;
  /** The cells are in memory that threads share. The rules named in `racy` write them unguarded. */
  readonly shared?: { readonly racy?: readonly string[] | undefined } | undefined;
}

export type DirectScope = Scope<DirectUnit>;

/** The fields that standalone/ knows by name. */
const RESERVED = 'marks trail trailTop held logging before parts undo clock pinned symbols';

export class DirectUnit extends Unit {
  readonly stores = new Map<Constraint, TypedStore>();
  /** The fields of a solver's state. */
  readonly fields = new Map<string, Expression>();
  readonly #fieldNames = Names.forModule(RESERVED.split(' '));

  constructor(
    readonly target: Target<DirectUnit>,
    planned: Planned,
    readonly options: DirectOptions,
  ) {
    super(planned);
  }

  store(constraint: Constraint): TypedStore {
    return this.stores.get(constraint) as TypedStore;
  }

  /** A new field of a solver's state. */
  field(hint: string, value: Expression): Expression {
    const name = this.#fieldNames.fresh(hint);
    this.fields.set(name, value);
    return field(STATE, name);
  }
}

/** The constraints that a module's user can post. Threads can post only those that rewrite cells. */
export function entriesOf({ planned: { program, analysis }, options }: DirectUnit): Constraint[] {
  const all = [...program.constraints.values()];
  return options.shared
    ? all.filter((c) => analysis.neverStored.has(c) && c.id !== options.fill)
    : all;
}
