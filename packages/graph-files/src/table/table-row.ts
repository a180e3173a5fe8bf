import { record, typedText } from '../attributes.js';
import type { EdgeDetails, Values } from '../graph.js';
import { Line } from '../lines/line.js';
import { RowSplitter } from '../lines/row-splitter.js';
import { unescapeFormula } from '../names.js';
import { isMissing, type NumberReader, numbersFor } from '../numbers.js';
import type { Layout } from './layout.js';

interface Context {
  readonly layout: Layout;
  readonly splitter: RowSplitter;
  readonly numbers: NumberReader;
}

/** Makes the details of a table's rows. A row is kept as its text, and split only if it is asked about. */
export function rowMaker(
  layout: Layout,
  quotes: boolean | undefined,
): (text: string) => EdgeDetails {
  const { delimiter, mark } = layout;
  const context = {
    layout,
    splitter: new RowSplitter(delimiter, quotes),
    numbers: numbersFor(delimiter, mark),
  };
  return (text) => new TableRow(text, context);
}

class TableRow implements EdgeDetails {
  readonly #text: string;
  readonly #context: Context;

  constructor(text: string, context: Context) {
    this.#text = text;
    this.#context = context;
  }

  get cells(): string[] {
    const { splitter, layout } = this.#context;
    for (const text of this.#text.split('\n')) splitter.push(new Line(text, 0, text.length, 1));
    return layout.delimiter === ','
      ? splitter.cells.all().map(unescapeFormula)
      : splitter.cells.all();
  }

  get key(): string | undefined {
    const { key } = this.#context.layout;
    return (key >= 0 && this.cells[key]) || undefined;
  }

  get directed(): boolean | undefined {
    const { direction, directed } = this.#context.layout;
    return direction < 0 ? directed : /^directed$/i.test(this.cells[direction]);
  }

  get attributes(): Values {
    const { cells } = this;
    const filled = this.#context.layout.others.filter(({ index }) => cells[index]);
    return record(
      filled.map(({ index, name, numeric }) => [
        name,
        numeric ? this.#number(name, cells[index]) : cells[index],
      ]),
    );
  }

  /** A weight is a number however it is written. Elsewhere, `007` and `1,234` may be meant as they stand. */
  #number(name: string, text: string): unknown {
    const { numbers } = this.#context;
    if (isMissing(text)) return undefined;
    if (name.toLowerCase() !== 'weight' && !(numbers.mark === ',' && text.includes(',')))
      return typedText(text);
    const value = numbers.read(text);
    return Number.isNaN(value) ? text : value;
  }
}
