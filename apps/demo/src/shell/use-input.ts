import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Input, ViewProps } from '../tab.js';
import type { Link } from './link.js';
import { loadSaved, type Saved, save } from './saved.js';

/** A tab's input, and the ways to change it. */
export interface InputState extends ViewProps<Input>, Saved {
  /** Shows an example, or the user's own text again. */
  readonly show: (input: Input) => void;
  /** Whether the browser refused to store the last change. */
  readonly unsaved: boolean;
}

/** Whether two inputs of one tab agree in every field. */
export function sameInput(a: Input, b: Input): boolean {
  return Object.keys(a).every((field) => a[field] === b[field]);
}

/** The fields of `base`, with the values that `given` has for them. */
function fill(base: Input, given: Partial<Input>): Input {
  return Object.fromEntries(Object.keys(base).map((field) => [field, given[field] ?? base[field]]));
}

/** What the browser would not store still outlasts a change of tab. */
const unstored = new Map<string, Saved>();

/** Starts from the link's input, or else the saved one, or else `first`, and saves every change. */
export function useInput(tab: string, first: Input, link: Link): InputState {
  const [state, setState] = useState((): Saved => {
    const saved = unstored.get(tab) ?? loadSaved(tab);
    const input = fill(first, link.input ?? saved?.input ?? {});
    return { input, own: saved?.own && fill(first, saved.own) };
  });
  // Two changes can come between renders.
  const latest = useRef(state);

  function commit(next: Saved): void {
    latest.current = next;
    setState(next);
    if (save(tab, next)) unstored.delete(tab);
    else unstored.set(tab, next);
  }

  function change(next: Saved): void {
    commit(next);
    // A reload must now give the saved input, and not that of a link in the address bar.
    if (location.hash !== `#${tab}`) history.replaceState(null, '', `#${tab}`);
  }

  useLayoutEffect(() => {
    if (link.input) commit({ ...latest.current, input: fill(first, link.input) });
  }, [link]);

  return {
    ...state,
    unsaved: unstored.has(tab),
    show: (input) => change({ ...latest.current, input }),
    edit(fields) {
      const input = fill(latest.current.input, fields);
      change({ input, own: input });
    },
    choose(fields) {
      const { input: old, own } = latest.current;
      const input = fill(old, fields);
      change({ input, own: own && sameInput(own, old) ? input : own });
    },
  };
}
