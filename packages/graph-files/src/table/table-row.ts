import { record, typedText } from '../attributes.js';
import type { EdgeDetails, Values } from '../graph.js';
import { Line } from '../lines/line.js';
import type { Layout } from './layout.js';
import { RowSplitter } from './row-splitter.js';

/** Makes the details of a table's rows. A row is kept as its text, and split only if it is asked about. */
export function rowMaker(layout: Layout): (text: string, quotes: boolean) => EdgeDetails {
  const splitters = [false, true].map((quotes) => new RowSplitter(layout.delimiter, quotes));
  const context = splitters.map((splitter) => ({ layout, splitter }));
  return (text, quotes) => new TableRow(text, context[Number(quotes)]);
}

interface Context {
  readonly layout: Layout;
  readonly splitter: RowSplitter;
}

class TableRow implements EdgeDetails {
  readonly #text: string;
  readonly #context: Context;

  constructor(text: string, context: Context) {
    this.#text = text;
    this.#context = context;
  }

  get cells(): string[] {
    const { splitter } = this.#context;
    for (const text of this.#text.split('\n')) splitter.push(new Line(text, 0, text.length, 1));
    return splitter.cells.all();
  }

  get key(): string | undefined {
    const { key } = this.#context.layout;
    return (key >= 0 && this.cells[key]) || undefined;
  }

  get attributes(): Values {
    const { cells } = this;
    const filled = this.#context.layout.others.filter(({ index }) => cells[index]);
    return record(
      filled.map(({ index, name, numeric }) => [
        name,
        numeric ? typedText(cells[index]) : cells[index],
      ]),
    );
  }
}
