import { type Language, StreamLanguage } from '@codemirror/language';
import { typescript as typescriptMode } from '@codemirror/legacy-modes/mode/javascript';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';

import { tags } from '@lezer/highlight';

/** Prolog terms and Constraint Handling Rules. */
export const prolog: Language = StreamLanguage.define(
  simpleMode({
    start: [
      { regex: /%.*/, token: 'comment' },
      { regex: /\/\*/, token: 'comment', next: 'comment' },
      { regex: /0'(?:\\.|.)|\d\w*(?:\.\d\w*)?/, token: 'number' },
      { regex: /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?/, token: 'string' },
      { regex: /[a-z]\w*(?=\s*@\s)/, token: 'labelName' },
      { regex: /(?:chr_\w+|pragma|is|mod)\b/, token: 'keyword' },
      { regex: /[A-Z_]\w*/, token: 'variableName' },
      { regex: /[a-z]\w*/, token: null },
      { regex: /(?:<=>|==>|:-|\?-|[@\\|])(?=\s|$)/, token: 'keyword' },
      { regex: /[-+*/\\^<>=~:?@#&]+/, token: null },
    ],
    comment: [
      { regex: /.*?\*\//, token: 'comment', next: 'start' },
      { regex: /.*/, token: 'comment' },
    ],
    languageData: { commentTokens: { line: '%' } },
  }),
);

/** TypeScript, and so JavaScript. */
export const typescript: Language = StreamLanguage.define({
  ...typescriptMode,
  tokenTable: { property: tags.propertyName },
});
