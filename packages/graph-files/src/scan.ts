import {
  Collector,
  type Detail,
  type DetailedBatch,
  GUESSED_ENCODING,
  type Reader,
} from './collector.js';
import { detectFamily, type Family, HEAD_LENGTH } from './detect-format.js';
import { GraphFileError } from './error.js';
import { GmlReader } from './gml/gml-reader.js';
import type { Input } from './input/bytes.js';
import { plainText } from './input/text.js';
import { jsonReader } from './json/json-reader.js';
import { DimacsReader } from './lines/dimacs.js';
import { byLine } from './lines/line.js';
import { MatrixMarketReader } from './lines/matrix-market.js';
import { PajekReader } from './lines/pajek.js';
import { noteIdleOptions, type ReadOptions } from './options.js';
import type { Part } from './part.js';
import { EdgeRows } from './table/edge-rows.js';
import type { Layout } from './table/layout.js';
import { TableReader } from './table/table-reader.js';
import { XmlReader } from './xml/xml-reader.js';

const READERS: Readonly<Record<Family, (out: Collector) => Reader>> = {
  table: (out) => byLine(new TableReader(out)),
  dimacs: (out) => byLine(new DimacsReader(out)),
  mtx: (out) => byLine(new MatrixMarketReader(out)),
  pajek: (out) => byLine(new PajekReader(out)),
  gml: (out) => new GmlReader(out),
  json: jsonReader,
  xml: (out) => new XmlReader(out),
};

/** Reads a file, or with a `layout` some whole lines from further down a table. */
export async function scan(
  caller: string,
  input: Input,
  onEdges: (batch: DetailedBatch) => void,
  options: ReadOptions,
  detail: Detail,
  layout?: Layout,
): Promise<Part> {
  const out = new Collector(options, onEdges, detail);
  try {
    const reader = layout && byLine(new EdgeRows({ ...layout, firstLine: 0 }, out));
    await readText(plainText(caller, input, out), out, reader);
  } catch (error) {
    if (!(error instanceof GraphFileError && out.encodingIsGuess && error.line)) throw error;
    const { line, column, lineText, span } = error;
    const place = { line, column, lineText, span };
    throw new GraphFileError(`${error.reason} (${GUESSED_ENCODING})`, place, error);
  }
  return out.finish();
}

async function readText(
  pieces: AsyncIterable<string>,
  out: Collector,
  given: Reader | undefined,
): Promise<void> {
  let head = '';
  let reader = given;
  for await (const text of pieces) {
    if (reader) {
      reader.write(text);
    } else {
      head += text;
      if (head.length >= HEAD_LENGTH) reader = startReader(head, out);
    }
  }
  (reader ?? startReader(head, out)).end();
}

function startReader(head: string, out: Collector): Reader {
  const family = detectFamily(head, out);
  if (family !== 'table') noteIdleOptions(out, family === 'json' ? ['source', 'target'] : []);
  const reader = READERS[family](out);
  reader.write(head);
  return reader;
}
