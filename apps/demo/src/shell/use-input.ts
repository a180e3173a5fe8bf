import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Example, Input, ViewProps } from '../tab.js';
import { OpenText } from '../ui/open-text.js';
import type { Link } from './link.js';
import { type Draft, discardDraft, loadDrafts, loadShown, saveDraft, saveShown } from './saved.js';

/** A tab's input, and the ways to change it. */
export interface InputState extends ViewProps<Input> {
  /** Changes when another text is shown, and stays through edits. */
  readonly text: OpenText;
  /** The user's own texts, the latest first. */
  readonly drafts: readonly Draft[];
  /** Shows an example or a draft. */
  readonly show: (input: Input) => void;
  /** Shows what a file holds, as a new draft. The first example gives the other fields. */
  readonly adopt: (fields: Partial<Input>, fileName: string) => void;
  /** Forgets a draft. What is on screen stays. */
  readonly discard: (draft: Draft) => void;
}

/** The drafts that have been on screen, by key, so that each has its undo history when it returns. */
const opened = new Map<string, OpenText>();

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
  const draftOf = (shown: Input) => stored().find((draft) => sameInput(draft.input, shown));
  const textOf = (shown: Input) => opened.get(draftOf(shown)?.key ?? '') ?? new OpenText();
  const [firstText] = useState(() => textOf(input));
  const text = useRef(firstText);
  // Whether the draft on screen was begun since the last text was shown.
  const begun = useRef(false);
  const exampleOf = (shown: Input) => examples.find((example) => sameInput(example.input, shown));

  function commit(next: Input): void {
    latest.current = next;
    setInput(next);
    saveShown(tab, next);
    const all = stored();
    const draft = all.find((each) => sameInput(each.input, next));
    if (draft) opened.set(draft.key, text.current);
    setDrafts(all);
  }

  function turnTo(next: Input): void {
    text.current = textOf(next);
    begun.current = false;
    commit(next);
  }

  function leaveLink(): void {
    // A reload must now give the saved input, and not that of a link in the address bar.
    if (location.hash.startsWith(`#${tab}?`) || link.fault)
      history.replaceState(null, '', `#${tab}`);
  }

  function show(next: Input): void {
    turnTo(next);
    leaveLink();
  }

  function change(fields: Partial<Input>, typed: boolean): void {
    const old = latest.current;
    const next = fill(old, fields);
    // A draft is known by its text, so one that another window has changed is left alone.
    const draft = draftOf(old);
    if (exampleOf(next)) {
      // A slip that is taken back leaves no draft. One that the user came back to stays.
      if (draft && begun.current) discardDraft(draft);
    } else if (draft || typed) {
      begun.current ||= !draft && !draftOf(next);
      saveDraft(tab, next, draft?.origin ?? exampleOf(old)?.name ?? '', draft);
    }
    commit(next);
    leaveLink();
  }

  useLayoutEffect(() => {
    const next = link.input ? fill(first, link.input) : latest.current;
    if (sameInput(next, latest.current)) commit(next);
    else turnTo(next);
  }, [link]);

  useEffect(() => {
    const refresh = (): void => setDrafts(stored());
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);

  return {
    input,
    text: text.current,
    drafts,
    show,
    edit: (fields) => change(fields, true),
    choose: (fields) => change(fields, false),
    adopt(fields, fileName) {
      const next = fill(first, fields);
      saveDraft(tab, next, fileName);
      show(next);
    },
    discard(draft) {
      discardDraft(draft);
      setDrafts(stored());
    },
  };
}
