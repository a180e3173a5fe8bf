/** A place in a drawing. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The width of text in a drawing, whose font is monospaced. */
export function textWidth(text: string): number {
  return [...text].length * 7.8;
}

/** An SVG path from the first point to the last, which bends at the others. */
export function curveThrough(points: readonly Point[]): string {
  const bends = points.slice(1, -1).map((point, index, inner) => {
    const next = inner[index + 1];
    const end = next
      ? { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 }
      : points[points.length - 1];
    return `Q${point.x} ${point.y} ${end.x} ${end.y}`;
  });
  return `M${points[0].x} ${points[0].y}${bends.join('')}`;
}

/**
 * An SVG path that leaves `start` and reaches `end` heading in a direction. In between it follows
 * the points that dagre gave the edge, if the edge has nodes to get past.
 */
export function route(start: Point, points: readonly Point[], end: Point, heading: Point): string {
  const ahead = ({ x, y }: Point, distance: number): Point => ({
    x: x + heading.x * distance,
    y: y + heading.y * distance,
  });
  const detour = points.length > 3 ? points.slice(1, -1) : [];
  return curveThrough([start, ahead(start, 14), ...detour, ahead(end, -20), end]);
}
