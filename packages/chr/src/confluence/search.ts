import { OUT_OF_BOUND } from './effort.js';
import type { Machine, State } from './machine.js';
import { Beyond } from './terms.js';

/** The states that can be reached from one side of a pair. */
class Reach {
  readonly #machine: Machine;
  readonly seen = new Set<string>();
  /** The states still to be expanded, the smallest last: those are nearest to an end. */
  readonly #queue: { state: State; size: number }[] = [];
  /** The states in which no rule can fire, by what they hold. */
  readonly finals = new Map<string, State>();
  /** Why some state was not followed. */
  obstacle: string | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  get isDone(): boolean {
    return this.#queue.length === 0;
  }

  /** Takes in a state, and gives its key if it is new. */
  add(state: State): string | undefined {
    const key = this.#machine.key(state);
    if (this.seen.has(key)) return undefined;
    this.seen.add(key);
    const at = this.#queue.findLastIndex(({ size }) => size > key.length);
    this.#queue.splice(at + 1, 0, { state, size: key.length });
    return key;
  }

  /** Always fires the earliest rule, as a solver would. Most pairs join, or end, along that way. */
  *dive(start: State, steps: number): Generator<string> {
    let state: State | undefined = start;
    for (let step = 0; state && step <= steps; step++) {
      const key = this.add(state);
      if (key === undefined) return;
      yield key;
      const from: State = state;
      state = undefined;
      for (state of this.#successors(from)) break;
    }
  }

  *expand(): Generator<string> {
    const { state } = this.#queue.pop() as { state: State };
    for (const next of this.#successors(state)) {
      const key = this.add(next);
      if (key !== undefined) yield key;
    }
  }

  *#successors(state: State): Generator<State> {
    let isFinal = state.pending.length === 0;
    for (const next of this.#machine.successors(state)) {
      isFinal = false;
      if (next) yield next;
    }
    if (isFinal) this.finals.set(this.#machine.resultKey(state), state);
  }
}

/** What a search from both sides of a pair found. */
export interface Meeting {
  /** Whether both sides reach one state. */
  readonly met: boolean;
  /** A final state of each side, if there are two that differ. */
  readonly apart: readonly [State, State] | undefined;
  /** Whether the sides have a result in common. */
  readonly sharesResult: boolean;
  /** Why the search was cut short, if it was. */
  readonly obstacle: string | undefined;
}

/**
 * Follows every order of firings from two states, until they meet or each has reached `most` states.
 * @param thorough whether to go on after they meet, until two results differ
 */
export function search(
  machine: Machine,
  starts: readonly State[],
  most: number,
  thorough = false,
): Meeting {
  const sides = [new Reach(machine), new Reach(machine)];
  const [left, right] = sides;
  let met = false;
  let isSpent = false;
  const apart = (): [State, State] | undefined => {
    for (const [first, a] of left.finals) {
      for (const [second, b] of right.finals) if (first !== second) return [a, b];
    }
    return undefined;
  };
  const isOver = (): boolean => isSpent || (thorough ? apart() !== undefined : met);
  const follow = (side: Reach, step: () => Iterable<string>): void => {
    try {
      for (const key of step()) {
        met ||= left.seen.has(key) && right.seen.has(key);
        if (isOver() || side.seen.size > most) return;
      }
    } catch (error) {
      if (!(error instanceof Beyond)) throw error;
      side.obstacle ??= error.message;
      isSpent ||= error.message === OUT_OF_BOUND;
    }
  };
  // The sides take turns, so that an endless one cannot use up the work of both.
  const dives = sides.map((side, i) => side.dive(starts[i], Math.ceil(most / 4)));
  for (let isDiving = true; isDiving && !isOver(); ) {
    isDiving = false;
    for (const [i, dive] of dives.entries()) {
      follow(sides[i], () => {
        const { done, value } = dive.next();
        isDiving ||= !done;
        return done ? [] : [value];
      });
    }
  }
  const canGoOn = (side: Reach): boolean => !side.isDone && side.seen.size <= most;
  while (!isOver() && sides.some(canGoOn)) {
    for (const side of sides) if (canGoOn(side) && !isOver()) follow(side, () => side.expand());
  }
  const isCut = isSpent || sides.some(({ seen }) => seen.size > most);
  return {
    met,
    apart: apart(),
    sharesResult: [...left.finals.keys()].some((key) => right.finals.has(key)),
    obstacle: isCut ? OUT_OF_BOUND : (left.obstacle ?? right.obstacle),
  };
}
