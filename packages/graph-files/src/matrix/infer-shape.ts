import type { Collector } from '../collector.js';
import { ambiguity, counted, GraphFileError } from '../error.js';
import type { Line } from '../lines/line.js';
import { isNumeric } from '../numbers.js';
import { namedEnds } from '../table/end-names.js';
import { isMarked } from '../table/sample.js';
import { geometries } from './geometries.js';
import { labelKey } from './labels.js';
import type { Geometry } from './row-cutter.js';
import { attempt, diagonalOf, pairsOf, type Trial, valueAt } from './trial.js';

/** How to read a matrix. */
export interface Shape extends Geometry {
  /** Whether the rows' labels are the header's, so that they may come in another order. */
  readonly labelsAgree: boolean;
  /** Whether the rows start one label before or after the columns, as in a triangle with no diagonal. */
  readonly shifted: boolean;
  /** Where 0 is no edge: nowhere, in the triangle that only pads the other, or everywhere. */
  readonly blank: 'nowhere' | 'upper' | 'lower' | 'everywhere';
  /** Some values, from which the decimal mark may show. */
  readonly values: readonly string[];
}

/** How many lines of text may stand above a matrix. */
const MAX_TITLES = 4;

/**
 * Tells whether some lines start a matrix, by trying every geometry on them. An edge list fits one
 * only by chance, so without the option `format` the labels or the values must bear it out too.
 */
export function inferShape(
  sample: readonly Line[],
  isWhole: boolean,
  out: Collector,
): Shape | undefined {
  const { format, source, target } = out.options;
  const told = format === 'matrix' || format === 'adjacency';
  if (!told && (source ?? target) !== undefined) return undefined;
  const lines = sample.filter(
    (line) => /[^\s,;]/.test(`${line}`) && !/^"?sep=|^```/i.test(`${line}`),
  );
  const top = Math.max(
    0,
    lines.findIndex((line) => !isMarked(line)),
  );
  let fallback: Trial | undefined;
  let furthest: Trial | undefined;
  // A header may be the last comment, or follow some titles.
  for (let at = Math.max(0, top - 1); at <= top + MAX_TITLES && at < lines.length; at++) {
    const accept = (trial: Trial): Shape => {
      if (at > top) out.note(`ignored ${counted(at - top, 'line')} above the matrix`);
      return shapeOf(trial, lines[at], out);
    };
    if (!told && at >= top && namesEnds(lines[at])) break;
    // A line with a number in it may be an edge, so only labels can show a matrix below it.
    const underTitles = !lines
      .slice(top, at)
      .some((line) => /(^|[\s,;|])-?(?!(19|20)\d\d\b)[\d.]+([\s,;|]|$)/.test(`${line}`));
    let damaged: Trial | undefined;
    for (const geometry of geometries(lines.slice(at, at + 4), out.options)) {
      const trial = attempt(geometry, sample, isWhole);
      const marked = isMarkedAsMatrix(trial, lines[at]);
      if (trial.fits && (marked || (underTitles && looksLikeMatrix(trial)))) return accept(trial);
      if (marked && trial.rows > (damaged?.rows ?? 0)) damaged = trial;
      if (at > top) continue;
      if (trial.fits && hasLabelsIfAny(trial)) fallback ??= trial;
      if (trial.rows > (furthest?.rows ?? -1)) furthest = trial;
    }
    // Reading it will point at the fault.
    if (damaged) return accept(damaged);
    if (at >= top && /^[\s\d.,;-]+$/.test(`${lines[at]}`)) break;
  }
  if (!told) return undefined;
  const trial = fallback ?? furthest;
  if (!trial) throw new GraphFileError('the file has no rows of a matrix');
  return shapeOf(trial, lines[0], out);
}

/** Whether a line is the header of an edge list. `From\To` in a matrix's corner is one cell, and so is none. */
function namesEnds(line: Line): boolean {
  const cells = line.toString().split(/[\t,;|]/, 20);
  return namedEnds(cells)?.certain ?? false;
}

function labelsAgree({ geometry: { names }, labels }: Trial): boolean {
  if (!names || labels.length < 2) return false;
  const keys = new Set(names.map(labelKey));
  const strangers = labels.filter((label) => !keys.has(labelKey(label))).length;
  return (
    strangers <= (labels.length > 2 ? Math.max(1, 0.2 * labels.length) : 0) &&
    new Set(labels).size > 0.7 * labels.length
  );
}

