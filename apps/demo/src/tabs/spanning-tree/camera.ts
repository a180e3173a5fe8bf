import { select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Point } from '../../ui/paths.js';

/** The size of the map, in pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Pixels kept free around the nodes, for their names. */
const MARGIN = 32;

/** The transform that centres some points on the map, as large as they fit. */
function fit(points: readonly Point[], { width, height }: Size): ZoomTransform {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
  const shrink = Math.max(
    (right - left) / (width - 2 * MARGIN),
    (bottom - top) / (height - 2 * MARGIN),
  );
  return zoomIdentity
    .translate(width / 2, height / 2)
    .scale(shrink > 0 ? 1 / shrink : 1)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
}

/** The points without those that lie far from the middle half, and would squeeze the rest. */
function bulk(points: readonly Point[]): readonly Point[] {
  let near = points;
  for (const axis of ['x', 'y'] as const) {
    const sorted = points.map((point) => point[axis]).sort((a, b) => a - b);
    const [first, third] = [0.25, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]);
    near = near.filter(
      (point) => Math.max(first - point[axis], point[axis] - third) <= 1.25 * (third - first),
    );
  }
  return near;
}

/** A point, moved and scaled. */
export function through<P extends Point>(transform: ZoomTransform, point: P): P {
  return { ...point, x: transform.applyX(point.x), y: transform.applyY(point.y) };
}

/** The wheel alone, and one finger, are left to scroll the page. */
function isGesture(event: MouseEvent & Partial<TouchEvent>): boolean {
  if (event.type === 'wheel') return event.ctrlKey || event.metaKey;
  return event.touches ? event.touches.length > 1 : event.button === 0;
}

/** What the user sees of a map. */
export interface Camera<P> {
  readonly size: Size;
  /** The points in pixels, when all are in sight. */
  readonly points: readonly P[];
  /** How the user has moved them from there. */
  readonly view: ZoomTransform;
  readonly zoomBy: (factor: number) => void;
  readonly reset: () => void;
}

/** Fits points, whose y runs upwards, into an element in which they can be dragged and zoomed. */
export function useCamera<P extends Point>(
  host: RefObject<Element | null>,
  given: readonly P[],
): Camera<P> {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const [view, setView] = useState(zoomIdentity);
  const [gestures] = useState(() =>
    zoom()
      .scaleExtent([0.25, 10_000])
      .filter(isGesture)
      .wheelDelta(({ deltaY }: WheelEvent) => -0.5 * Math.tanh(deltaY / 30))
      .on('zoom', ({ transform }) => setView(transform)),
  );
  const element = () => select(host.current as Element);
  useLayoutEffect(() => {
    element().call(gestures);
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    observer.observe(host.current as Element);
    return () => observer.disconnect();
  }, []);

  const points = useMemo(() => {
    const upright = size.width > 0 ? given.map((point) => ({ ...point, y: -point.y })) : [];
    const whole = fit(upright, size);
    return upright.map((point) => through(whole, point));
  }, [given, size]);
  // Only a new graph moves the camera, and not a caption that takes another line from the map.
  useLayoutEffect(() => {
    const near = points.length < 100 ? zoomIdentity : fit(bulk(points), size);
    element().call(gestures.transform, near.k > 1.5 ? near : zoomIdentity);
  }, [given, size.width]);

  return {
    size,
    points,
    view,
    zoomBy: (factor) => element().call(gestures.scaleBy, factor),
    reset: () => element().call(gestures.transform, zoomIdentity),
  };
}
