import type { ComponentChildren, JSX } from 'preact';
import { Scroll } from './controls.js';

interface DiagramProps {
  /** What the drawing shows, for those who cannot see it. */
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly children: ComponentChildren;
}

/** The head of an arrow, for `marker-end`. */
export function Arrowhead({ id }: { id: string }): JSX.Element {
  return (
    <marker id={id} markerUnits="userSpaceOnUse" refX="7" refY="4" orient="auto" overflow="visible">
      <path d="M0 0.5L8 4L0 7.5z" />
    </marker>
  );
}

/** An SVG drawing that grows or shrinks a little to fit, and then scrolls. `url(#arrow)` is an arrowhead. */
export function Diagram({ title, width, height, children }: DiagramProps): JSX.Element {
  const style = {
    width: '100%',
    maxWidth: `${width * 1.25}px`,
    minWidth: `${width * 0.7}px`,
    minHeight: `${height * 0.7}px`,
  };
  return (
    <Scroll label="Drawing" class="diagram">
      <svg viewBox={`0 0 ${width} ${height}`} style={style} aria-label={title}>
        <Arrowhead id="arrow" />
        {children}
      </svg>
    </Scroll>
  );
}
