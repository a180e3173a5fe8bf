import './style.css';
import type { JSX } from 'preact';
import type { Tab, ViewProps } from '../../tab.js';
import { Choice, Panel } from '../../ui/controls.js';
import { Dock } from '../../ui/dock.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { languageOf, prolog } from '../../ui/languages.js';
import { readText } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import { jobsOf } from '../../work/use-job.js';
import { ClassesView } from './classes-view.js';
import { examples, type Fields } from './examples.js';
import type * as jobs from './jobs.js';
import { type Grounded, ProofView } from './proof-view.js';
import { snippet } from './snippet.js';
import { TranscriptView } from './transcript-view.js';

const useJob = jobsOf<typeof jobs>('congruence');

const smtLib = languageOf({
  start: [
    { regex: /;.*/, token: 'comment' },
    { regex: /"[^"]*"?|\|[^|]*\|?/, token: 'string' },
    {
      regex: /(?:(?:set|get|declare|define|check|reset)-[\w-]+|assert|push|pop|exit)(?=[\s()]|$)/,
      token: 'keyword',
    },
    { regex: /:[\w-]+/, token: 'variableName' },
    { regex: /[^\s();]+/, token: null },
  ],
});

function View({ input, edit, choose }: ViewProps<Fields>): JSX.Element {
  const smt = input.mode === 'smt';
  const proving = useJob('proveGoals', { problem: input.problem }, { manual: smt });
  const solving = useJob('runSmt', { script: input.script }, { manual: !smt });
  const [lit, setLit] = useStateOf<Grounded | undefined>(
    proving.current,
    proving.current?.findings[0],
  );
  const problems = smt
    ? [...solving.problems, ...(solving.current?.problems ?? [])]
    : proving.problems;
  const spans = (smt ? solving.current?.core : lit?.uses) ?? [];
  const first = proving.current?.findings[0];
  const checks = solving.current?.answers.filter(({ command }) => command.includes('check-sat'));
  const outcome = smt ? checks?.at(-1)?.text : first && `${first.claim} ${first.verdict}`;

  return (
    <>
      <div class="columns congruence">
        <Panel
          title="Problem"
          actions={
            <Choice
              label="Mode"
              options={{ equations: 'Equations', smt: 'SMT-LIB' }}
              value={smt ? 'smt' : 'equations'}
              onChange={(mode) => choose({ mode })}
            />
          }
        >
          <Editor
            label={smt ? 'Script text' : 'Facts and goals'}
            language={smt ? smtLib : prolog}
            value={smt ? input.script : input.problem}
            onChange={(text) => edit(smt ? { script: text } : { problem: text })}
            problems={problems}
            marks={spans.map((span) => ({ kind: 'lines', ...span }))}
          />
        </Panel>
        {smt ? (
          <Panel title="Answers">
            <Result job={solving}>
              {solving.result && <TranscriptView transcript={solving.result} />}
            </Result>
          </Panel>
        ) : (
          <Panel title="Proofs">
            <Result job={proving}>
              {proving.result && <ProofView proved={proving.result} lit={lit} onLight={setLit} />}
            </Result>
          </Panel>
        )}
      </div>
      <Dock job={smt ? solving : proving} problems={problems} outcome={outcome} />
      {!smt && (
        <Panel title="Classes">
          <Result job={proving}>{proving.result && <ClassesView proved={proving.result} />}</Result>
        </Panel>
      )}
    </>
  );
}

async function open(file: File): Promise<Partial<Fields>> {
  const text = await readText(file);
  const smt = /\.smt2?$/i.test(file.name) || /^\s*(;|\((set-|declare-|assert\b))/m.test(text);
  return smt ? { mode: 'smt', script: text } : { mode: 'equations', problem: text };
}

export const tab: Tab<Fields> = { examples, View, snippet, open };
