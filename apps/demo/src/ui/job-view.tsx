import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Job } from '../work/use-job.js';
import { Button } from './controls.js';

interface ControlsProps {
  readonly job: Job<unknown>;
  /** The label of the button that starts it. */
  readonly run?: string;
  /** What to say once it is done. */
  readonly outcome?: string | undefined;
}

/** A job's state, with Stop while it runs and Run when it does not. */
export function JobControls({ job, run = 'Run', outcome }: ControlsProps): JSX.Element {
  const ended = job.state === 'stopped' ? 'Stopped' : job.state === 'done' && outcome;
  return (
    <div class="job" data-state={job.state}>
      <Button
        icon={job.slow ? 'stop' : 'run'}
        label={job.slow ? 'Stop' : run}
        look={job.slow ? 'primary' : 'plain'}
        onClick={job.slow ? job.stop : job.run}
      />
      <span class="job-status" role="status">
        {job.slow ? 'Running…' : ended}
      </span>
    </div>
  );
}

/** Holds a job's result. One that answers an earlier input is faded and out of reach. */
export function Result({
  job,
  children,
}: {
  job: Job<unknown>;
  children: ComponentChildren;
}): JSX.Element {
  // A quick job leaves the result as it was, faded or not, so that typing does not make it flicker.
  const stale = useRef(false);
  if (job.current) stale.current = false;
  else if (job.slow || job.state !== 'running') stale.current = true;
  const waiting = job.state === 'running' ? 'Running…' : 'No result for this input.';
  return (
    <div class="result" inert={stale.current && job.result !== undefined}>
      {job.result === undefined ? <p class="empty">{waiting}</p> : children}
    </div>
  );
}
