import { GraphFileError, type Place, quote } from '../error.js';

/** The way to a value: member names and list positions. */
export type Path = readonly (string | number)[];

const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
/** An integer that a float would round, as it would the ids of many web services. */
const LONG_INTEGER = String.raw`(?<![\d.eE+-])-?\d{16,}(?![\d.eE])`;
// A string that is never closed is passed over too, lest each quote within it start a search.
const REPAIRS = new RegExp(
  String.raw`(${STRING}?)|(NaN|-?Infinity|${LONG_INTEGER})|${COMMENT}|,(?=\s*[\]}])`,
  'g',
);
const TOKEN = new RegExp(String.raw`${STRING}|${COMMENT}|[\w.+-]+|\S`, 'g');
const SCALAR = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null|NaN|-?Infinity)$/;

function attempt(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/**
 * Parses JSON, with the comments and trailing commas that people add. Long integers, and the NaN
 * and Infinity that Python writes, become strings.
 */
export function parseJson(text: string): unknown {
  const repair = (match: string, string?: string, bare?: string): string =>
    string ? match : bare ? `"${bare}"` : ' ';
  const parsed =
    (/[\s:,[]-?\d{16}/.test(text) ? undefined : attempt(text)) ??
    attempt(text.replace(REPAIRS, repair));
  if (parsed) return parsed.value;
  walk(text, () => false);
  throw new GraphFileError('the text is not valid JSON');
}

/** Where the value at a path starts, in text that parses. */
export function placeOf(text: string, wanted: Path): Place {
  const isWanted = (path: Path): boolean =>
    path.length === wanted.length && wanted.every((step, i) => step === path[i]);
  const offset = walk(text, isWanted);
  return offset === undefined ? {} : placeAt(text, offset);
}

function placeAt(text: string, offset: number): Place {
  let [line, start] = [1, 0];
  let end = text.indexOf('\n');
  for (; end >= 0 && end < offset; end = text.indexOf('\n', start))
    [line, start] = [line + 1, end + 1];
  return {
    line,
    column: offset - start + 1,
    lineText: text.slice(start, end < 0 ? undefined : end),
    span: { start: offset, end: Math.min(offset + 1, text.length) },
  };
}

/**
 * Goes through JSON until `stop` accepts a value's path, and returns that value's offset. Throws at
 * a fault, whose place `JSON.parse` does not tell in every engine.
 */
function walk(text: string, stop: (path: Path) => boolean): number | undefined {
  const path: (string | number)[] = [];
  let expected: 'a value' | 'a name in double quotes' | 'a colon' | 'a comma' = 'a value';
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('//') || token.startsWith('/*')) continue;
    const step = path.at(-1);
    const inList = typeof step === 'number';
    const isString = token.startsWith('"') && attempt(token) !== undefined;
    const mayClose: boolean =
      expected === 'a comma' || expected === (inList ? 'a value' : 'a name in double quotes');

    if (step !== undefined && mayClose && token === (inList ? ']' : '}')) {
      path.pop();
      expected = 'a comma';
    } else if (expected === 'a comma' && token === ',' && step !== undefined) {
      if (inList) path[path.length - 1] = step + 1;
      expected = inList ? 'a value' : 'a name in double quotes';
    } else if (expected === 'a name in double quotes' && isString) {
      path[path.length - 1] = JSON.parse(token);
      expected = 'a colon';
    } else if (expected === 'a colon' && token === ':') {
      expected = 'a value';
    } else if (
      expected === 'a value' &&
      (isString || token === '[' || token === '{' || SCALAR.test(token))
    ) {
      if (stop(path)) return index;
      if (token === '[' || token === '{') path.push(token === '[' ? 0 : '');
      expected = token === '[' ? 'a value' : token === '{' ? 'a name in double quotes' : 'a comma';
    } else {
      const wanted =
        expected === 'a comma' && step === undefined ? 'the end of the text' : expected;
      const reason =
        token === '"'
          ? 'this string is never closed; the file may be truncated'
          : `expected ${wanted} in JSON, not ${quote(token)}`;
      throw new GraphFileError(reason, placeAt(text, index));
    }
  }
  if (path.length === 0 && expected === 'a comma') return undefined;
  throw new GraphFileError(
    'the JSON ends too soon; the file may be truncated',
    placeAt(text, text.trimEnd().length),
  );
}
