import type { JSX } from 'preact';
import { Scroll } from '../../ui/controls.js';
import { Verdict } from '../../ui/messages.js';
import { counted } from '../../ui/text.js';
import type { Transcript } from './run-smt.js';

const MEANINGS = new Map([
  ['sat', 'the assertions can all be true'],
  ['unsat', 'the assertions cannot all be true'],
]);

/** The answers to a script's commands. */
export function TranscriptView({
  transcript: { answers, omitted },
}: {
  transcript: Transcript;
}): JSX.Element {
  if (answers.length === 0)
    return <p class="empty">No command has answered. End with (check-sat).</p>;
  return (
    <Scroll label="Responses" class="transcript">
      {answers.map(({ command, line, text }, index) => (
        <div key={index} class="panel-body">
          <h3>
            ({command}){line !== undefined && ` on line ${line}`}
          </h3>
          {MEANINGS.has(text) ? (
            <Verdict yes={text === 'sat'}>
              {text}: {MEANINGS.get(text)}
            </Verdict>
          ) : (
            <pre>{text}</pre>
          )}
          {command === 'get-unsat-core' && (
            <p class="hint">
              A core lists the named assertions that conflict, given those without a name.
            </p>
          )}
        </div>
      ))}
      {omitted > 0 && <p class="panel-note">And {counted(omitted, 'more answer')}.</p>}
    </Scroll>
  );
}
