import { type Language, StreamLanguage } from '@codemirror/language';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';

/** A language that is told by regular expressions, for highlighting. */
export function languageOf<K extends string>(
  states: Parameters<typeof simpleMode<K>>[0],
): Language {
  return StreamLanguage.define(simpleMode(states));
}

const COMMENT = [
  { regex: /.*?\*\//, token: 'comment', next: 'start' },
  { regex: /.*/, token: 'comment' },
];

const KEYWORDS =
  /(?:await|break|case|catch|class|const|continue|default|else|export|for|from|function|if|import|instanceof|let|new|of|return|switch|throw|try|type|typeof|while)\b/;

/** Prolog terms and Constraint Handling Rules. */
export const prolog: Language = languageOf({
  start: [
    { regex: /%.*/, token: 'comment' },
    { regex: /\/\*/, token: 'comment', next: 'comment' },
    { regex: /0'(?:\\.|.)|\d\w*(?:\.\d\w*)?/, token: 'number' },
    { regex: /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?/, token: 'string' },
    { regex: /[a-z]\w*(?=\s*@\s)/, token: 'labelName' },
    { regex: /(?:chr_\w+|pragma|is|mod)\b/, token: 'keyword' },
    { regex: /[A-Z_]\w*/, token: 'variableName' },
    { regex: /[a-z]\w*/, token: null },
    { regex: /(?:<=>|==?>|:-|\?-|[@\\|])(?=\s|$)/, token: 'keyword' },
    { regex: /[-+*/\\^<>=~:?@#&]+/, token: null },
  ],
  comment: COMMENT,
  languageData: { commentTokens: { line: '%' } },
});

/** TypeScript, and so JavaScript. It is only ever read here, so its words are all that is told apart. */
export const typescript: Language = languageOf({
  start: [
    { regex: /\/\/.*/, token: 'comment' },
    { regex: /\/\*/, token: 'comment', next: 'comment' },
    { regex: /(['"`])(?:(?!\1)[^\\]|\\.)*\1/, token: 'string' },
    { regex: /\d[\w.]*|(?:true|false|null|undefined)\b/, token: 'number' },
    { regex: KEYWORDS, token: 'keyword' },
    { regex: /\.?[\w$]+/, token: null },
  ],
  comment: COMMENT,
});