/** Whether the labels alone show a matrix: on both axes, or under PHYLIP's count. */
function isMarkedAsMatrix(trial: Trial, top: Line): boolean {
  const { geometry, labels, rows, fits } = trial;
  const worded = labels.some((label) => !label.split(/[\s,;]+/).every(isNumeric));
  if (geometry.names) {
    return rows >= 2 && labelsAgree(trial) && (worded || /^[\t,;"]/.test(`${top}`));
  }
  const counted = geometry.firstLine > top.number;
  return (
    counted &&
    worded &&
    (rows >= 3 || (fits && rows >= 2)) &&
    hasLabelsIfAny(trial) &&
    (geometry.form !== 'square' || isHollow(trial))
  );
}

function isHollow(trial: Trial): boolean {
  const diagonal = diagonalOf(trial);
  return diagonal !== undefined && [0, 1, 100, Number.NaN].includes(diagonal);
}

/** Whether what was taken for labels could be, and is not rather a column of values. */
function hasLabelsIfAny({ labels, geometry: { form, names, wraps } }: Trial): boolean {
  if (!labels.every(isNumeric)) return new Set(labels).size > labels.length / 2;
  const whole =
    labels.every((label) => /^\d+$/.test(label)) && new Set(labels).size === labels.length;
  const counts =
    labels.every((label, i) => Number(label) === Number(labels[0]) + i) &&
    Number(labels[0] ?? 0) <= 2;
  return whole && (form === 'square' || names !== undefined || wraps || counts);
}

/** Whether the values show a matrix: by their symmetry, their diagonal, or the lengths of the rows. */
function looksLikeMatrix(trial: Trial): boolean {
  const { geometry, rows, labels, corner } = trial;
  if (
    rows < 3 ||
    !hasLabelsIfAny(trial) ||
    !corner.some((row) => row?.some((cell) => isNumeric(cell ?? '')))
  )
    return false;
  // Numbers make a header only if the rows repeat them, or if they count the columns.
  const { names = [] } = geometry;
  const counts = names.every((name, i) => Number(name) === Number(names[0]) + i);
  if (names.some(isNumeric) && !labelsAgree(trial) && !(counts && geometry.form === 'square'))
    return false;
  if (geometry.form === 'square') {
    const symmetric = pairsOf(trial).every(
      ([upper, lower]) => upper === lower || Number.isNaN(upper + lower),
    );
    const hollow = diagonalOf(trial) === 0 || Number.isNaN(diagonalOf(trial));
    if (rows === 3) return symmetric && (hollow || (isHollow(trial) && hasFraction(trial)));
    return symmetric || diagonalOf(trial) !== undefined;
  }
  const worded = labels.length > 0 && !labels.every(isNumeric);
  if (geometry.diagonal && !worded && !isHollow(trial) && !(counts && labelsAgree(trial)))
    return false;
  return (
    worded ||
    corner.length > 4 ||
    hasFraction(trial) ||
    geometry.diagonal ||
    names.length > 0 ||
    geometry.wraps
  );
}

function hasFraction({ corner }: Trial): boolean {
  return corner.some((row) => row?.some((cell) => /[.,]\d/.test(cell ?? '')));
}

function shapeOf(trial: Trial, top: Line, out: Collector): Shape {
  const { geometry } = trial;
  const agree = labelsAgree(trial);
  const values = trial.corner.flatMap((row) => row ?? []).filter((cell) => cell !== undefined);
  const [rows, columns] = [trial.labels, geometry.names ?? []].map((names) =>
    names.slice(0, 2).map(labelKey),
  );
  const shifted = rows[0] !== columns[0] && (rows[0] === columns[1] || rows[1] === columns[0]);
  const shape = { ...geometry, labelsAgree: agree, shifted, values };
  const counts = trial.corner[0]?.every((cell, column) => cell === String(column));
  if (counts && !geometry.names && geometry.form === 'square' && trial.rows > 3) {
    out.note(
      'the first row, 0 1 2..., was read as distances; if it is a header, say so with `header`',
    );
  }
  if (out.options.format === 'adjacency') return { ...shape, blank: 'everywhere' };

  const pairs = pairsOf(trial);
  const [upper, lower] = [0, 1].map((side) =>
    pairs.map((pair) => pair[side]).filter((value) => !Number.isNaN(value)),
  );
  const pads = (zeros: number[], others: number[]): boolean =>
    zeros.length >= 3 && zeros.every((value) => value === 0) && others.some((value) => value !== 0);
  const blank = pads(upper, lower) ? 'upper' : pads(lower, upper) ? 'lower' : 'nowhere';
  if (blank !== 'nowhere')
    out.note(`the ${blank} triangle holds only zeros, so they were read as blanks`);

  const used = blank === 'nowhere' ? [...upper, ...lower] : blank === 'upper' ? lower : upper;
  if (isAdjacency(trial, used, blank)) {
    if (out.options.format === 'matrix') {
      out.warn(
        'many cells are 0, and each was read as a distance; if 0 is no edge, use `format: "adjacency"`',
      );
    } else {
      throw ambiguity(
        'the file holds a matrix whose zeros may be distances or missing edges',
        [
          [{ format: 'adjacency' }, '0 is no edge'],
          [{ format: 'matrix' }, '0 is a distance'],
        ],
        top.place(),
      );
    }
  }
  const diagonal = diagonalOf(trial) ?? 0;
  if (
    diagonal > 0 &&
    used.every((value) => value <= diagonal) &&
    diagonal <= 100 &&
    out.options.weight !== null
  ) {
    out.note(
      `the diagonal is ${diagonal}, so the values may be similarities, which call for the maximum tree`,
    );
  }
  return { ...shape, blank };
}

/**
 * Whether zeros seem to mean "no edge". They do if they are many, or the only other value is 1, and
 * things at distance 0 from each other are not equally far from the rest.
 */
function isAdjacency(trial: Trial, used: readonly number[], blank: Shape['blank']): boolean {
  const zeros = used.filter((value) => value === 0).length;
  const binary = used.every((value) => value === 0 || value === 1);
  const many = zeros > used.length / 2 || (trial.corner.length > 5 && zeros > used.length / 4);
  if (zeros === 0 || !(binary || many)) return false;
  const between = (a: number, b: number): number => {
    const cells = [
      valueAt(trial, Math.min(a, b), Math.max(a, b)),
      valueAt(trial, Math.max(a, b), Math.min(a, b)),
    ];
    return blank === 'upper' || Number.isNaN(cells[0]) ? cells[1] : cells[0];
  };
  const nodes = [...trial.corner.keys()];
  const twins = pairsOf(trial).filter(([, , a, b]) => between(a, b) === 0);
  const unlike = twins.filter(([, , a, b]) =>
    nodes.some((c) => c !== a && c !== b && Math.abs(between(a, c) - between(b, c)) > 0),
  );
  // In a large sparse matrix, the corner may hold nothing but zeros.
  return binary || unlike.length > twins.length / 2;
}
