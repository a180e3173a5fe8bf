import './style.css';
import type { JSX } from 'preact';
import type { Tab, ViewProps } from '../../tab.js';
import { Panel, Scroll } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { prolog } from '../../ui/languages.js';
import { Verdict } from '../../ui/messages.js';
import { Stepper } from '../../ui/stepper.js';
import { counted, readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { examples, type Fields } from './examples.js';
import { GraphView } from './graph-view.js';
import type * as jobs from './jobs.js';
import { snippet } from './snippet.js';

const useJob = jobsOf<typeof jobs>('rewrite');

const ENDINGS: Record<jobs.Rewritten['stop'], string> = {
  saturated: 'saturated, so no rule adds more',
  goal: 'the goal is reached',
  iterations: 'stopped at the limit on iterations',
  nodes: 'stopped at the limit on nodes',
  time: 'stopped at the limit on time',
};

function Best({ frame, final }: { frame: jobs.Frame; final: boolean }): JSX.Element {
  const { best, cost, equal, chain } = frame;
  return (
    <Scroll label="The best term, and why" class="panel-body why">
      <p>
        <code class="best-term">{best}</code>{' '}
        <span class="hint">has {counted(cost, 'symbol')}</span>
      </p>
      {equal !== undefined && (
        <Verdict yes={equal}>
          {equal
            ? 'The goal is equal'
            : `The goal is not ${final ? 'equal by these rules' : 'reached yet'}`}
        </Verdict>
      )}
      {!chain && <p class="hint">The steps are too many to show.</p>}
      {chain && chain.steps.length > 0 && (
        <ol>
          <li class="chain-start">
            <code>{chain.start}</code>
          </li>
          {chain.steps.map(({ term, rule, backward }, index) => (
            <li key={index} class="chain-step">
              <code>= {term}</code>{' '}
              <span class="hint">
                by {rule}
                {backward && ', right to left'}
              </span>
            </li>
          ))}
          {chain.omitted > 0 && <li class="hint">And {counted(chain.omitted, 'more step')}.</li>}
        </ol>
      )}
    </Scroll>
  );
}

function View({ input, edit }: ViewProps<Fields>): JSX.Element {
  const job = useJob('rewrite', input);
  const { frames = [], stop } = job.result ?? {};
  const last = Math.max(0, frames.length - 1);
  const [step, setStep] = useStateOf(job.result, last);
  const frame: jobs.Frame | undefined = frames[step];
  const editor = (field: keyof Fields, label: string, size?: 'field'): JSX.Element => (
    <Editor
      label={label}
      size={size}
      language={prolog}
      value={input[field]}
      onChange={(text) => edit({ [field]: text })}
      problems={job.problems.filter((problem) => problem.field === field)}
    />
  );

  return (
    <>
      <div class="columns rewrite">
        <Panel title="Rules">
          {editor('rules', 'Rules text')}
          <div class="fields">
            <h3>Term</h3>
            {editor('term', 'Term text', 'field')}
            <h3>Goal, if any</h3>
            {editor('goal', 'Goal text', 'field')}
          </div>
        </Panel>
        <Panel title="E-graph" class="tall stage">
          <Result job={job}>
            {frame && stop && (
              <>
                <p class="panel-body growth" role="status">
                  {step === 0 ? 'At the start' : `After ${counted(step, 'iteration')}`}:{' '}
                  {counted(frame.nodeCount, 'node')} in{' '}
                  {counted(frame.classCount, 'class', 'classes')}
                  {step === last && `; ${ENDINGS[stop]}`}.
                </p>
                <GraphView frame={frame} />
              </>
            )}
          </Result>
        </Panel>
        <Panel title="Best term, and why">
          <Result job={job}>
            {frame && <Best frame={frame} final={step === last && stop === 'saturated'} />}
          </Result>
        </Panel>
      </div>
      <Dock job={job}>
        <Stepper label="Iterations" step={step} last={last} onStep={setStep} pace={0.7} />
      </Dock>
    </>
  );
}

export const tab: Tab<Fields> = {
  examples,
  View,
  snippet,
  open: async (file, { term }) => ({ rules: await readText(file), term, goal: '' }),
};
