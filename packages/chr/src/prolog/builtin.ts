// The four kinds of built-in predicate. Each is given its arguments dereferenced.
import type { Outcome } from '../runtime/machine/frames.js';
import type { Term } from '../runtime/terms/terms.js';
import type { Host } from './host.js';

export type Builtin =
  | { readonly kind: 'test' | 'function'; readonly run: (m: Host, ...args: Term[]) => boolean }
  | { readonly kind: 'relation'; readonly run: (m: Host, ...args: Term[]) => Iterable<Term[]> }
  | {
      readonly kind: 'control';
      readonly run: (m: Host, depth: number, ...args: Term[]) => Outcome;
    };

/** By `name/arity`. */
export type Builtins = Readonly<Record<string, Builtin>>;

/** Succeeds or fails, and does nothing that backtracking would undo. It is compiled with no choice around it. */
export function test(run: (m: Host, ...args: Term[]) => boolean): Builtin {
  return { kind: 'test', run };
}

function succeeding(
  run: (m: Host, ...args: Term[]) => unknown,
): (m: Host, ...args: Term[]) => true {
  return (m, a, b, c, d) => {
    run(m, a, b, c, d);
    return true;
  };
}

/** A test that succeeds. */
export function effect(run: (m: Host, ...args: Term[]) => unknown): Builtin {
  return test(succeeding(run));
}

/** Succeeds at most once, and may bind or make other changes that backtracking undoes. */
export function solve(run: (m: Host, ...args: Term[]) => boolean): Builtin {
  return { kind: 'function', run };
}

/** Succeeds, with an effect that backtracking undoes. */
export function change(run: (m: Host, ...args: Term[]) => unknown): Builtin {
  return solve(succeeding(run));
}

/** Gives one array of terms for each solution, to be unified with the arguments. */
export function relation(run: (m: Host, ...args: Term[]) => Iterable<Term[]>): Builtin {
  return { kind: 'relation', run };
}

/** Calls goals or makes choices itself. */
export function control(run: (m: Host, depth: number, ...args: Term[]) => Outcome): Builtin {
  return { kind: 'control', run };
}
