import { NONE } from '@equiv/union-find/kernel';
import { type KdTree, ROOT, squaredGap } from './kd-tree.js';
import type { Links } from './links.js';

/** A node of the tree, or the complement `~point` of a point. */
type Part = number;

/**
 * Adds the shortest link from the points of a node, which are of one component, to any point of
 * another, if it is shorter than `bound`. It compares box with box and splits the larger, so far-off
 * components cost little however many points they have.
 */
export function addBridge(
  tree: KdTree,
  components: Int32Array,
  owners: Int32Array,
  top: number,
  bound: number,
  links: Links,
): void {
  const { lefts, starts, ends } = tree;
  const own = owners[top];
  let shortest = bound;
  let source = NONE;
  let target = NONE;
  // Pairs of a part of ours and one of theirs, each with the gap between them.
  const pending = [top, ROOT];
  const gaps = [0];
  const consider = (part: Part, other: Part, gap: number, foreign: boolean): void => {
    if (gap >= shortest || (foreign && (part < 0 ? components[~part] : owners[part]) === own))
      return;
    if (part < 0 && other < 0) {
      shortest = gap;
      source = ~part;
      target = ~other;
    } else {
      pending.push(foreign ? other : part, foreign ? part : other);
      gaps.push(gap);
    }
  };
  while (gaps.length > 0) {
    const theirs = pending.pop() as Part;
    const ours = pending.pop() as Part;
    if ((gaps.pop() as number) >= shortest) continue;
    const foreign = ours < 0 || (theirs >= 0 && tree.diagonal(theirs) > tree.diagonal(ours));
    const larger = foreign ? theirs : ours;
    const other = foreign ? ours : theirs;
    const left = lefts[larger];
    if (left === 0) {
      for (let point = starts[larger]; point < ends[larger]; point++) {
        consider(~point, other, gapBetween(tree, ~point, other), foreign);
      }
    } else {
      const toLeft = gapBetween(tree, left, other);
      const toRight = gapBetween(tree, left + 1, other);
      // The nearer goes last, to be taken first.
      consider(toLeft < toRight ? left + 1 : left, other, Math.max(toLeft, toRight), foreign);
      consider(toLeft < toRight ? left : left + 1, other, Math.min(toLeft, toRight), foreign);
    }
  }
  if (source === NONE) return;
  links.reserve(1);
  links.add(source, target, shortest);
}

/** The squared distance between two parts. A point is a box whose sides have no length. */
function gapBetween({ coordinates, boxes, dimensions }: KdTree, first: Part, second: Part): number {
  const a = first < 0 ? coordinates : boxes;
  const b = second < 0 ? coordinates : boxes;
  const aSide = first < 0 ? 0 : 1;
  const bSide = second < 0 ? 0 : 1;
  let i = dimensions * (first < 0 ? ~first : 2 * first);
  let j = dimensions * (second < 0 ? ~second : 2 * second);
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++, i += 1 + aSide, j += 1 + bSide) {
    sum += squaredGap(a[i] - b[j + bSide], b[j] - a[i + aSide]);
  }
  return sum;
}
