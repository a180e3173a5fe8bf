import './editor.css';
import { defaultKeymap, history, historyField, historyKeymap } from '@codemirror/commands';
import { bracketMatching, type Language, syntaxHighlighting } from '@codemirror/language';
import {
  Annotation,
  EditorState,
  type Range,
  StateEffect,
  StateField,
  type Text,
} from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { Span } from '@equiv/terms';
import { classHighlighter } from '@lezer/highlight';
import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { Problem } from '../work/problem.js';
import { goTo, offsetOf, uncover } from './cursor.js';
import { OpenTextContext } from './open-text.js';
import { places } from './places.js';

/** A stretch of text to point out: its lines are lit, or it is underlined. */
export interface Mark extends Span {
  readonly kind: 'lines' | 'underline';
}

interface EditorProps {
  readonly label: string;
  readonly value: string;
  /** Without it, the text is read-only. */
  readonly onChange?: (value: string) => void;
  readonly language?: Language;
  /** A `field` has no line numbers and is as high as its text. */
  readonly size?: 'field' | 'short' | 'tall';
  readonly problems?: readonly Problem[];
  readonly marks?: readonly Mark[];
}

/** What an editor keeps, beside its text and cursor, while another text is shown. */
const KEPT = { history: historyField };
/** Tells a change of `value` from one that the user typed. */
const fromOutside = Annotation.define<true>();
const setMarks = StateEffect.define<DecorationSet>();
const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function decorate(doc: Text, marks: readonly Mark[]): Range<Decoration>[] {
  return marks.flatMap(({ kind, start, end }) => {
    if (start >= end || end > doc.length) return [];
    if (kind === 'underline') return [Decoration.mark({ class: 'underlined' }).range(start, end)];
    const [first, last] = [doc.lineAt(start).number, doc.lineAt(end - 1).number];
    return Array.from({ length: last - first + 1 }, (_, index) =>
      Decoration.line({ class: 'lit' }).range(doc.line(first + index).from),
    );
  });
}

/** Underlines the place of a problem, or the character before it if it is at the end of a line. */
function diagnose(doc: Text, problem: Problem): Range<Decoration>[] {
  const { message, span, line, warning } = problem;
  if (line === undefined || line > doc.lines) return [];
  const start = offsetOf(doc, problem);
  const from = doc.sliceString(0, start + 1).trimEnd().length - 1;
  if (from < 0) return [];
  const to = from < start ? from + 1 : Math.min(Math.max(span?.end ?? 0, from + 1), doc.length);
  const look = { class: warning ? 'doubted' : 'faulty', attributes: { title: message } };
  return [Decoration.mark(look).range(from, to)];
}

/** Scrolls to the first mark if none is in sight. Only the editor moves, and never the page. */
function reveal(editor: EditorView, marks: readonly Mark[]): void {
  const { scrollDOM, state, defaultLineHeight } = editor;
  const tops = marks.map(({ start }) => editor.lineBlockAt(Math.min(start, state.doc.length)).top);
  const room = scrollDOM.clientHeight - defaultLineHeight;
  if (tops.some((top) => top >= scrollDOM.scrollTop && top < scrollDOM.scrollTop + room)) return;
  scrollDOM.scrollTop = tops[0] - room / 3;
}

/** A text editor. Tab moves the focus on, so it is no trap for the keyboard. */
export function Editor(props: EditorProps): JSX.Element {
  const { label, value, language, size = 'tall', problems = [], marks = [] } = props;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const text = useContext(OpenTextContext);
  const latest = useRef(props);
  latest.current = props;

  // Each text gets an editor of its own, so that no undo can bring back part of another.
  useLayoutEffect(() => {
    const extensions = [
      size === 'field' ? [] : lineNumbers(),
      language ?? [],
      props.onChange ? history() : EditorState.readOnly.of(true),
      bracketMatching(),
      markField,
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
        if (transactions.some((change) => change.annotation(fromOutside))) return;
        if (docChanged) latest.current.onChange?.(state.doc.toString());
        const pointed = transactions.some((change) => change.isUserEvent('select.pointer'));
        if (docChanged || (selectionSet && !pointed)) uncover(editor);
      }),
    ];
    const left = text.editors.get(label);
    const editor: EditorView = new EditorView({
      parent: host.current as HTMLElement,
      state:
        left?.doc === value
          ? EditorState.fromJSON(left, { extensions }, KEPT)
          : EditorState.create({ doc: value, extensions }),
    });
    view.current = editor;
    places.set(label, {
      problems: () => latest.current.problems ?? [],
      goTo: (target) => goTo(editor, target),
      uncover: () => uncover(editor),
    });
    return () => {
      if (props.onChange) text.editors.set(label, editor.state.toJSON(KEPT));
      places.delete(label);
      editor.destroy();
    };
  }, [label, language, size, text]);

  useLayoutEffect(() => {
    const editor = view.current as EditorView;
    const old = editor.state.doc.toString();
    if (old === value) return;
    // What is only added to stays where it is, and the addition is brought into view.
    const from = value.startsWith(old) ? old.length : 0;
    editor.dispatch({
      changes: { from, to: old.length, insert: value.slice(from) },
      annotations: fromOutside.of(true),
    });
    editor.scrollDOM.scrollTop = from > 0 ? editor.scrollDOM.scrollHeight : 0;
  }, [value]);

  useLayoutEffect(() => {
    const editor = view.current as EditorView;
    const { doc } = editor.state;
    const ranges = [
      ...problems.flatMap((problem) => diagnose(doc, problem)),
      ...decorate(doc, marks),
    ];
    editor.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
    if (marks.length > 0 && !editor.hasFocus) reveal(editor, marks);
  }, [label, text, JSON.stringify([problems, marks])]);

  return <div ref={host} class={`editor editor-${size}`} />;
}
