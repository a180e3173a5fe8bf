import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Example, Input, ViewProps } from '../tab.js';
import type { Link } from './link.js';
import { type Draft, discardDraft, loadDrafts, loadShown, saveDraft, saveShown } from './saved.js';

/** A tab's input, and the ways to change it. */
export interface InputState extends ViewProps<Input> {
  /** The user's own texts, the latest first. */
  readonly drafts: readonly Draft[];
  /** Shows an example or a draft. */
  readonly show: (input: Input) => void;
  /** Shows what a file holds, as a new draft. */
  readonly adopt: (fields: Partial<Input>, fileName: string) => void;
  /** Forgets a draft. What is on screen stays. */
  readonly discard: (draft: Draft) => void;
}

/** Whether two inputs of one tab agree in every field. */
export function sameInput(a: Input, b: Input): boolean {
  return Object.keys(a).every((field) => a[field] === b[field]);
}

/** The fields of `base`, with the values that `given` has for them. */
function fill(base: Input, given: Partial<Input>): Input {
  return Object.fromEntries(Object.keys(base).map((field) => [field, given[field] ?? base[field]]));
}

/**
 * Starts from the link's input, or else the saved one, or else the first example. Every change is
 * saved, and only typing in a draft ever changes that draft's text.
 */
export function useInput(tab: string, examples: readonly Example<Input>[], link: Link): InputState {
  const first = examples[0].input;
  const stored = (): Draft[] =>
    loadDrafts(tab).map((draft) => ({ ...draft, input: fill(first, draft.input) }));
  const [input, setInput] = useState(() => fill(first, link.input ?? loadShown(tab) ?? {}));
  const [drafts, setDrafts] = useState<Draft[]>([]);
  // Two changes can come between renders.
  const latest = useRef(input);
  const exampleOf = (shown: Input) => examples.find((example) => sameInput(example.input, shown));

  function commit(next: Input): void {
    latest.current = next;
    setInput(next);
    saveShown(tab, next);
    setDrafts(stored());
  }

  function show(next: Input): void {
    commit(next);
    // A reload must now give the saved input, and not that of a link in the address bar.
    if (location.hash.startsWith(`#${tab}?`) || link.fault)
      history.replaceState(null, '', `#${tab}`);
  }

  function change(fields: Partial<Input>, typed: boolean): void {
    const old = latest.current;
    const next = fill(old, fields);
    // A draft is known by its text, so one that another window has changed is left alone.
    const draft = stored().find((each) => sameInput(each.input, old));
    if (draft && exampleOf(next)) discardDraft(draft);
    else if (draft || (typed && !exampleOf(next))) {
      saveDraft(tab, next, draft?.origin ?? exampleOf(old)?.name ?? '', draft);
    }
    show(next);
  }

  useLayoutEffect(() => commit(link.input ? fill(first, link.input) : latest.current), [link]);

  useEffect(() => {
    const refresh = (): void => setDrafts(stored());
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);

  return {
    input,
    drafts,
    show,
    edit: (fields) => change(fields, true),
    choose: (fields) => change(fields, false),
    adopt(fields, fileName) {
      const next = fill(latest.current, fields);
      saveDraft(tab, next, fileName);
      show(next);
    },
    discard(draft) {
      discardDraft(draft);
      setDrafts(stored());
    },
  };
}
