import type { JSX } from 'preact';
import { Diagram } from '../../ui/diagram.js';
import { counted } from '../../ui/text.js';
import { groupStyle } from '../../ui/theme.js';
import type { Proved } from './prove-goals.js';

/** The classes, as boxes of equal terms. */
export function ClassesView({ proved: { drawing, classCount } }: { proved: Proved }): JSX.Element {
  const classes = counted(classCount, 'class', 'classes');
  if (!drawing) return <p class="empty">{classes}, with too many terms to draw.</p>;
  const merged = drawing.boxes.filter(({ terms }) => terms.length > 1);
  return (
    <>
      <Diagram title="The classes of equal terms" width={drawing.width} height={drawing.height}>
        {drawing.boxes.map((box, index) => (
          <g
            key={index}
            class="box class-box"
            style={merged.includes(box) ? groupStyle(merged.indexOf(box)) : undefined}
          >
            <rect x={box.x} y={box.y} width={box.width} height={box.height} rx={8} />
            {box.terms.map(({ text, x, y }, row) => (
              <text key={row} x={x} y={y}>
                {text}
              </text>
            ))}
          </g>
        ))}
        {drawing.arrows.map(({ path, x, y }, index) => (
          <g key={index}>
            <path class="edge" d={path} marker-end="url(#arrow)" />
            <circle class="port" cx={x} cy={y} r={3} />
          </g>
        ))}
      </Diagram>
      <p class="panel-note">
        {classes}. The terms in a box are equal, and an arrow leads from a term to the class of an
        argument.
      </p>
    </>
  );
}
