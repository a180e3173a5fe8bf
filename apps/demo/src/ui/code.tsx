import type { Language } from '@codemirror/language';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import type { ComponentChild, JSX } from 'preact';
import { useMemo } from 'preact/hooks';

/** A short piece of highlighted code. */
export function Code({ text, language }: { text: string; language: Language }): JSX.Element {
  return useMemo(() => {
    const parts: ComponentChild[] = [];
    highlightCode(
      text,
      language.parser.parse(text),
      classHighlighter,
      (part, classes) => parts.push(classes ? <span class={classes}>{part}</span> : part),
      () => parts.push('\n'),
    );
    return <code data-language={language.name}>{parts}</code>;
  }, [text, language]);
}
