import type { JSX } from 'preact';
import { Scroll } from '../../ui/controls.js';
import { Verdict } from '../../ui/messages.js';
import { counted } from '../../ui/text.js';
import type { Checked, Finding } from './confluence.js';

/** The verdict in a few words. */
export const VERDICTS: Record<Checked['verdict'], string> = {
  confluent: 'Confluent, if it terminates',
  'not-confluent': 'Not confluent',
  unknown: 'Confluence could not be decided',
};

function Details({ rules, query, results, reason }: Finding): JSX.Element {
  const [first, second] = rules.map(({ name }) => name);
  const alike = first === second;
  const ways = alike ? ['one way', 'the other way'] : [`${first} first`, `${second} first`];
  return (
    <>
      <b>
        {first}
        {second !== undefined && ` with ${alike ? 'itself' : second}`}
      </b>
      {query !== undefined && (
        <>
          <span class="hint">query</span>
          <code>{query}</code>
        </>
      )}
      {results?.map((result, i) => [
        <span key="way" class="hint">
          {ways[i]}
        </span>,
        <code key="result">{result}</code>,
      ])}
      {reason !== undefined && (
        <>
          <span class="hint">undecided</span>
          <span>{reason}</span>
        </>
      )}
    </>
  );
}

interface ConfluenceProps {
  readonly checked: Checked;
  readonly selected: number | undefined;
  readonly onSelect: (index: number) => void;
}

/** The verdict and its witnesses. Choosing one lights its rules. */
export function ConfluenceView({ checked, selected, onSelect }: ConfluenceProps): JSX.Element {
  const { verdict, criticalPairs, findings, omitted } = checked;
  return (
    <>
      <div class="panel-body">
        {verdict === 'unknown' ? (
          <p class="verdict">{VERDICTS.unknown}</p>
        ) : (
          <Verdict yes={verdict === 'confluent'}>{VERDICTS[verdict]}</Verdict>
        )}
        <p class="hint">
          A program is confluent if the order in which its rules fire never changes a result. This
          one has {counted(criticalPairs, 'critical pair')}: ways for two rules to compete for a
          constraint.
          {verdict === 'not-confluent' && ' Each query below with two results is a witness.'}
        </p>
      </div>
      {findings.length > 0 && (
        <Scroll label="Witnesses" class="witnesses">
          {findings.map((finding, index) => (
            <button
              key={index}
              type="button"
              aria-pressed={index === selected}
              onClick={() => onSelect(index)}
            >
              <Details {...finding} />
            </button>
          ))}
          {omitted > 0 && (
            <p class="panel-note">And {omitted} more, which equiv chr check lists.</p>
          )}
        </Scroll>
      )}
    </>
  );
}
