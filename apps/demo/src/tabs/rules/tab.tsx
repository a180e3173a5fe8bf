import './style.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Tab, ViewProps } from '../../tab.js';
import { Choice, Panel } from '../../ui/controls.js';
import { Editor } from '../../ui/editor.js';
import { JobControls, Result } from '../../ui/job-view.js';
import { prolog, typescript } from '../../ui/languages.js';
import { Problems } from '../../ui/messages.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { examples, type Fields } from './examples.js';
import type * as jobs from './jobs.js';
import { AnswerView, TraceView } from './run-view.js';
import { snippet } from './snippet.js';

const useJob = jobsOf<typeof jobs>('rules');

function View({ input, edit }: ViewProps<Fields>): JSX.Element {
  const [skipped, setSkipped] = useStateOf(input, 0);
  const [selected, setSelected] = useStateOf<number | undefined>(input, undefined);
  const [shown, setShown] = useState<'run' | 'code'>('run');
  const job = useJob('run', { ...input, skipped });
  const run = job.result;
  const problems = [...job.problems, ...(job.current?.problems ?? [])];
  const inProgram = problems.filter(({ field }) => field !== 'query');
  const inQuery = problems.filter(({ field }) => field === 'query');
  const firing = selected === undefined ? undefined : job.current?.trace[selected];

  return (
    <div class="columns rules">
      <div class="stack">
        <Panel title="Program" class="program">
          <Editor
            label="Program text"
            language={prolog}
            value={input.program}
            onChange={(program) => edit({ program })}
            problems={inProgram}
            marks={firing && [{ kind: 'lines', ...firing.span }]}
          />
          <Problems problems={inProgram} />
        </Panel>
        <Panel title="Query" actions={<JobControls job={job} />}>
          <div class="panel-body">
            <Editor
              label="Query text"
              size="field"
              language={prolog}
              value={input.query}
              onChange={(query) => edit({ query })}
              problems={inQuery}
            />
          </div>
          <Problems problems={inQuery} />
        </Panel>
      </div>
      <Panel
        title="Result"
        actions={
          <Choice
            label="View"
            options={{ run: 'Answer', code: 'Emitted code' }}
            value={shown}
            onChange={setShown}
          />
        }
      >
        <Result job={job}>
          {run && !run.emitted && <p class="empty">The program does not compile.</p>}
          {run?.emitted && shown === 'run' && (
            <>
              <AnswerView run={run} skipped={skipped} onSkip={setSkipped} />
              <TraceView run={run} selected={selected} onSelect={setSelected} />
            </>
          )}
          {run?.emitted && shown === 'code' && (
            <>
              <Editor label="Emitted module" language={typescript} value={run.emitted.code} />
              <p class="panel-note">
                {run.emitted.emitter === 'direct'
                  ? 'From the direct emitter: this module imports nothing. Queries here run on the general one, which can trace.'
                  : 'From the general emitter, which has logical variables and backtracking.'}
              </p>
            </>
          )}
        </Result>
      </Panel>
    </div>
  );
}

export const tab: Tab<Fields> = {
  examples,
  View,
  snippet,
  open: async (file) => ({ program: await readText(file), query: '' }),
};
