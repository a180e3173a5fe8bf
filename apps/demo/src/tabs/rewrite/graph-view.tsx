import type { JSX } from 'preact';
import type { ClassDrawing } from '../../ui/class-drawing.js';
import { Scroll } from '../../ui/controls.js';
import { Diagram } from '../../ui/diagram.js';
import { counted } from '../../ui/text.js';
import type { ShownClass } from './history.js';
import type { Frame } from './jobs.js';

/** Room for the numbers, which stand above the boxes. */
const HEADROOM = 12;

function Boxes({ classes, drawing }: Frame & { drawing: ClassDrawing }): JSX.Element {
  return (
    <Diagram
      title="The classes of the e-graph"
      width={drawing.width}
      height={drawing.height + HEADROOM}
    >
      <g transform={`translate(0 ${HEADROOM})`}>
        {drawing.arrows.map(({ path }, index) => (
          <path key={index} class="edge" d={path} marker-end="url(#arrow)" />
        ))}
        {drawing.boxes.map(({ x, y, width, height, terms }, i) => (
          <g key={classes[i].number} class="eclass" data-root={classes[i].root}>
            <rect x={x} y={y} width={width} height={height} rx={8} />
            <text class="eclass-number" x={x + 2} y={y - 8}>
              #{classes[i].number}
            </text>
            {terms.map((term, row) => {
              const { fresh, best } = classes[i].nodes[row];
              return (
                <g key={row} class="enode" data-fresh={fresh} data-best={best}>
                  <rect x={x + 5} y={term.y - 10} width={width - 10} height={20} rx={5} />
                  <text x={term.x} y={term.y}>
                    {term.text}
                  </text>
                </g>
              );
            })}
          </g>
        ))}
      </g>
    </Diagram>
  );
}

function Row({ number, root, nodes, size }: ShownClass): JSX.Element {
  return (
    <li data-root={root}>
      <b>#{number}</b>
      {nodes.map(({ text, fresh, best }, index) => (
        <code key={index} class="enode" data-fresh={fresh} data-best={best}>
          {text}
        </code>
      ))}
      {size > nodes.length && <span class="hint">and {size - nodes.length} more</span>}
    </li>
  );
}

/** The e-graph as boxes and arrows, or as a list of its classes once it is too large for that. */
export function GraphView({ frame }: { frame: Frame }): JSX.Element {
  const { classes, drawing, classCount } = frame;
  const rest = classCount - classes.length;
  return (
    <>
      {drawing ? (
        <Boxes {...frame} drawing={drawing} />
      ) : (
        <Scroll label="Classes" class="eclass-list">
          <ul>
            {classes.map((each) => (
              <Row key={each.number} {...each} />
            ))}
          </ul>
          {rest > 0 && <p class="hint">And {counted(rest, 'more class', 'more classes')}.</p>}
        </Scroll>
      )}
      <p class="panel-note">
        {drawing ? 'A box' : 'It is too large to draw. A row'} is a class of equal terms, and #2
        stands for any term of class 2. The outlined class holds your term. Nodes are{' '}
        <code class="enode" data-fresh="true">
          new
        </code>{' '}
        in this step, or in the{' '}
        <code class="enode" data-best="true">
          best
        </code>{' '}
        term.
      </p>
    </>
  );
}
