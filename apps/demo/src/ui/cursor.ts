import type { Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Problem } from '../work/problem.js';

/** Pixels kept between the cursor and the dock, whose shadow hides some of them. */
const CLEARANCE = 20;

/** Where in a text a problem begins. */
export function offsetOf(doc: Text, { span, line = 1, column = 1 }: Problem): number {
  const start = span?.start ?? doc.line(Math.min(line, doc.lines)).from + column - 1;
  return Math.min(start, doc.length);
}

/** Scrolls the page if the dock lies over the line that is being typed. */
export function uncover(editor: EditorView): void {
  // By the next frame the editor has done its own scrolling.
  requestAnimationFrame(() => {
    if (!editor.hasFocus) return;
    const cursor = editor.coordsAtPos(editor.state.selection.main.head);
    const dock = document.querySelector('.dock')?.getBoundingClientRect();
    // A cursor below the window is one that the user has scrolled away from.
    if (!cursor || !dock || cursor.top > innerHeight) return;
    scrollBy(0, Math.max(0, cursor.bottom + CLEARANCE - dock.top));
  });
}

/** Gives an editor the focus, with its cursor at a problem or an offset. */
export function goTo(editor: EditorView, target: Problem | number): void {
  const { doc } = editor.state;
  const anchor = typeof target === 'number' ? Math.min(target, doc.length) : offsetOf(doc, target);
  editor.focus();
  editor.dispatch({
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { yMargin: CLEARANCE }),
  });
}
