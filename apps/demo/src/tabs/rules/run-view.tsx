import type { JSX } from 'preact';
import { Button, Scroll } from '../../ui/controls.js';
import { Bindings, Verdict } from '../../ui/messages.js';
import { counted, formatNumber } from '../../ui/text.js';
import type { Job } from '../../work/use-job.js';
import type { Run, TraceLine } from './jobs.js';

function firstOf(shown: number, all: number): string {
  return shown < all ? `, the first ${formatNumber(shown)} shown` : '';
}

/** How the query ended, in a few words, if it has. */
export function endingOf({ ending }: Run, skipped: number): string | undefined {
  if (ending === 'solved') return skipped > 0 ? `Answer ${skipped + 1}` : 'The query succeeds';
  if (ending === 'failed') return skipped > 0 ? 'No more answers' : 'The query fails';
  return ending && 'The query ends in an error';
}

function Status({ job, run, skipped }: Pick<AnswerProps, 'job' | 'run' | 'skipped'>): JSX.Element {
  // What is on screen while a slow query starts is the answer to an earlier one.
  if (job.slow || (job.state === 'running' && !run.ending))
    return <p class="verdict">The query is running…</p>;
  if (job.state === 'stopped') return <p class="verdict">The query was stopped before it ended</p>;
  if (!run.ending) return <p class="hint">Type a query to run it.</p>;
  return <Verdict yes={run.ending === 'solved'}>{endingOf(run, skipped)}</Verdict>;
}

interface AnswerProps {
  readonly job: Job<Run>;
  readonly run: Run;
  readonly skipped: number;
  readonly onSkip: (skipped: number) => void;
  readonly unlimited: boolean;
  readonly onUnlimited: (unlimited: boolean) => void;
}

/** Whether the query succeeded, with its bindings, its output and the store. */
export function AnswerView({
  job,
  run,
  skipped,
  onSkip,
  unlimited,
  onUnlimited,
}: AnswerProps): JSX.Element {
  const solved = run.ending === 'solved';
  return (
    <Scroll label="Answer and store" class="answer">
      <div class="panel-body">
        <div class="answer-bar">
          <Status job={job} run={run} skipped={skipped} />
          {skipped > 0 && (
            <Button
              look="icon"
              icon="back"
              label="Previous answer"
              onClick={() => onSkip(skipped - 1)}
            />
          )}
          {(unlimited || run.ending === 'limit') && (
            <Button
              label={unlimited ? 'Run with limits' : 'Run without limits'}
              onClick={() => onUnlimited(!unlimited)}
            />
          )}
          {run.ending && run.ending !== 'limit' && (
            <Button label="Next answer" disabled={!solved} onClick={() => onSkip(skipped + 1)} />
          )}
        </div>
        {(unlimited || run.ending === 'limit') && (
          <p class="hint">
            {unlimited && <strong>Limits are off for this input. </strong>}Without limits, a query
            can crash this page. Your text stays saved.
          </p>
        )}
        {run.bindings.length > 0 && <Bindings pairs={run.bindings} />}
      </div>
      {run.output && (
        <div class="panel-body">
          <h3>Output</h3>
          <pre>{run.output}</pre>
        </div>
      )}
      {solved && (
        <div class="panel-body">
          <h3>
            Store: {counted(run.storeSize, 'constraint')}
            {firstOf(run.store.length, run.storeSize)}
          </h3>
          <ul class="tags">
            {run.store.map((constraint, index) => (
              <li key={index}>
                <code>{constraint}</code>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Scroll>
  );
}

interface TraceProps {
  readonly run: Run;
  readonly selected: number | undefined;
  readonly onSelect: (index: number) => void;
}

function Heads({ line: { kept, removed } }: { line: TraceLine }): JSX.Element {
  return (
    <span>
      {kept && <span class="hint">keeps </span>}
      <code>{kept}</code>
      {removed && <span class="hint">{kept && ' '}removes </span>}
      <code>{removed}</code>
    </span>
  );
}

/** The firings in order. The arrow keys move through them. */
export function TraceView({ run, selected, onSelect }: TraceProps): JSX.Element {
  return (
    <div class="panel-body trace">
      <h3>
        Trace: {counted(run.firings, 'firing')}
        {run.untraced
          ? ', after which it ends, as the terms are large'
          : firstOf(run.trace.length, run.firings)}
      </h3>
      <div class="scroll" role="radiogroup" aria-label="Firings">
        {run.trace.map((line, index) => (
          <label key={index}>
            <input
              type="radio"
              name="firing"
              checked={index === selected}
              onChange={() => onSelect(index)}
            />
            <span class="hint">{index + 1}</span>
            <code class="tok-labelName">{line.rule}</code>
            <Heads line={line} />
          </label>
        ))}
      </div>
    </div>
  );
}
