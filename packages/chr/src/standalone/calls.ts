// A call that throws changes nothing. While it runs, what it overwrites goes on the trail. Once that
// is about as large as the store, a copy of the store as it was takes its place, and logging ends.
import { type Column, resize, type Slots } from './arrays.js';
import type { Table } from './tables.js';

type Part = Column | Slots | Table;

interface State {
  readonly marks: unknown[];
  trail: Int32Array | Float64Array;
  trailTop: number;
  held: unknown[];
  logging: boolean;
  /** The parts as they were when the call began, if it has stopped logging. */
  before: Record<string, Part> | null;
  /** The names of the fields that hold constraints. */
  readonly parts: readonly string[];
  /** Takes back the entries of the trail from `top` on. */
  readonly undo: (s: State, top: number) => void;
}

export function refuseReentry(s: State, caller: string): void {
  if (s.logging || s.before)
    throw new Error(`${caller}: the solver is in the middle of another call`);
}

export function endCall(s: State): void {
  if (s.logging === true) s.logging = false;
  else s.before = null;
  if (s.held.length > 0) s.held = [];
  s.trailTop = 0;
}

/** `endCall` for a solver with marks, which need the trail for as long as they are open. */
export function endMarkedCall(s: State): void {
  if (s.marks.length > 0) s.logging = false;
  else endCall(s);
}

/** @param top where the trail stood when the call began */
export function takeBack(s: State, top: number): void {
  if (s.before) Object.assign(s, s.before);
  else s.undo(s, top);
  endMarkedCall(s);
}

/** Makes room on the trail for an entry of `count` numbers. */
export function makeRoom(s: State, count: number): void {
  const parts = s.parts.map((name): [string, Part] => [name, Reflect.get(s, name)]);
  const isLong = s.trailTop > 16384 && parts.every(([, part]) => rowsOf(part) < 4 * s.trailTop);
  if (!isLong || s.marks.length > 0) {
    s.trail = resize(s.trail, 2 * (s.trailTop + count) + 128);
    return;
  }
  const before = Object.fromEntries(parts.map(([name, part]) => [name, copyPart(part)]));
  const twin = { ...s, ...before };
  s.undo(twin, 0);
  s.before = Object.fromEntries(parts.map(([name]) => [name, Reflect.get(twin, name)]));
  s.logging = false;
  s.trailTop = 0;
}

function rowsOf(part: Part): number {
  return ('born' in part ? part.born : 'columns' in part ? part.columns[0] : part).length;
}

function copyPart(part: Part): Part {
  const copies = (columns: Column[]): Column[] => columns.map((column) => column.slice());
  if ('columns' in part) return { ...part, keys: part.keys.slice(), columns: copies(part.columns) };
  if (!('born' in part)) return part.slice();
  return {
    ...part,
    born: part.born.slice(),
    logged: part.logged.slice(),
    args: copies(part.args),
    indexes: part.indexes.map(({ next, previous }) => ({
      next: next.slice(),
      previous: previous.slice(),
    })),
  };
}
