// Serves the code that runs a call on guessed declarations; see targets/general/speculation. That
// code changes nothing but rows of integers, so a call that breaks a guess is taken back, and made
// again in the general way.

import type { Trail } from '../machine/trail.js';
import type { Columns } from '../store/columns.js';
import { LATEST_NARROW, type Rows } from '../store/rows.js';
import type { Store } from '../store/store.js';
import type { Engine, Method } from './engine.js';
import type { Session } from './session.js';
import { Handle } from './values.js';

/** An entry of the log is the number of some rows, the start of a row, and up to four cells. */
export const ENTRY = 6;
const SHORTEST_LOG = 16 * ENTRY;
const LONGEST_KEPT = 1 << 16;
const TURNS_PER_POLL = 1 << 15;

export class Speculation {
  /** Those of each of `columns`. */
  readonly rows: readonly Rows[];
  /** The first of those, and of `columns`, again: V8 reads a member in a third of the steps of an item. */
  readonly rows0: Rows;
  readonly columns0: Columns;
  readonly columns1: Columns;
  /** A procedure's results after its first. */
  readonly results: number[] = [];
  /** How many more turns loops may take before they call `refuel`. */
  fuel = TURNS_PER_POLL;
  /** What each row that this call has changed held before it. */
  log = new Int32Array(0);
  top = 0;
  /** A row whose state is at least this far from 0 was last changed by this call. */
  since = 0;
  private readonly trail: Trail;
  private readonly session: Session;
  /** After its nth miss it waits for the nth call, so that bad guesses cost little. */
  private misses = 0;
  private rest = 0;
  /** When enough work will have been done to pay for another look at the objects. */
  private reclaimAt = 0;
  /** Whether what ends this call is an error from `onProgress`. */
  private aborted = false;

  constructor(
    private readonly engine: Engine,
    readonly columns: readonly Columns[],
  ) {
    this.rows = columns.map(({ rows }) => rows);
    this.rows0 = this.rows[0];
    this.columns0 = columns[0];
    this.columns1 = columns[1] ?? columns[0];
    this.trail = engine.machine.trail;
    this.session = engine.session;
  }

  /** Puts a door before a constraint's method, unless the solver has to report or limit what a call does. */
  open(store: Store, door: (general: Method) => Method): void {
    const { monitor, options, doors } = this.engine;
    if (!monitor.watched && !options.onChange && !options.maxDepth) doors.set(store, door);
  }

  /** Whether a value is an unbound variable, and binding it wakes nothing. */
  isFree(value: unknown): boolean {
    return Handle.isFree(value, this.engine.values);
  }

  /** Starts a call, if every stored constraint lies in rows of integers. */
  enter(): boolean {
    if (this.session.isQuiet === false && !this.fits()) return false;
    this.since = 2 * ++this.trail.clock;
    return true;
  }

  /** Makes sure that a key has a row, and no constraint. */
  claim(which: number, key: number, width: number): void {
    const rows = which === 0 ? this.rows0 : this.rows[which];
    const row = key * width;
    if (row >= rows.end) {
      if (key >= rows.count && !this.columns[which].grow(key)) throw this;
      rows.end = row + width;
    } else if (key < 0 || (rows.cells[row] as number) > 0) throw this;
  }

  /** Makes room in a full log. @noinline */
  lengthen(): void {
    const log = new Int32Array(Math.max(SHORTEST_LOG, 2 * this.top));
    log.set(this.log);
    this.log = log;
    // So that `leave` lets go of a long one.
    this.session.isQuiet = false;
  }

  /** The state of a row that gets a constraint of its first owner now. */
  tick(): number {
    const time = this.trail.clock++;
    if (time >= LATEST_NARROW) throw this;
    return 2 * time;
  }

  refuel(): void {
    const { session } = this;
    this.fuel = TURNS_PER_POLL;
    session.isQuiet = false;
    session.running = this.aborted = true;
    try {
      this.engine.options.onProgress?.();
      this.aborted = false;
    } finally {
      session.running = false;
    }
  }

  /** Keeps what the call has done. */
  leave(): void {
    if (this.session.isQuiet === false) this.close();
    this.top = 0;
  }

  bind(variable: Handle, value: number): void {
    Handle.give(variable, value, this.trail);
  }

  /** Takes back the call, which anything may have ended: a wrong guess, an error, or a full stack. */
  miss(error: unknown): void {
    while (this.top > 0) {
      this.top -= ENTRY;
      this.swap(this.top);
    }
    this.close();
    this.rest = ++this.misses;
    this.session.isQuiet = false;
    if (!this.aborted) return;
    this.aborted = false;
    throw error;
  }

  /** @noinline */
  private fits(): boolean {
    const { session, trail, rows } = this;
    if (this.rest > 0) this.rest--;
    if (this.rest > 0 || session.running || rows.some(({ narrow }) => !narrow)) return false;
    const { stores } = this.engine;
    if (trail.stamp === 0 && trail.clock >= this.reclaimAt) {
      // A key may be an object only because it came early, or from a save.
      for (const columns of this.columns) columns.reclaim();
      this.reclaimAt = stores.reduce((time, { roster }) => time + 4 * roster.length, trail.clock);
    }
    if (stores.some(({ size }) => size > 0)) return false;
    session.isQuiet = !this.isFollowed();
    return true;
  }

  /** Whether a mark, a paused query or a cache has to hear of changes. */
  private isFollowed(): boolean {
    return this.trail.stamp !== 0 || this.rows.some(({ watchers }) => watchers !== undefined);
  }

  /** @noinline */
  private close(): void {
    if (this.top > 0 && this.isFollowed()) this.handOver();
    if (this.log.length > LONGEST_KEPT) this.log = new Int32Array(0);
  }

  /** Tells those of each change, as if it were about to be made. */
  private handOver(): void {
    const { log } = this;
    for (let at = 0; at < this.top; at += ENTRY) {
      const state = log[at + 2];
      this.swap(at);
      this.rows[log[at]].save(log[at + 1], state);
      this.swap(at);
    }
  }

  private swap(at: number): void {
    const { log } = this;
    this.rows[log[at]].swap(log[at + 1], log, at + 2);
  }
}
