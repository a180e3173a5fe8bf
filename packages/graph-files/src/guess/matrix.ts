import { counted, GraphFileError, refusal, remedy } from '../error.js';
import { isMarked, type Line } from '../lines/line.js';
import { labelKey } from '../matrix/labels.js';
import type { Shape } from '../matrix/shape.js';
import { isNumeric } from '../numbers.js';
import type { ReadOptions } from '../options.js';
import { MATRIX_READINGS } from '../remedies.js';
import { namedEnds } from './end-names.js';
import { geometries } from './geometries.js';
import type { Sample } from './sample.js';
import { attempt, diagonalOf, pairsOf, type Trial, valueAt } from './trial.js';

/** How many lines of text may stand above a matrix. */
const MAX_TITLES = 4;

/**
 * Tells whether some lines start a matrix, by trying every geometry on them. An edge list fits one
 * only by chance, so without the option `format` the labels or the values must bear it out too.
 */
export function guessMatrix({ lines: sample, isWhole, options }: Sample): Shape | undefined {
  const { format, source, target } = options;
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
      const shape = shapeOf(trial, lines[at], options);
      const notes = at > top ? [`ignored ${counted(at - top, 'line')} above the matrix`] : [];
      return { ...shape, notes: [...notes, ...shape.notes] };
    };
    if (!told && at >= top && namesEnds(lines[at])) break;
    // A line with a number in it may be an edge, so only labels can show a matrix below it.
    const underTitles = !lines
      .slice(top, at)
      .some((line) => /(^|[\s,;|])-?(?!(19|20)\d\d\b)[\d.]+([\s,;|]|$)/.test(`${line}`));
    let damaged: Trial | undefined;
    for (const geometry of geometries(lines.slice(at, at + 4), options)) {
      const isRectangle = geometry.form === 'rectangle';
      if (isRectangle && !told) continue;
      const trial = attempt(geometry, sample, isWhole);
      const marked = !isRectangle && isMarkedAsMatrix(trial, lines[at]);
      if (trial.fits && (marked || (underTitles && !isRectangle && looksLikeMatrix(trial))))
        return accept(trial);
      if (marked && trial.rows > (damaged?.rows ?? 0)) damaged = trial;
      if (at > top) continue;
      if (trial.fits && hasLabelsIfAny(trial) && merit(trial) > (fallback ? merit(fallback) : -1))
        fallback = trial;
      if (trial.rows > (furthest?.rows ?? -1)) furthest = trial;
    }
    // Reading it will point at the fault.
    if (damaged && !(told && fallback && damaged.rows === damaged.geometry.size))
      return accept(damaged);
    if (at >= top && /^[\s\d.,;-]+$/.test(`${lines[at]}`)) break;
  }
  if (!told) return undefined;
  const trial = fallback ?? furthest;
  if (!trial) throw new GraphFileError('the file has no rows of a matrix');
  return shapeOf(trial, lines[0], options);
}

/** Of the geometries that fit, a square is likelier than a rectangle, and numbers head a rectangle only after a blank corner. */
function merit({ geometry: { form, names, labels }, labels: rows }: Trial): number {
  if (form !== 'rectangle')
    return names?.some(isNumeric) && new Set(names).size < names.length ? 0 : 3;
  if (labels === 'none' && !names) return 1;
  return rows.some((label) => !isNumeric(label)) || (names && new Set(names).size === names.length)
    ? 2
    : 0;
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
    const symmetric = isSymmetric(trial);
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

function shapeOf(trial: Trial, top: Line, options: ReadOptions): Shape {
  const { geometry } = trial;
  const pairs = pairsOf(trial);
  const [upper, lower] = [0, 1].map((side) =>
    pairs.map((pair) => pair[side]).filter((value) => !Number.isNaN(value)),
  );
  const matching = matchingOf(trial, top, options);
  const isSquare = geometry.form === 'square' && matching !== 'none';
  const pads = (zeros: number[], others: number[]): boolean =>
    isSquare &&
    zeros.length >= 3 &&
    zeros.every((value) => value === 0) &&
    others.some((value) => value !== 0);
  const padding = pads(upper, lower) ? 'upper' : pads(lower, upper) ? 'lower' : 'nowhere';
  const blank = options.format === 'adjacency' ? 'everywhere' : padding;
  const used = blank === 'upper' ? lower : blank === 'lower' ? upper : [...upper, ...lower];
  if (
    options.format !== 'adjacency' &&
    options.format !== 'matrix' &&
    isAdjacency(trial, used, blank)
  ) {
    throw refusal(
      'the file holds a matrix whose zeros may be distances or missing edges',
      top.place(),
      ...MATRIX_READINGS,
    );
  }
  const inOrder = trial.labels.every(
    (label, i) => matching !== 'label' || labelKey(label) === labelKey(geometry.names?.[i] ?? ''),
  );
  const directed = isSquare && padding === 'nowhere' && inOrder && !isSymmetric(trial);
  const diagonal = diagonalOf(trial) ?? 0;
  const areSimilarities =
    diagonal > 0 &&
    diagonal <= 100 &&
    used.every((value) => value <= diagonal) &&
    blank !== 'everywhere';
  const notes = [
    (blank === 'upper' || blank === 'lower') &&
      `the ${blank} triangle holds only zeros, so they were read as blanks`,
    directed && 'the matrix is not symmetric, so each cell is an edge from its row to its column',
    areSimilarities &&
      options.weight !== null &&
      `the diagonal is ${diagonal}, so the values may be similarities, which call for the maximum tree`,
  ];
  const values = trial.corner.flatMap((row) => row ?? []).filter((cell) => cell !== undefined);
  return {
    ...geometry,
    kind: 'matrix',
    matching,
    blank,
    directed,
    values,
    notes: notes.filter((note) => note !== false),
  };
}

function isSymmetric(trial: Trial): boolean {
  return pairsOf(trial).every(([upper, lower]) => upper === lower || Number.isNaN(upper + lower));
}

/** Rows go with columns by position only if the values bear that out, since they may be different things. */
function matchingOf(trial: Trial, top: Line, { bipartite }: ReadOptions): Shape['matching'] {
  const {
    geometry: { names, form },
    labels,
  } = trial;
  if (bipartite) return 'none';
  if (!names || labels.length === 0) return form === 'rectangle' ? 'none' : 'position';
  const keys = names.map(labelKey);
  const columns = labels.map((label) => keys.indexOf(labelKey(label)));
  const shared = columns.filter((column) => column >= 0).length;
  const isMoved = columns.some((column, row) => column >= 0 && column !== row);
  const refuse = (same: string): never => {
    throw refusal(
      'the rows of this matrix have other labels than its columns, so it may be a two-mode one',
      top.place(),
      remedy({ bipartite: true }, 'rows and columns are different things'),
      remedy({ bipartite: false }, same),
    );
  };
  if (form === 'rectangle') {
    if (shared > 0 && bipartite === undefined && labels.every(isNumeric))
      refuse('a label is the same node in either place');
    return shared > 0 ? 'label' : 'none';
  }
  if (isMoved || shared === labels.length) return 'label';
  const hasZeros = pairsOf(trial).some(([upper, lower]) => upper === 0 || lower === 0);
  const isBorneOut =
    form !== 'square' ||
    (isHollow(trial) && (!hasZeros || (isSymmetric(trial) && diagonalOf(trial) !== 1)));
  return isBorneOut || bipartite === false
    ? 'position'
    : shared > 0
      ? 'label'
      : refuse('each row is the column at its position');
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
