import type { JSX } from 'preact';
import { Button, Scroll } from '../../ui/controls.js';
import { Bindings, Verdict } from '../../ui/messages.js';
import { counted, formatNumber } from '../../ui/text.js';
import type { Run, TraceLine } from './jobs.js';

function firstOf(shown: number, all: number): string {
  return shown < all ? `, the first ${formatNumber(shown)} shown` : '';
}

interface AnswerProps {
  readonly run: Run;
  readonly skipped: number;
  readonly onSkip: (skipped: number) => void;
}

/** Whether the query succeeded, with its bindings, its output and the store. */
export function AnswerView({ run, skipped, onSkip }: AnswerProps): JSX.Element {
  const solved = run.ending === 'solved';
  const [yes, no] =
    skipped > 0
      ? [`Answer ${skipped + 1}`, 'No more answers']
      : ['The query succeeds', 'The query fails'];
  return (
    <Scroll label="Answer and store" class="answer">
      <div class="panel-body">
        <div class="answer-bar">
          {run.ending ? (
            <Verdict yes={solved}>{solved ? yes : no}</Verdict>
          ) : (
            <p class="hint">No answer.</p>
          )}
          {skipped > 0 && (
            <Button
              look="icon"
              icon="back"
              label="Previous answer"
              onClick={() => onSkip(skipped - 1)}
            />
          )}
          {run.ending && (
            <Button label="Next answer" disabled={!solved} onClick={() => onSkip(skipped + 1)} />
          )}
        </div>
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
          <ul class="store">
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
        {firstOf(run.trace.length, run.firings)}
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
