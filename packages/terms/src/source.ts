/** A place in a text. Lines and columns count from 1, columns in UTF-16 units as editors do. */
export interface Location {
  readonly line: number;
  readonly column: number;
  /** The whole line, without its line break. */
  readonly lineText: string;
}

/** The line and column of an offset. Lines end in LF, CRLF or CR. Linear in the text. */
export function locate(text: string, offset: number): Location {
  if (!(offset >= 0 && offset <= text.length)) {
    throw new RangeError(`locate: offset ${offset} is outside a text of length ${text.length}`);
  }
  let line = 1;
  let start = text.startsWith('\ufeff') && offset > 0 ? 1 : 0;
  let feed = after(text, '\n', start);
  let carriage = after(text, '\r', start);
  for (;;) {
    const end = Math.min(feed, carriage);
    const next = feed === carriage + 1 && feed < text.length ? end + 2 : end + 1;
    if (next > offset)
      return { line, column: offset - start + 1, lineText: text.slice(start, end) };
    line++;
    start = next;
    if (feed < start) feed = after(text, '\n', start);
    if (carriage < start) carriage = after(text, '\r', start);
  }
}

/** Where a character next stands, or else the end of the text. */
function after(text: string, character: string, start: number): number {
  const at = text.indexOf(character, start);
  return at < 0 ? text.length : at;
}

/** Text that shows as it is, one cell for each character. */
const PLAIN = /^[ -~]*$/;
const SHOWN = 100;
const SHOWN_BEFORE = 40;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

function visible(text: string): string {
  return text.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '\ufffd');
}

/** How many terminal cells a text takes. */
function width(text: string): number {
  let cells = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}]/u.test(character)) cells += WIDE.test(character) ? 2 : 1;
  }
  return cells;
}

/**
 * Two lines for an error message: the source line after its number, and carets under `length`
 * characters from `column`. A line of over 100 characters is cropped around the column, and
 * control characters are replaced so that a terminal does not obey them.
 */
export function sourceLine(lineText: string, line: number, column: number, length = 1): string {
  const at = Math.max(0, Math.min(column - 1, lineText.length));
  const from = Math.max(0, Math.min(at - SHOWN_BEFORE, lineText.length - SHOWN));
  const to = Math.min(lineText.length, from + SHOWN);
  const isPlain = PLAIN.test(lineText.slice(from, to));
  const shown = (start: number, end: number): string =>
    isPlain ? lineText.slice(start, end) : visible(lineText.slice(start, end));
  const cells = (start: number, end: number): number =>
    isPlain ? end - start : width(shown(start, end));
  const opening = from > 0 ? '...' : '';
  const closing = to < lineText.length ? '...' : '';
  const indent = ' '.repeat(opening.length + cells(from, at));
  const carets = '^'.repeat(Math.max(1, cells(at, Math.min(at + length, to))));
  const gutter = ' '.repeat(String(line).length);
  return ` ${line} | ${opening}${shown(from, to)}${closing}\n ${gutter} | ${indent}${carets}`;
}
