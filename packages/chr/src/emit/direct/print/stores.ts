import type { Constraint } from '../../../program.js';
import type { Layout, Store } from '../passes/share-cells.js';
import { CellsPrinter } from './cells.js';
import type { Context } from './context.js';
import { type StorePrinter, Trail } from './store.js';
import { TablePrinter } from './table.js';

/** The printers of a module's stores. */
export class Stores {
  readonly trail: Trail;
  readonly all: readonly StorePrinter[];
  readonly #printers = new Map<Store | undefined, StorePrinter>();

  constructor(
    private readonly layout: Layout,
    context: Context,
  ) {
    this.trail = new Trail(context);
    const tableOf = (c: Constraint): TablePrinter | undefined =>
      this.has(c) ? this.table(c) : undefined;
    for (const store of new Set(layout.values())) {
      const printer =
        store.kind === 'cells'
          ? new CellsPrinter(store, context, this.trail)
          : new TablePrinter(store, context, this.trail, tableOf);
      this.#printers.set(store, printer);
    }
    this.all = [...this.#printers.values()];
  }

  get hasTables(): boolean {
    return this.all.some((printer) => printer instanceof TablePrinter);
  }

  has(constraint: Constraint): boolean {
    return this.layout.has(constraint);
  }

  of(constraint: Constraint): StorePrinter {
    const printer = this.#printers.get(this.layout.get(constraint));
    if (!printer) throw new Error(`${constraint.id} has no store`);
    return printer;
  }

  cells(constraint: Constraint): CellsPrinter {
    const printer = this.of(constraint);
    if (!(printer instanceof CellsPrinter)) throw new Error(`${constraint.id} is not in cells`);
    return printer;
  }

  table(constraint: Constraint): TablePrinter {
    const printer = this.of(constraint);
    if (!(printer instanceof TablePrinter)) throw new Error(`${constraint.id} is not in a table`);
    return printer;
  }
}
