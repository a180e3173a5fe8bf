// Chooses each constraint's store in a module without the runtime. Constraints that share a key share a cell where they can.

import type { Planned } from '../../../front-end.js';
import { isDense, typeAt } from '../../../ir/types.js';
import type { Step } from '../../../plan/plan.js';
import type { Constraint, Key } from '../../../program.js';
import { mayVanish, mustBeOlder, storesEarly } from '../identity.js';
import { filledByZeros } from './fill.js';

/** `dense`: the key is itself an index. `single`: the key is empty, so there is one place. */
export type Addressing = 'dense' | 'single' | 'hashed';

/** One 32-bit cell per value of a key. It tells which member is there, and 0 means none. */
export interface CellsLayout {
  readonly kind: 'cells';
  readonly key: Key;
  readonly members: readonly Constraint[];
  readonly addressing: Addressing;
  /**
   * The argument that a member keeps in the cell itself, whose sign then tells the member.
   * Other arguments have an array each.
   */
  readonly packed: ReadonlyMap<Constraint, number>;
  /** If set, a cell of 0 is not empty, but holds the first member with this as its packed argument. */
  readonly zero?: number;
}

/** Doubly linked chains of the rows that agree on `positions`, newest first. */
export interface Index {
  readonly positions: readonly number[];
  readonly addressing: Addressing;
}

/** A row per constraint and an array per argument. */
export interface TableLayout {
  readonly kind: 'table';
  readonly constraint: Constraint;
  readonly indexes: readonly Index[];
}

/** The store of each constraint that is ever stored. */
export type Layout = ReadonlyMap<Constraint, CellsLayout | TableLayout>;

function addressing(constraints: readonly Constraint[], positions: readonly number[]): Addressing {
  if (positions.length === 0) return 'single';
  const dense =
    positions.length === 1 && constraints.every((c) => isDense(typeAt(c, positions[0])));
  return dense ? 'dense' : 'hashed';
}

/** The constraints that need a row: for their identity, or to be found other than by one key. */
function needingRows(planned: Planned, stored: readonly Constraint[]): Set<Constraint> {
  const needy = new Set(stored.filter((c) => c.keys.length !== 1 || storesEarly(planned, c)));
  for (const plan of [...planned.plans.values()].flat()) {
    for (const step of plan.steps) {
      if (!step.key || mustBeOlder(planned, plan, step) || mayVanish(planned, plan, step)) {
        needy.add(step.head.constraint);
      }
    }
  }
  // A key is checked in one place, so its members are all in cells or all in tables.
  for (const constraint of needy) {
    for (const other of constraint.keys.flatMap((key) => key.constraints)) needy.add(other);
  }
  return needy;
}

function cells(key: Key, members: readonly Constraint[]): CellsLayout {
  const how = addressing(members, key.positions);
  const packed = new Map<Constraint, number>();
  for (const member of members.length <= 2 ? members : []) {
    const values = [...member.parameters.keys()].filter((i) => !key.positions.includes(i));
    // A wider integer that does not fit its cell spills into a side array, which cannot move.
    // It pays only where the cell is shared, and so would be read without the integer.
    const spills = members.length === 2 && how !== 'hashed';
    const position =
      values.find((i) => isDense(typeAt(member, i))) ??
      values.find((i) => spills && typeAt(member, i).kind === 'integer');
    if (position !== undefined) packed.set(member, position);
  }
  return { kind: 'cells', key, members, addressing: how, packed };
}

function table(constraint: Constraint, steps: readonly Step[]): TableLayout {
  const wanted = [
    ...constraint.keys,
    ...steps.filter((step) => step.head.constraint === constraint && !step.key),
  ];
  const distinct = new Map(wanted.map(({ positions }) => [positions.join(), positions]));
  const indexes = [...distinct.values()].map((positions) => ({
    positions,
    addressing: addressing([constraint], positions),
  }));
  return { kind: 'table', constraint, indexes };
}

interface Choices {
  /** Whether to use cells at all. */
  readonly cells?: boolean;
  /** The constraint that is posted for each integer below the capacity. */
  readonly fill?: Constraint | undefined;
}

export function chooseLayout(
  planned: Planned,
  { cells: useCells = true, fill }: Choices = {},
): Layout {
  const stored = [...planned.program.constraints.values()].filter(
    (c) => !planned.analysis.neverStored.has(c),
  );
  const needy = useCells ? needingRows(planned, stored) : new Set(stored);
  const steps = [...planned.plans.values()].flat().flatMap((plan) => plan.steps);
  const layout = new Map<Constraint, CellsLayout | TableLayout>();
  for (const constraint of stored) {
    if (needy.has(constraint)) layout.set(constraint, table(constraint, steps));
    if (layout.has(constraint)) continue;
    const [key] = constraint.keys;
    const members = key.constraints.filter((member) => stored.includes(member));
    const plain = cells(key, members);
    const shared = (fill && filledByZeros(planned, fill, plain)) ?? plain;
    for (const member of members) layout.set(member, shared);
  }
  return layout;
}
