import './style.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Tab, ViewProps } from '../../tab.js';
import { Choice, Panel } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Editor, type Mark } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { prolog } from '../../ui/languages.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { CodeView, placesOfRules } from './code-view.js';
import { ConfluenceView, VERDICTS } from './confluence-view.js';
import { examples, type Fields } from './examples.js';
import type * as jobs from './jobs.js';
import { AnswerView, endingOf, TraceView } from './run-view.js';
import { snippet } from './snippet.js';

const useJob = jobsOf<typeof jobs>('rules');

const VIEWS = { run: 'Answer', code: 'JavaScript', confluence: 'Confluence' };
const BROKEN = <p class="empty">The program does not compile.</p>;

/** Marks the line of a text that has this number, from 1. */
function markLine(text: string, line: number): Mark {
  const start = text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  return { kind: 'lines', start, end: start + 1 };
}

function View({ input, edit }: ViewProps<Fields>): JSX.Element {
  const { program } = input;
  const [shown, setShown] = useState<keyof typeof VIEWS>('run');
  const [skipped, setSkipped] = useStateOf(input, 0);
  const [unlimited, setUnlimited] = useStateOf(input, false);
  const [firing, setFiring] = useStateOf<number | undefined>(input, undefined);
  const [witness, setWitness] = useStateOf(program, 0);
  const [rule, setRule] = useState('');
  // The other views need only the program, so the query does not run behind them.
  const job = useJob('run', {
    program,
    query: shown === 'run' ? input.query : '',
    skipped,
    unlimited,
  });
  const checking = useJob('check', { program }, { manual: shown !== 'confluence' });
  const run = job.result;

  const problems = [...job.problems, ...(job.current?.problems ?? [])];
  const span = firing === undefined ? undefined : job.current?.trace[firing]?.span;
  const marks = {
    run: (): Mark[] => (span ? [{ kind: 'lines', ...span }] : []),
    code: () => placesOfRules(program).get(rule),
    confluence: () =>
      checking.current?.findings[witness]?.rules.map(({ line }) => markLine(program, line)),
  }[shown]();

  return (
    <>
      <div class="columns rules">
        <Panel title="Query and program">
          <div class="fields">
            <h3>Query</h3>
            <Editor
              label="Query text"
              size="field"
              language={prolog}
              value={input.query}
              onChange={(query) => edit({ query })}
              problems={problems.filter(({ field }) => field)}
            />
          </div>
          <Editor
            label="Program text"
            language={prolog}
            value={program}
            onChange={(text) => edit({ program: text })}
            problems={problems.filter(({ field }) => !field)}
            marks={marks}
          />
        </Panel>
        <Panel
          title="Result"
          actions={<Choice label="View" options={VIEWS} value={shown} onChange={setShown} />}
        >
          {shown === 'confluence' ? (
            <Result key="check" job={checking}>
              {checking.result ? (
                <ConfluenceView
                  checked={checking.result}
                  selected={witness}
                  onSelect={setWitness}
                />
              ) : (
                BROKEN
              )}
            </Result>
          ) : (
            <Result key="run" job={job}>
              {run?.code === undefined ? (
                BROKEN
              ) : shown === 'code' ? (
                <CodeView code={run.code} rule={rule} onRule={setRule} />
              ) : (
                <>
                  <AnswerView
                    job={job}
                    run={run}
                    skipped={skipped}
                    onSkip={setSkipped}
                    unlimited={unlimited}
                    onUnlimited={setUnlimited}
                  />
                  <TraceView run={run} selected={firing} onSelect={setFiring} />
                </>
              )}
            </Result>
          )}
        </Panel>
      </div>
      {shown === 'confluence' ? (
        <Dock
          job={checking}
          problems={[...checking.problems, ...problems]}
          outcome={checking.current ? VERDICTS[checking.current.verdict] : undefined}
        />
      ) : (
        <Dock job={job} problems={problems} outcome={run && endingOf(run, skipped)} />
      )}
    </>
  );
}

export const tab: Tab<Fields> = {
  examples,
  View,
  snippet,
  open: async (file) => ({ program: await readText(file), query: '' }),
};
