import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../work/problem.js';
import type { Job } from '../work/use-job.js';
import { JobControls } from './job-view.js';
import { Problems } from './messages.js';

interface DockProps {
  readonly job: Job<unknown>;
  /** Default: those of the job. */
  readonly problems?: readonly Problem[];
  /** What to say of a job that is done. */
  readonly outcome?: string | undefined;
  /** A stepper, if the result has steps. */
  readonly children?: ComponentChildren;
}

/** A tab's errors, Run, Stop and Play. It keeps to the bottom of the window, and so is always seen. */
export function Dock({ job, problems = job.problems, outcome, children }: DockProps): JSX.Element {
  return (
    <section class="dock" aria-label="Controls and errors">
      <Problems problems={problems} />
      <div class="dock-bar">
        <JobControls job={job} outcome={outcome} />
        {children}
      </div>
    </section>
  );
}
