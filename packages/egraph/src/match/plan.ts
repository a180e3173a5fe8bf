import { type IntList, NONE } from '@equiv/union-find/kernel';
import type { Bindings } from '../core/egraph.js';
import { flatten, type Pattern } from '../core/pattern.js';
import type { Symbols } from '../core/symbols.js';
import type { Snapshot } from './snapshot.js';

/** One node of a pattern: a row with this symbol must be found in the class of a register. */
export interface Atom {
  readonly op: number;
  readonly register: number;
  /** The index of the atom that fills that register. The root has `NONE`. */
  readonly parent: number;
  /** The register of each child. */
  readonly children: readonly number[];
  /** For each child, whether it fills its register. Otherwise it must agree with it. */
  readonly binds: readonly boolean[];
  /** Whether the first child is known beforehand, so that the rows with it can be looked up. */
  readonly keyed: boolean;
}

/** A left side, and the order in which its nodes are sought. */
export interface Plan {
  /** The keys of the variables. They are the pattern's inputs, in this order. */
  readonly variables: readonly unknown[];
  readonly pattern: Pattern;
  /** The root first, and each other node after its parent. A bare variable has none. */
  readonly atoms: readonly Atom[];
}

/** A matcher pauses after trying this many rows, whose matches then fit in the processor's cache. */
export const FUEL = 1024;

/**
 * Finds the matches in which some row has changed at the time `since` or later. The others were
 * all there in the snapshot taken just before that time. To `found` it adds, for each, the matched
 * class and then one for each variable. `pause` may empty that list, or give true to end the search.
 */
export type Matcher = (
  snapshot: Snapshot,
  since: number,
  found: IntList,
  pause: () => boolean,
) => void;

export function planFor<T>(caller: string, symbols: Symbols<T>, left: T): Plan {
  const inputs = new Map<unknown, number>();
  const resolve = (key: unknown): number => {
    if (!inputs.has(key)) inputs.set(key, inputs.size);
    return inputs.get(key) as number;
  };
  // The first pass counts the variables, which decides where the other registers begin.
  flatten(caller, symbols, left, 0, resolve);
  const pattern = flatten(caller, symbols, left, inputs.size, resolve);
  const { steps } = pattern;
  const atoms: Atom[] = [];
  /** From each register that is filled to the atom that fills it. */
  const bound = new Map<number, number>();
  // Constants go first, since they rule out the most for the least work.
  const constants: number[] = [];
  const others = steps.length > 0 ? [pattern.result] : [];
  for (let next = 0; next < others.length || constants.length > 0; ) {
    const register = constants.pop() ?? others[next++];
    const { op, children } = steps[register - inputs.size];
    const keyed = bound.has(children[0]);
    const binds = children.map((child) => {
      if (bound.has(child)) return false;
      bound.set(child, atoms.length);
      const step = steps[child - inputs.size];
      if (step) (step.children.length === 0 ? constants : others).push(child);
      return true;
    });
    atoms.push({ op, register, parent: bound.get(register) ?? NONE, children, binds, keyed });
  }
  return { variables: [...inputs.keys()], pattern, atoms };
}

/** The named variables of a match, whose classes begin at `at`. */
export function bindingsOf({ variables }: Plan, classes: Int32Array, at: number): Bindings {
  const bindings: Record<string, number> = {};
  for (let i = 0; i < variables.length; i++) {
    const key = variables[i];
    const value = classes[at + i];
    if (key === '__proto__') Object.defineProperty(bindings, key, { value, enumerable: true });
    else if (typeof key !== 'object') bindings[String(key)] = value;
  }
  return bindings;
}
