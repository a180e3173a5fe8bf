import { Collector, type Detail, type DetailedBatch } from '../collector.js';
import { detectFamily, HEAD_LENGTH } from '../detect-format.js';
import { GraphFileError } from '../error.js';
import type { Input } from '../input/bytes.js';
import { plainText } from '../input/text.js';
import { byLine } from '../lines/line.js';
import { checkReadOptions, type ReadOptions } from '../options.js';
import type { Part } from '../part.js';
import { scan } from '../scan.js';
import type { Layout } from '../table/layout.js';
import { TableReader } from '../table/table-reader.js';

/** How to read one part of a graph. */
export interface PartOptions extends ReadOptions {
  /** What `tableLayout` returned, if the input is a stretch of lines from further down that table. */
  readonly layout?: Layout | undefined;
  /** Which details of edges the batches hold. @defaultValue 'none' */
  readonly detail?: Detail | undefined;
}

/**
 * Reads a file, or a stretch of one, as `scanGraph` does. It numbers its nodes on its own, and a
 * `GraphJoiner` puts the results together.
 */
export async function scanPart(
  input: Input,
  onEdges: (batch: DetailedBatch) => void,
  options: PartOptions = {},
): Promise<Part> {
  const { layout, detail = 'none', ...others } = options;
  checkReadOptions('scanPart', others);
  return scan('scanPart', input, onEdges, others, detail, layout);
}

/** Encodings in which the byte 10 is always a line end. */
const PLAIN_ENCODING = /^(utf-?8|(us-)?ascii|latin|iso-?8859|windows-125|cp125)/i;

/**
 * The layout of a table that may be cut at any line end after `head`, its first bytes. It is
 * `undefined` if the file must be read in one go: it is no table, is gzipped, or is in UTF-16.
 */
export async function tableLayout(
  head: Uint8Array,
  options: ReadOptions = {},
): Promise<Layout | undefined> {
  checkReadOptions('tableLayout', options);
  const gzipped = head[0] === 0x1f && head[1] === 0x8b;
  if (gzipped || head.includes(0) || !PLAIN_ENCODING.test(options.encoding ?? 'utf-8'))
    return undefined;
  const out = new Collector({ ...options, onRow: undefined }, () => {}, 'none');
  const table = new TableReader(out);
  const reader = byLine(table);
  let text = '';
  try {
    for await (const piece of plainText(
      'tableLayout',
      head.subarray(0, head.lastIndexOf(10) + 1),
      out,
    ))
      text += piece;
    if (text.length < HEAD_LENGTH || detectFamily(text, out) !== 'table') return undefined;
    for (let start = 0; start < text.length && !table.isSettled; start += HEAD_LENGTH) {
      reader.write(text.slice(start, start + HEAD_LENGTH));
    }
  } catch (error) {
    // Reading the file will report it.
    if (!(error instanceof GraphFileError)) throw error;
    return undefined;
  }
  return table.layout?.size?.nodes === undefined ? table.layout : undefined;
}

/**
 * Whether the stretches of one file were read as they would have been in one go. They were not if
 * one of them showed what the later ones needed to know, such as the decimal mark.
 */
export function canJoin(parts: readonly Part[]): boolean {
  return !parts.slice(0, -1).some(({ drifted }) => drifted);
}
