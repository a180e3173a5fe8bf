import { type Column, resize } from './arrays.js';

/** Doubly linked chains of rows. Row 0 ends every chain. */
export interface Links {
  next: Int32Array;
  previous: Int32Array;
}

export interface Table {
  /** The time at which each row was stored, negated once it is removed, and 0 if it is unused. */
  born: Float64Array;
  /** For a removed row, where on the trail that was logged. It is kept for as long as the entry is there. */
  logged: Int32Array;
  /** Where the search for a free row stands, and how many it has found in this lap. */
  cursor: number;
  found: number;
  readonly args: Column[];
  readonly indexes: Links[];
}

/** @param args a column for each argument, whose length is the first number of rows */
export function createTable(rows: number, args: Column[], indexes: number): Table {
  const links = (): Links => ({ next: new Int32Array(rows), previous: new Int32Array(rows) });
  return {
    born: new Float64Array(rows),
    logged: new Int32Array(rows),
    cursor: 1,
    found: 0,
    args,
    indexes: Array.from({ length: indexes }, links),
  };
}

/**
 * A row that is unused, or was removed and is too young for any running loop to hold it.
 * @param top how much of the trail is in use
 */
export function freeRow(table: Table, pinned: number, trail?: Column, top = 0): number {
  for (;;) {
    const { born, logged } = table;
    while (table.cursor < born.length) {
      const row = table.cursor++;
      if (born[row] !== 0 && -born[row] <= pinned) continue;
      if (born[row] < 0 && logged[row] < top && trail?.[logged[row]] === row) continue;
      table.found++;
      return row;
    }
    if (2 * table.found < born.length) growTable(table);
    else {
      table.cursor = 1;
      table.found = 0;
    }
  }
}

function growTable(table: Table): void {
  const rows = Math.max(2 * table.born.length, 16);
  table.born = resize(table.born, rows);
  table.logged = resize(table.logged, rows);
  for (const [i, column] of table.args.entries()) table.args[i] = resize(column, rows);
  for (const links of table.indexes) {
    links.next = resize(links.next, rows);
    links.previous = resize(links.previous, rows);
  }
}

/** Puts a row in front of the chain that starts at `first[slot]`. */
export function linkRow(
  { next, previous }: Links,
  first: Int32Array,
  slot: number,
  row: number,
): void {
  next[row] = first[slot];
  previous[row] = 0;
  previous[first[slot]] = row;
  first[slot] = row;
}

/** The row keeps its own links, for a loop that stands on it and for undoing. */
export function unlinkRow(
  { next, previous }: Links,
  first: Int32Array,
  slot: number,
  row: number,
): void {
  previous[next[row]] = previous[row];
  if (previous[row] === 0) first[slot] = next[row];
  else next[previous[row]] = next[row];
}

export function relinkRow(
  { next, previous }: Links,
  first: Int32Array,
  slot: number,
  row: number,
): void {
  previous[next[row]] = row;
  if (previous[row] === 0) first[slot] = row;
  else next[previous[row]] = row;
}

/** Oldest first. */
export function liveRows({ born }: Table): number[] {
  const rows: number[] = [];
  for (let row = 1; row < born.length; row++) if (born[row] > 0) rows.push(row);
  return rows.sort((a, b) => born[a] - born[b]);
}
