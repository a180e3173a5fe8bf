import { longer, NO_INTS, NONE } from '@equiv/union-find/kernel';
import type { Trail } from './trail.js';

// A clause is an address in the arena, where these fields come before its literals.
export const SIZE = 0;
/** For a learned clause, the fewest decision levels it has been seen to span. */
export const GLUE = 1;
/** The number of the last conflict that it took part in. */
export const USED = 2;
export const HEADER = 3;

/** The glue of a clause that is never forgotten. */
export const PERMANENT = 0;
/** The glue of a clause that is not watched, and goes at the next `reduce`. */
export const TEMPORARY = -1;
/** Learned clauses of at most this glue are kept for good. */
export const PRECIOUS_GLUE = 2;

/** The places to make room for at first, in the arena and in the pool. */
const ROOM = 256;

// The fields of a literal's watch list, which is a stretch of the pool.
const START = 0;
const END = 1;
const LIMIT = 2;
const LIST_FIELDS = 3;

/**
 * The clauses, and unit propagation by two watched literals, which are a clause's first two.
 *
 * A watch is a clause and a blocker: another of its literals, whose truth spares a visit. A binary
 * clause is watched as `~clause`, and never needs a visit.
 */
export class Clauses {
  /** Replaced when it grows. */
  arena = NO_INTS;
  /** Where the next clause goes. */
  end = 0;
  /** How many literals of the trail have been propagated. */
  head = 0;
  private pool = NO_INTS;
  private poolEnd = 0;
  private lists = NO_INTS;

  constructor(private readonly trail: Trail) {}

  grow(capacity: number): void {
    this.lists = longer(this.lists, 2 * capacity * LIST_FIELDS);
  }

  /** Stores a clause, and unless it is temporary, watches its first two literals. */
  add(literals: Int32Array, size: number, glue: number, used: number): number {
    const clause = this.end;
    this.end = clause + HEADER + size;
    if (this.end > this.arena.length) this.arena = longer(this.arena, this.end + ROOM);
    const { arena } = this;
    arena[clause + SIZE] = size;
    arena[clause + GLUE] = glue;
    arena[clause + USED] = used;
    for (let i = 0; i < size; i++) arena[clause + HEADER + i] = literals[i];
    if (glue !== TEMPORARY) this.attach(clause);
    return clause;
  }

  /**
   * Assigns what the clauses imply. Returns a clause that has become false, or `NONE`. Each clause
   * that watches a newly false literal finds another to watch, or else implies its other one.
   */
  propagate(): number {
    const { trail, lists, arena } = this;
    const { literals, values } = trail;
    let { head, pool } = this;
    let conflict = NONE;
    while (head < trail.length && conflict === NONE) {
      const falsified = literals[head++] ^ 1;
      const list = falsified * LIST_FIELDS;
      let end = lists[list + END];
      for (let read = lists[list + START]; read < end; read += 2) {
        let other = pool[read + 1];
        if (values[other] === 1) continue;
        let clause = pool[read];
        if (clause < 0) {
          clause = ~clause;
        } else {
          const first = clause + HEADER;
          other = arena[first] ^ arena[first + 1] ^ falsified;
          pool[read + 1] = other;
          if (values[other] === 1) continue;
          const last = first + arena[clause + SIZE];
          let at = first + 2;
          while (at < last && values[arena[at]] === -1) at++;
          if (at < last) {
            const replacement = arena[at];
            if (values[replacement] === 1) {
              pool[read + 1] = replacement;
              continue;
            }
            arena[first] = other;
            arena[first + 1] = replacement;
            arena[at] = falsified;
            // The last watch fills the gap, and is looked at next.
            end -= 2;
            pool[read] = pool[end];
            pool[read + 1] = pool[end + 1];
            read -= 2;
            this.watch(replacement, clause, other);
            pool = this.pool;
            continue;
          }
        }
        if (values[other] !== 0) {
          conflict = clause;
          break;
        }
        trail.assign(other, clause);
      }
      lists[list + END] = end;
    }
    this.head = head;
    return conflict;
  }

