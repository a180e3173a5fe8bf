import './style.css';
import type { JSX } from 'preact';
import type { Tab, ViewProps } from '../../tab.js';
import { Choice, Panel } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Stepper } from '../../ui/stepper.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { examples, type Fields } from './examples.js';
import type * as jobs from './jobs.js';
import { snippet } from './snippet.js';
import { GraphPanel, TermFields, UnifierPanel } from './terms-view.js';
import { ProgramField, TypePanel } from './types-view.js';

const useJob = jobsOf<typeof jobs>('unification');

function View(props: ViewProps<Fields>): JSX.Element {
  const { left, right, trees, program, mode } = props.input;
  const types = mode === 'types';
  const unification = useJob('unifyTerms', { left, right, trees }, { manual: types });
  const inference = useJob('infer', { program }, { manual: !types });
  const job = types ? inference : unification;
  const last = unification.result?.graph ? unification.result.merges.length : 0;
  const [step, setStep] = useStateOf(unification.result, last);
  const typing =
    inference.current?.ok === false ? inference.current.title : 'The program is well typed';
  return (
    <>
      <div class="columns unification" data-mode={mode}>
        <div class="stack">
          <Panel
            title="Input"
            actions={
              <Choice
                label="Mode"
                options={{ terms: 'Two terms', types: 'Type inference' }}
                value={types ? 'types' : 'terms'}
                onChange={(value) => props.choose({ mode: value })}
              />
            }
          >
            {types ? (
              <ProgramField {...props} job={inference} />
            ) : (
              <TermFields {...props} job={unification} />
            )}
          </Panel>
          {!types && <UnifierPanel job={unification} />}
        </div>
        {types ? <TypePanel job={inference} /> : <GraphPanel job={unification} step={step} />}
      </div>
      <Dock job={job} outcome={types ? typing : undefined}>
        {!types && <Stepper label="Merges" step={step} last={last} onStep={setStep} pace={1.4} />}
      </Dock>
    </>
  );
}

/** An `.ml` file is a program. Any other holds two terms, one on each line. */
async function open(file: File): Promise<Partial<Fields>> {
  const text = await readText(file);
  if (/\.ml$/i.test(file.name)) return { mode: 'types', program: text };
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  if (lines.length === 2) return { mode: 'terms', left: lines[0], right: lines[1] };
  throw new TypeError(
    `${file.name} should hold two terms, one on each line, or be a program named *.ml.`,
  );
}

export const tab: Tab<Fields> = { examples, View, snippet, open };
