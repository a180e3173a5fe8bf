import { typedText } from '../attributes.js';
import type { Collector } from '../collector.js';
import { counted, quote, remedy } from '../error.js';
import type { Points } from '../graph.js';
import type { Cells } from '../lines/cells.js';
import { isMarked, type Line, type LineReader } from '../lines/line.js';
import { RowSplitter, WHITE_SPACE } from '../lines/row-splitter.js';
import { unescapeFormula } from '../names.js';
import { isNumeric, type Mark, type NumberReader, numbersFor } from '../numbers.js';
import { PointList } from './point-list.js';

interface Named {
  readonly index: number;
  readonly label: string;
}

/** How to read a table with a point in each row. */
export interface PointLayout {
  readonly kind: 'points';
  readonly form: Omit<Points, 'coordinates'>;
  readonly delimiter: string;
  readonly firstLine: number;
  readonly header: readonly string[] | undefined;
  /** The most cells that a row may have. */
  readonly width: number;
  readonly axes: readonly Named[];
  readonly id: Named | undefined;
  /** The columns that become attributes: all but the id. */
  readonly others: readonly (Named & { readonly numeric: boolean })[];
  readonly mark: Mark | undefined;
  readonly notes: readonly string[];
}

/** Reads the rows of a table of points. */
export class PointRows implements LineReader {
  readonly #layout: PointLayout;
  readonly #comments: boolean | undefined;
  readonly #splitter: RowSplitter;
  readonly #numbers: NumberReader;
  readonly #list: PointList;
  /** The columns whose values are wanted. */
  readonly #kept: PointLayout['others'];

  constructor(layout: PointLayout, out: Collector) {
    const { delimiter, others } = layout;
    this.#layout = layout;
    this.#comments = out.options.comments;
    this.#splitter = new RowSplitter(delimiter, out.options.quotes);
    this.#numbers = numbersFor(delimiter, layout.mark);
    this.#list = new PointList(out, layout.form);
    const wantsAll = out.detail === 'attributes' || out.detail === 'rows';
    this.#kept = others.filter(({ label }) => wantsAll || /^(label|name)$/.test(label));
    out.format = delimiter === WHITE_SPACE ? 'edgelist' : delimiter === '\t' ? 'tsv' : 'csv';
  }

  line(line: Line): void {
    if (line.number < this.#layout.firstLine) return;
    const splitter = this.#splitter;
    if (!splitter.isOpen && (line.firstCode() < 0 || this.#isComment(line))) return;
    if (splitter.push(line)) this.#row(splitter.cells);
  }

  end(): void {
    this.#splitter.end();
    this.#list.end(this.#layout.id?.label);
  }

  /** Under a header, `#1 Main St,3,4` is a point. */
  #isComment(line: Line): boolean {
    if (!isMarked(line)) return false;
    const { header, delimiter, width } = this.#layout;
    const text = line.toString().trim();
    return (
      this.#comments ??
      !(header && /^[#%][^\s#%]/.test(text) && text.split(delimiter).length >= width)
    );
  }

  #row(cells: Cells): void {
    const { axes, id, width, header } = this.#layout;
    if (cells.count > width && cells.filled().length > width) {
      const reason = `the row has ${counted(cells.filled().length, 'cell')}, not ${width}`;
      this.#list.reject(reason, () => cells.place(width));
      return;
    }
    const point = axes.map(({ index }) =>
      cells.isEmpty(index)
        ? undefined
        : this.#numbers.read(cells.text, cells.starts[index], cells.ends[index]),
    );
    const bad = point.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) {
      const values = this.#kept.length > 0 ? this.#valuesOf(cells, point) : undefined;
      this.#list.add(point as number[], id ? unescapeFormula(cells.at(id.index)) : '', values, () =>
        cells.place(axes[0].index),
      );
    } else if (cells.filled().length > 0 && cells.filled().join() !== header?.join()) {
      const text = cells.at(axes[bad].index);
      const marks =
        isNumeric(text) && Number.isNaN(point[bad])
          ? (['.', ','] as const).filter((mark) => mark !== this.#numbers.mark)
          : [];
      this.#list.reject(
        point[bad] === undefined
          ? `the point has no ${quote(axes[bad].label)}`
          : `the coordinate ${quote(text)} is not ${marks.length > 0 ? 'clear' : 'a finite number'}`,
        () => cells.place(axes[bad].index),
        ...marks.map((decimal) => remedy({ decimal }, `1${decimal}5 is one and a half`)),
      );
    }
  }

  #valuesOf(cells: Cells, point: readonly unknown[]): [string, unknown][] {
    return this.#kept
      .filter(({ index }) => !cells.isEmpty(index))
      .map(({ index, label, numeric }) => {
        const text = cells.at(index);
        const coordinate = point[this.#layout.axes.findIndex((axis) => axis.index === index)];
        return [label, coordinate ?? (numeric ? typedText(text) : unescapeFormula(text))];
      });
  }
}