  /**
   * Of the clauses from `floor` on, forgets the staler half of the learned ones, and drops what is
   * true or false at level 0. Those below belong to outer scopes, which outlive those values. Only
   * at level 0 with nothing left to propagate, where no clause is needed as a reason.
   */
  reduce(floor: number): void {
    const { arena, end: length } = this;
    const { values } = this.trail;
    const cutoff = this.medianUse(floor);
    this.rewatch(floor);
    let kept = floor;
    for (let clause = floor, end = 0; clause < length; clause = end) {
      end = clause + HEADER + arena[clause + SIZE];
      const glue = arena[clause + GLUE];
      const used = arena[clause + USED];
      if (glue === TEMPORARY || (glue > PRECIOUS_GLUE && used < cutoff)) continue;
      let from = clause + HEADER;
      let to = kept + HEADER;
      for (; from < end && values[arena[from]] !== 1; from++) {
        if (values[arena[from]] === 0) arena[to++] = arena[from];
      }
      if (from < end) continue;
      arena[kept + SIZE] = to - kept - HEADER;
      arena[kept + GLUE] = glue;
      arena[kept + USED] = used;
      this.attach(kept);
      kept = to;
    }
    this.end = kept;
  }

  /** Drops the clauses from `floor` on, and the watch lists of all but the first `count` variables. */
  truncate(floor: number, count: number): void {
    if (floor < this.end) this.detach(floor, count);
    const { lists } = this;
    const end = 2 * this.trail.variableCount * LIST_FIELDS;
    for (let at = 2 * count * LIST_FIELDS; at < end; at++) lists[at] = 0;
    this.end = floor;
    if (this.poolEnd > 16 * Math.max(floor + 256, count)) this.rewatch(floor);
  }

  /** Removes the watches that the first `count` variables have of the clauses from `floor` on. */
  private detach(floor: number, count: number): void {
    const { arena } = this;
    const doomed = new Map<number, number>();
    for (let clause = floor; clause < this.end; clause += HEADER + arena[clause + SIZE]) {
      if (arena[clause + GLUE] === TEMPORARY) continue;
      for (let at = clause + HEADER; at < clause + HEADER + 2; at++) {
        if (arena[at] < 2 * count) doomed.set(arena[at], (doomed.get(arena[at]) ?? 0) + 1);
      }
    }
    for (const [literal, watches] of doomed) this.unwatch(literal * LIST_FIELDS, watches, floor);
  }

  /** Removes a known number of watches of clauses from `floor` on. They lie mostly at the end. */
  private unwatch(list: number, watches: number, floor: number): void {
    const { lists, pool } = this;
    let end = lists[list + END];
    for (let at = end - 2, left = watches; left > 0; at -= 2) {
      if (Math.max(pool[at], ~pool[at]) < floor) continue;
      end -= 2;
      pool[at] = pool[end];
      pool[at + 1] = pool[end + 1];
      left--;
    }
    lists[list + END] = end;
  }

  /** Watches just the clauses below `floor`, afresh, which takes back the room of old lists. */
  private rewatch(floor: number): void {
    const { arena } = this;
    this.lists.fill(0, 0, 2 * this.trail.variableCount * LIST_FIELDS);
    this.poolEnd = 0;
    for (let clause = 0; clause < floor; clause += HEADER + arena[clause + SIZE]) {
      if (arena[clause + GLUE] !== TEMPORARY) this.attach(clause);
    }
  }

  private medianUse(floor: number): number {
    const { arena, end } = this;
    const uses: number[] = [];
    for (let clause = floor; clause < end; clause += HEADER + arena[clause + SIZE]) {
      if (arena[clause + GLUE] > PRECIOUS_GLUE) uses.push(arena[clause + USED]);
    }
    return Int32Array.from(uses).sort()[uses.length >> 1] ?? 0;
  }

  private attach(clause: number): void {
    const { arena } = this;
    const first = arena[clause + HEADER];
    const second = arena[clause + HEADER + 1];
    const watched = arena[clause + SIZE] === 2 ? ~clause : clause;
    this.watch(first, watched, second);
    this.watch(second, watched, first);
  }

  private watch(literal: number, clause: number, blocker: number): void {
    const { lists } = this;
    const list = literal * LIST_FIELDS;
    if (lists[list + END] === lists[list + LIMIT]) this.relocate(list);
    const { pool } = this;
    const end = lists[list + END];
    pool[end] = clause;
    pool[end + 1] = blocker;
    lists[list + END] = end + 2;
  }

  /** Moves a full list to the end of the pool, with twice the room. */
  private relocate(list: number): void {
    const { lists } = this;
    const old = lists[list + START];
    const length = lists[list + END] - old;
    const start = this.poolEnd;
    const limit = start + 2 * length + 4;
    if (limit > this.pool.length) this.pool = longer(this.pool, limit + ROOM);
    const { pool } = this;
    for (let i = 0; i < length; i++) pool[start + i] = pool[old + i];
    this.poolEnd = limit;
    lists[list + START] = start;
    lists[list + END] = start + length;
    lists[list + LIMIT] = limit;
  }
}
