import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Panel, Scroll } from '../../ui/controls.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { languageOf } from '../../ui/languages.js';
import { Verdict } from '../../ui/messages.js';
import { places } from '../../ui/places.js';
import type { Job } from '../../work/use-job.js';
import type { Fields } from './examples.js';
import type { Inferred } from './jobs.js';

const ml = languageOf({
  start: [
    { regex: /#.*/, token: 'comment' },
    { regex: /"[^"]*"?/, token: 'string' },
    { regex: /(?:let|rec|in|fun|if|then|else)\b|->/, token: 'keyword' },
    { regex: /\d+(?:\.\d+)?|(?:true|false)\b/, token: 'number' },
    { regex: /[\w']+/, token: null },
  ],
});

const LABEL = 'Program text';

/** The program, with each piece that has a part in its error underlined. */
export function ProgramField({
  input,
  edit,
  job,
}: ViewProps<Fields> & { job: Job<Inferred> }): JSX.Element {
  const notes = job.current?.ok === false ? job.current.notes : [];
  return (
    <>
      <Editor
        label={LABEL}
        language={ml}
        value={input.program}
        onChange={(program) => edit({ program })}
        marks={notes.map(({ start, end }) => ({ kind: 'underline', start, end }))}
      />
      <p class="panel-note">
        A small ML: let, let rec, fun, if, numbers, bools, strings, pairs, lists and records such as{' '}
        <code>{'{x = 1 | rest}.x'}</code>, with the usual operators and not, fst, snd, head and
        tail. A comment starts with #.
      </p>
    </>
  );
}

/** The program's type, or its error with every reason for it. */
export function TypePanel({ job }: { job: Job<Inferred> }): JSX.Element {
  const inference = job.result;
  return (
    <Panel title="Type">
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
              <Verdict yes={false}>
                {inference.title}: {inference.message}
              </Verdict>
              {inference.notes.length > 1 && <h3>Each underlined piece has a part in it</h3>}
              <ol class="type-notes">
                {inference.notes.map(({ line, start, excerpt, text }, index) => (
                  <li key={index}>
                    <span class="hint">line {line}</span>
                    <button
                      type="button"
                      class="go-to"
                      onClick={() => places.get(LABEL)?.goTo(start)}
                    >
                      <code>{excerpt}</code> {text}
                    </button>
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
