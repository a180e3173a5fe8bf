import './style.css';
import type { JSX } from 'preact';
import type { Tab, ViewProps } from '../../tab.js';
import { Code } from '../../ui/code.js';
import { Choice, Panel } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { prolog } from '../../ui/languages.js';
import { Stepper } from '../../ui/stepper.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { ALGORITHMS, type Algorithm, algorithmName, rulesOf } from './algorithms.js';
import { examples, type Fields } from './examples.js';
import { ForestView } from './forest-view.js';
import type * as jobs from './jobs.js';
import { RaceView } from './race-view.js';
import { snippet } from './snippet.js';
import type { Step } from './trace.js';

const useJob = jobsOf<typeof jobs>('union-find');

function Rules({ algorithm, fired }: { algorithm: Algorithm; fired?: string }): JSX.Element {
  return (
    <>
      <ol class="rule-list">
        {rulesOf(algorithm).map(({ name, text }) => (
          <li key={name} aria-current={name === fired ? 'step' : undefined}>
            <code class="tok-labelName">{name} </code>
            <Code text={`@ ${text}`} language={prolog} />
          </li>
        ))}
      </ol>
      <p class="panel-note">
        {algorithm.legend} A rule removes its heads, except those before a backslash.
      </p>
    </>
  );
}

function Caption({ step }: { step: Step | undefined }): JSX.Element {
  if (!step) return <>Every element is a set of its own.</>;
  return (
    <>
      <code>
        <b>
          {step.operation.text}
          {step.found !== undefined && ` = ${step.found}`}
        </b>
      </code>{' '}
      <span>
        <code>{step.rule}</code> fired on <Code text={step.heads} language={prolog} />
      </span>
    </>
  );
}

function View({ input, edit, choose }: ViewProps<Fields>): JSX.Element {
  const algorithm = algorithmName(input.algorithm);
  const job = useJob('trace', input);
  const race = useJob('race', {}, { manual: true });
  const trace = job.result;
  const [step, setStep] = useStateOf(trace, trace?.steps.length ?? 0);
  const firing = job.current?.steps[step - 1];

  function append(operation: string): void {
    const { operations } = input;
    edit({ operations: `${operations}${/(^|\n)$/.test(operations) ? '' : '\n'}${operation}` });
  }

  return (
    <>
      <div class="columns union-find">
        <Panel
          title="Rules"
          actions={
            <Choice
              label="Algorithm"
              options={{ naive: 'Naive', optimal: 'Optimal', halving: 'Halving' }}
              value={algorithm}
              onChange={(value) => choose({ algorithm: value })}
            />
          }
        >
          <Rules algorithm={ALGORITHMS[algorithm]} fired={firing?.rule} />
        </Panel>
        <Panel title="Forest" class="tall stage">
          <Result job={job}>
            {trace && (
              <>
                <p class="firing" role="status">
                  <Caption step={trace.steps[step - 1]} />
                </p>
                <ForestView trace={trace} step={step} onOperation={append} />
              </>
            )}
          </Result>
        </Panel>
        <Panel title="Operations">
          <Editor
            label="Unions and finds"
            size="short"
            language={prolog}
            value={input.operations}
            onChange={(operations) => edit({ operations })}
            problems={job.problems}
            marks={firing && [{ kind: 'lines', ...firing.operation.span }]}
          />
        </Panel>
      </div>
      <Dock job={job}>
        <Stepper
          label="Firings"
          step={step}
          last={trace?.steps.length ?? 0}
          onStep={setStep}
          pace={1.6}
        />
      </Dock>
      <RaceView job={race} />
    </>
  );
}

export const tab: Tab<Fields> = {
  examples,
  View,
  snippet,
  open: async (file) => ({ operations: await readText(file) }),
};
