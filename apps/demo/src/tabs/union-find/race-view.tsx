import type { JSX } from 'preact';
import { Panel, Scroll } from '../../ui/controls.js';
import { JobControls } from '../../ui/job-view.js';
import { Problems } from '../../ui/messages.js';
import { formatNumber } from '../../ui/text.js';
import type { Job } from '../../work/use-job.js';
import type { Lap } from './race.js';

/** How each contender is drawn, in the order of a lap's times. */
const SERIES = [
  { label: 'By hand', color: 'muted', dash: '2 4' },
  { label: 'Optimal rules', color: 'group-1', dash: '9 5' },
  { label: 'UnionFind', color: 'group-0', dash: 'none' },
];

function Line({ d, color, dash }: { d: string; color: string; dash?: string }): JSX.Element {
  const stroke = `var(--${color})`;
  return <path d={d} fill="none" stroke={stroke} stroke-width="2" stroke-dasharray={dash} />;
}

/** The time of an operation against the number of elements, which runs from 10^4 to 10^6. */
function Plot({ laps }: { laps: readonly Lap[] }): JSX.Element {
  const most = 4 * Math.ceil(Math.max(...laps.flatMap(({ times }) => times)) / 4);
  const x = (size: number): number => 50 + 170 * (Math.log10(size) - 4);
  const y = (time: number): number => 210 - (200 * time) / most;
  return (
    <svg class="race-plot" viewBox="0 0 420 240" role="img" aria-label="A plot of the times">
      {[0, most / 4, most / 2, 0.75 * most, most].map((time) => (
        <g key={time} transform={`translate(22 ${y(time)})`}>
          <text y="4">{time} ns</text>
          <path d="M28 0h340" stroke="var(--line)" />
        </g>
      ))}
      {laps.map(({ size }) => (
        <text key={size} x={x(size)} y="230">
          {size.toLocaleString('en', { notation: 'compact' })}
        </text>
      ))}
      {SERIES.map((series, index) => {
        const points = laps.map(({ size, times }) => `${x(size)} ${y(times[index])}`);
        return <Line key={index} d={`M${points.join('L')}`} {...series} />;
      })}
    </svg>
  );
}

function Times({ laps }: { laps: readonly Lap[] }): JSX.Element {
  return (
    <Scroll label="Times" class="race-table">
      <table>
        <thead>
          <tr>
            <th>Elements</th>
            {SERIES.map(({ label, color, dash }) => (
              <th key={label}>
                <svg width="30" height="6" aria-hidden="true">
                  <Line d="M0 3h30" color={color} dash={dash} />
                </svg>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {laps.map(({ size, times }) => (
            <tr key={size}>
              <th>{formatNumber(size)}</th>
              {times.map((time, index) => (
                <td key={index}>
                  {time.toFixed(1)} ns {index > 0 && <b>{(time / times[0]).toFixed(2)}×</b>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroll>
  );
}

/** The compiled rules timed against hand-written code. */
export function RaceView({ job }: { job: Job<Lap[]> }): JSX.Element {
  return (
    <Panel title="Speed" actions={<JobControls job={job} run="Time it in this browser" />}>
      <Problems problems={job.problems} />
      <div class="panel-body">
        <p class="hint">
          The optimal rules are compiled on the spot, and timed beside the same algorithm written by
          hand and the library’s UnionFind: N makes, N random unions and N finds. Each figure is the
          median of five interleaved rounds, and all three must find the same sets. Lower is faster.
        </p>
        {job.result && (
          <div class="columns">
            <Plot laps={job.result} />
            <Times laps={job.result} />
          </div>
        )}
      </div>
    </Panel>
  );
}
