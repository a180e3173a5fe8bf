import { useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type OpenText, OpenTextContext } from '../ui/open-text.js';
import type { Problem } from './problem.js';
import { Runner } from './runner.js';

/** Work in a worker, as a view sees it. */
export interface Job<R> {
  readonly state: 'idle' | 'running' | 'done' | 'failed' | 'stopped';
  /** Whether it has been running long enough to say so. */
  readonly slow: boolean;
  /** The latest result, whole or partial, which may be that of an earlier edit of this text. */
  readonly result: R | undefined;
  /** The result, if it is that of the present request. */
  readonly current: R | undefined;
  /** Why it failed. */
  readonly problems: readonly Problem[];
  readonly run: () => void;
  readonly stop: () => void;
}

type Jobs<J> = Record<keyof J, (request: never, report: never) => unknown>;

/** Runs a job of a tab whenever a field of its request changes, or if `manual` only when asked. */
export type UseJob<J extends Jobs<J>> = <K extends keyof J & string>(
  job: K,
  request: Parameters<J[K]>[0] & object,
  options?: { readonly manual: boolean },
) => Job<Awaited<ReturnType<J[K]>>>;

/** Milliseconds to wait for the next keystroke. */
const PAUSE = 120;
/** Milliseconds after which a job is slow. */
const PATIENCE = 400;

interface Progress<R> {
  readonly request?: object;
  readonly state: Job<R>['state'];
  readonly slow?: boolean;
  readonly problem?: Problem;
  readonly answer?:
    | { readonly request: object; readonly text: OpenText; readonly result: R }
    | undefined;
}

function useJob<R>(tab: string, job: string, fields: object, manual: boolean): Job<R> {
  const request = useMemo(() => fields, Object.values(fields));
  const text = useContext(OpenTextContext);
  const [runner] = useState(() => new Runner<R>());
  const [progress, setProgress] = useState<Progress<R>>({ state: 'idle' });
  const timers = useRef<ReturnType<typeof setTimeout>[]>([]);

  function settle(state: Job<R>['state'], more?: Partial<Progress<R>>): void {
    for (const timer of timers.current.splice(0)) clearTimeout(timer);
    setProgress(({ answer }) => ({ request, state, answer, ...more }));
  }

  function start(delay: number): void {
    runner.stop();
    settle('running');
    const call = (): void =>
      runner.start({ tab, job, request }, (reply) => {
        if (reply.kind === 'failed') return settle('failed', { problem: reply.problem });
        const answer = { request, text, result: reply.result };
        if (reply.kind === 'done') return settle('done', { answer });
        setProgress((old) => ({ ...old, answer }));
      });
    timers.current = [
      setTimeout(call, delay),
      setTimeout(() => setProgress((old) => ({ ...old, slow: true })), delay + PATIENCE),
    ];
  }

  const started = useRef<OpenText>(null);
  useLayoutEffect(() => {
    if (manual) return;
    start(started.current === text ? PAUSE : 0);
    started.current = text;
  }, [request, manual]);

  useEffect(
    () => () => {
      timers.current.forEach(clearTimeout);
      runner.close();
    },
    [runner],
  );

  const { state, slow = false, problem, answer } = progress;
  return {
    state: manual || progress.request === request ? state : 'running',
    slow,
    result: answer?.text === text || answer?.request === request ? answer.result : undefined,
    current: answer?.request === request ? answer.result : undefined,
    problems: problem && progress.request === request ? [problem] : [],
    run: () => start(0),
    stop() {
      runner.stop();
      settle('stopped');
    },
  };
}

/** The hook for the jobs of a tab, typed by its module: `jobsOf<typeof jobs>('rules')`. */
export function jobsOf<J extends Jobs<J>>(tab: string): UseJob<J> {
  return function useTabJob(job, request, options) {
    return useJob(tab, job, request, options?.manual ?? false);
  };
}
