import { IntList, NONE, withRoom } from '@equiv/congruence/engine';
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
const PRECIOUS_GLUE = 2;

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
  readonly arena = new IntList();
  /** How many literals of the trail have been propagated. */
  head = 0;
  private readonly pool = new IntList();
  private lists: Int32Array = new Int32Array(32 * LIST_FIELDS);

  constructor(private readonly trail: Trail) {}

  addVariable(variable: number): void {
    const length = 2 * (variable + 1) * LIST_FIELDS;
    if (length > this.lists.length) this.lists = withRoom(this.lists, length);
  }

  /** Stores a clause, and unless it is temporary, watches its first two literals. */
  add(literals: IntList, glue: number, used: number): number {
    const clause = this.arena.extend(HEADER + literals.length);
    const { items } = this.arena;
    items[clause + SIZE] = literals.length;
    items[clause + GLUE] = glue;
    items[clause + USED] = used;
    for (let i = 0; i < literals.length; i++) items[clause + HEADER + i] = literals.items[i];
    if (glue !== TEMPORARY) this.attach(clause);
    return clause;
  }

  /** Assigns what the clauses imply. Returns a clause that has become false, or `NONE`. */
  propagate(): number {
    const { trail } = this;
    while (this.head < trail.length) {
      const conflict = this.visit(trail.literals[this.head++] ^ 1);
      if (conflict !== NONE) return conflict;
    }
    return NONE;
  }

  /**
   * Forgets the staler half of the learned clauses, and drops what is true or false for good.
   * Only at level 0 with nothing left to propagate, where no clause is needed as a reason.
   */
  reduce(): void {
    const { items, length } = this.arena;
    const { values } = this.trail;
    const cutoff = this.medianUse();
    this.lists.fill(0);
    this.pool.length = 0;
    let kept = 0;
    for (let clause = 0, end = 0; clause < length; clause = end) {
      end = clause + HEADER + items[clause + SIZE];
      const glue = items[clause + GLUE];
      const used = items[clause + USED];
      if (glue === TEMPORARY || (glue > PRECIOUS_GLUE && used < cutoff)) continue;
      let from = clause + HEADER;
      let to = kept + HEADER;
      for (; from < end && values[items[from]] !== 1; from++) {
        if (values[items[from]] === 0) items[to++] = items[from];
      }
      if (from < end) continue;
      items[kept + SIZE] = to - kept - HEADER;
      items[kept + GLUE] = glue;
      items[kept + USED] = used;
      this.attach(kept);
      kept = to;
    }
    this.arena.length = kept;
  }

  private medianUse(): number {
    const { items, length } = this.arena;
    const uses = new IntList();
    for (let clause = 0; clause < length; clause += HEADER + items[clause + SIZE]) {
      if (items[clause + GLUE] > PRECIOUS_GLUE) uses.push(items[clause + USED]);
    }
    return uses.items.subarray(0, uses.length).sort()[uses.length >> 1] ?? 0;
  }

  private attach(clause: number): void {
    const { items } = this.arena;
    const watched = items[clause + SIZE] === 2 ? ~clause : clause;
    this.watch(items[clause + HEADER], watched, items[clause + HEADER + 1]);
    this.watch(items[clause + HEADER + 1], watched, items[clause + HEADER]);
  }

  private watch(literal: number, clause: number, blocker: number): void {
    const { lists } = this;
    const list = literal * LIST_FIELDS;
    if (lists[list + END] === lists[list + LIMIT]) this.relocate(list);
    const end = lists[list + END];
    this.pool.items[end] = clause;
    this.pool.items[end + 1] = blocker;
    lists[list + END] = end + 2;
  }

  /** Moves a full list to the end of the pool, with twice the room. */
  private relocate(list: number): void {
    const { lists, pool } = this;
    const old = lists[list + START];
    const length = lists[list + END] - old;
    const start = pool.extend(Math.max(2 * length, 4));
    const { items } = pool;
    for (let i = 0; i < length; i++) items[start + i] = items[old + i];
    lists[list + START] = start;
    lists[list + END] = start + length;
    lists[list + LIMIT] = pool.length;
  }

  /** Finds each clause that watches a newly false literal another to watch, or else acts on it. */
  private visit(falsified: number): number {
    const { trail, lists } = this;
    const { values } = trail;
    const arena = this.arena.items;
    const list = falsified * LIST_FIELDS;
    const end = lists[list + END];
    let pool = this.pool.items;
    let read = lists[list + START];
    let write = read;
    let conflict = NONE;
    while (read < end) {
      const clause = pool[read++];
      const blocker = pool[read++];
      pool[write++] = clause;
      pool[write++] = blocker;
      const blockerValue = values[blocker];
      if (blockerValue === 1) continue;
      if (clause < 0) {
        if (blockerValue === 0) {
          trail.assign(blocker, ~clause);
          continue;
        }
        conflict = ~clause;
        break;
      }
      const first = clause + HEADER;
      const other = arena[first] ^ arena[first + 1] ^ falsified;
      pool[write - 1] = other;
      if (values[other] === 1) continue;
      const last = first + arena[clause + SIZE];
      let at = first + 2;
      while (at < last && values[arena[at]] === -1) at++;
      if (at < last) {
        const replacement = arena[at];
        if (values[replacement] === 1) {
          pool[write - 1] = replacement;
          continue;
        }
        arena[first] = other;
        arena[first + 1] = replacement;
        arena[at] = falsified;
        write -= 2;
        this.watch(replacement, clause, other);
        pool = this.pool.items;
      } else if (values[other] === 0) {
        trail.assign(other, clause);
      } else {
        conflict = clause;
        break;
      }
    }
    while (read < end) pool[write++] = pool[read++];
    lists[list + END] = write;
    return conflict;
  }
}
