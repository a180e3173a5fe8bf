import 'uplot/dist/uPlot.min.css';
import type { JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { Panel, Scroll } from '../../ui/controls.js';
import { JobControls } from '../../ui/job-view.js';
import { Problems } from '../../ui/messages.js';
import { formatNumber } from '../../ui/text.js';
import { ThemeContext, themeColor } from '../../ui/theme.js';
import type { Job } from '../../work/use-job.js';
import type { Lap } from './race.js';

const SERIES = [
  { label: 'By hand', color: 'muted', dash: [2, 4] },
  { label: 'Optimal rules', color: 'group-1', dash: [9, 5] },
  { label: 'UnionFind', color: 'group-0', dash: [] },
];
const HEIGHT = 260;

function Plot({ laps }: { laps: readonly Lap[] }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const theme = useContext(ThemeContext);
  useEffect(() => {
    const element = host.current as HTMLElement;
    const sizes = laps.map(({ size }) => size);
    const axis = {
      stroke: themeColor('muted'),
      font: '12px Inter',
      labelFont: '12px Inter',
      grid: { stroke: themeColor('line'), width: 1 },
      ticks: { show: false },
    };
    const plot = new uPlot(
      {
        width: element.clientWidth,
        height: HEIGHT,
        legend: { show: false },
        cursor: { show: false },
        padding: [10, 24, 0, 0],
        scales: {
          x: { time: false, distr: 3, range: [1e4, 1e6] },
          y: { range: (_, __, most) => [0, most * 1.15] },
        },
        axes: [
          {
            ...axis,
            label: 'elements',
            size: 30,
            splits: sizes,
            filter: (_, all) => all,
            values: sizes.map((size) => size.toLocaleString('en', { notation: 'compact' })),
          },
          { ...axis, label: 'ns per operation', size: 36 },
        ],
        series: [
          {},
          ...SERIES.map(({ color, dash }) => ({
            stroke: themeColor(color),
            width: 2,
            dash: dash.map((length) => length * devicePixelRatio),
            points: { show: true, size: 6, fill: themeColor(color) },
          })),
        ],
      },
      [sizes, ...SERIES.map((_, index) => laps.map(({ times }) => times[index]))],
      element,
    );
    const observer = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [laps, theme]);
  return (
    <div
      ref={host}
      class="race-plot"
      style={{ height: `${HEIGHT}px` }}
      role="img"
      aria-label="A plot of the table of times"
    />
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
                  <path
                    d="M0 3h30"
                    stroke={`var(--${color})`}
                    stroke-width="2"
                    stroke-dasharray={dash.join(' ')}
                  />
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
