import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Problem } from '../work/problem.js';
import type { Job } from '../work/use-job.js';
import { JobControls } from './job-view.js';
import { Problems } from './messages.js';
import { places } from './places.js';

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
  const dock = useRef<HTMLElement>(null);
  useEffect(() => {
    // An error makes the dock higher, and it must not then hide what is being typed.
    const observer = new ResizeObserver(() => {
      for (const place of places.values()) place.uncover();
    });
    observer.observe(dock.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  return (
    <section ref={dock} class="dock" aria-label="Controls and errors">
      <Problems problems={problems} />
      <div class="dock-bar">
        <JobControls job={job} outcome={outcome} />
        {children}
      </div>
    </section>
  );
}
