// Places names and weights on the map so that none covers another. What has no room is left out.
import type { Point } from '../../ui/paths.js';
import type { Size } from './camera.js';

/** A rectangle, by its centre. */
type Box = Point & Size;

/** A text in its place. */
export interface Label extends Box {
  readonly text: string;
  readonly kind: 'name' | 'weight';
}

/** A node's name. A `minor` one is shown only where no other is near. */
export interface Name extends Point {
  readonly text: string;
  readonly radius: number;
  readonly minor: boolean;
}

/** The weight of an edge. */
export interface Weight {
  readonly text: string;
  readonly from: Point;
  readonly to: Point;
}

const HEIGHT = 15;
/** Pixels that a minor name keeps from all others. */
const ELBOW_ROOM = 36;
/** The sides of a node to try, as directions, and the parts of the way along an edge. */
const SIDES = [0, 4, 6, 2, 7, 1, 5, 3].map((eighths) => ({
  x: Math.cos((eighths * Math.PI) / 4),
  y: Math.sin((eighths * Math.PI) / 4),
}));
const SHARES = [0.5, 0.4, 0.6, 0.3, 0.7];

let ruler: CanvasRenderingContext2D | null | undefined;

function widthOf(text: string): number {
  if (!ruler) {
    ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
    ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
  }
  return ruler.measureText(text).width + 4;
}

function isClear(box: Box, others: readonly Box[], gap = 0): boolean {
  return others.every(
    ({ x, y, width, height }) =>
      Math.abs(box.x - x) >= (box.width + width) / 2 + gap ||
      Math.abs(box.y - y) >= (box.height + height) / 2 + gap,
  );
}

function around({ text, x, y, radius }: Name): Label[] {
  const size = { width: widthOf(text), height: HEIGHT };
  return SIDES.map((side) => ({
    ...size,
    text,
    kind: 'name',
    x: x + Math.round(side.x) * (size.width / 2 + radius + 1),
    y: y + Math.round(side.y) * (size.height / 2 + radius * Math.abs(side.y) + 1),
  }));
}

function along({ text, from, to }: Weight): Label[] {
  const size = { width: widthOf(text), height: HEIGHT };
  return SHARES.map((share) => ({
    ...size,
    text,
    kind: 'weight',
    x: from.x + share * (to.x - from.x),
    y: from.y + share * (to.y - from.y),
  }));
}

/** Places the names, in order, and then the weights. Names keep off the middles of edges if they can. */
export function placeLabels(
  names: readonly Name[],
  weights: readonly Weight[],
  { width, height }: Size,
): Label[] {
  const labels: Label[] = [];
  const dots = names
    .filter(({ minor }) => !minor)
    .map(({ x, y, radius }) => ({ x, y, width: 2 * radius, height: 2 * radius }));
  const fits = (box: Box, gap: number): boolean =>
    2 * Math.min(box.x, width - box.x) >= box.width &&
    2 * Math.min(box.y, height - box.y) >= box.height &&
    isClear(box, labels, gap);
  const spots = weights.map(along);
  const wanted = [...dots, ...spots.map(([middle]) => middle)];
  for (const name of names) {
    const free = around(name).filter((label) => fits(label, name.minor ? ELBOW_ROOM : 0));
    if (free.length > 0) labels.push(free.find((label) => isClear(label, wanted)) ?? free[0]);
  }
  for (const places of spots) {
    const free = places.find((label) => fits(label, 0) && isClear(label, dots));
    if (free) labels.push(free);
  }
  return labels;
}
