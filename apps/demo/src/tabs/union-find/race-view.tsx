import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Panel, Scroll } from '../../ui/controls.js';
import { JobControls } from '../../ui/job-view.js';
import { Problems } from '../../ui/messages.js';
import { formatNumber } from '../../ui/text.js';
import type { Job } from '../../work/use-job.js';
import type { Lap } from './race.js';
import { SERIES } from './race-series.js';

/** Fetches the plotting library only once there are times to plot. The table stands without it. */
function Plot({ laps }: { laps: readonly Lap[] }): JSX.Element {
  const [loaded, setLoaded] = useState<typeof import('./race-plot.js')>();
  useEffect(() => void import('./race-plot.js').then(setLoaded, () => {}), []);
  return loaded ? <loaded.Plot laps={laps} /> : <div />;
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
