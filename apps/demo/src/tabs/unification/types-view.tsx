import { type Language, StreamLanguage } from '@codemirror/language';
import { simpleMode } from '@codemirror/legacy-modes/mode/simple-mode';
import type { Inference } from '@equiv/examples/type-inference';
import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Panel, Scroll } from '../../ui/controls.js';
import { Editor } from '../../ui/editor.js';
import { JobControls, Result } from '../../ui/job-view.js';
import { Problems, Verdict } from '../../ui/messages.js';
import { shorten } from '../../ui/text.js';
import type { Job } from '../../work/use-job.js';
import type { Fields } from './examples.js';

const ml: Language = StreamLanguage.define(
  simpleMode({
    start: [
      { regex: /#.*/, token: 'comment' },
      { regex: /"[^"]*"?/, token: 'string' },
      { regex: /(?:let|rec|in|fun|if|then|else)\b|->/, token: 'keyword' },
      { regex: /\d+|(?:true|false)\b/, token: 'number' },
      { regex: /[\w']+/, token: null },
    ],
  }),
);

/** The program, with each piece that has a part in its error underlined and numbered. */
export function ProgramField({
  input,
  edit,
  job,
}: ViewProps<Fields> & { job: Job<Inference> }): JSX.Element {
  const notes = job.current?.ok === false ? job.current.notes : [];
  return (
    <>
      <Editor
        label="Program text"
        language={ml}
        value={input.program}
        onChange={(program) => edit({ program })}
        marks={notes.map(({ start, end }, index) => ({
          kind: 'underline',
          start,
          end,
          label: String(index + 1),
        }))}
      />
      <Problems problems={job.problems} />
      <p class="panel-note">
        A small ML: let, let rec, fun, if, pairs, lists, ints, bools and strings, with fst, snd,
        head and tail. A comment starts with #.
      </p>
    </>
  );
}

/** The program's type, or its error with every reason for it. */
export function TypePanel({ program, job }: { program: string; job: Job<Inference> }): JSX.Element {
  const inference = job.result;
  return (
    <Panel title="Type" actions={<JobControls job={job} />}>
      <Result job={job}>
        <Scroll label="Type or error" class="panel-body inference">
          {inference?.ok && (
            <>
              <Verdict yes>The program is well typed</Verdict>
              <p class="bindings">{inference.type}</p>
            </>
          )}
          {inference?.ok === false && (
            <>
              <Verdict yes={false}>Error: {inference.message}</Verdict>
              <ol class="type-notes">
                {inference.notes.map(({ start, end, text }, index) => (
                  <li key={index}>
                    <span class="badge">{index + 1}</span>
                    <span>
                      <code>{job.current ? shorten(program.slice(start, end), 60) : '…'}</code>{' '}
                      {text}
                    </span>
                  </li>
                ))}
              </ol>
            </>
          )}
        </Scroll>
      </Result>
    </Panel>
  );
}
