import type { JSX } from 'preact';
import { Button } from '../ui/controls.js';
import { shorten } from '../ui/text.js';
import type { Draft } from './saved.js';
import { type InputState, sameInput } from './use-input.js';

function describe({ origin, time }: Draft): string {
  const when = new Date(time).toLocaleString('en', { dateStyle: 'medium', timeStyle: 'medium' });
  return origin ? `From ${shorten(origin, 40)}, ${when}` : when;
}

/** The way back to the user's own texts: a button for one, and a menu for several. */
export function DraftsView({ input, drafts, show, discard }: InputState): JSX.Element | null {
  if (drafts.length === 0) return null;
  const shown = drafts.find((draft) => sameInput(draft.input, input));
  return (
    <div class="drafts">
      {drafts.length === 1 ? (
        <button
          type="button"
          class="chip"
          aria-pressed={!!shown}
          onClick={() => show(drafts[0].input)}
        >
          Your text
        </button>
      ) : (
        // The menu lies unseen over its label, which stays short whichever text is chosen.
        <label class="chip" data-pressed={!!shown}>
          <span aria-hidden="true">Your texts ({drafts.length}) ▾</span>
          <select
            aria-label="Your texts"
            value={shown?.key ?? ''}
            onChange={({ currentTarget }) => {
              const chosen = drafts.find(({ key }) => key === currentTarget.value);
              if (chosen) show(chosen.input);
            }}
          >
            <option value="" disabled>
              Your texts, the latest first
            </option>
            {drafts.map((draft) => (
              <option key={draft.key} value={draft.key}>
                {describe(draft)}
              </option>
            ))}
          </select>
        </label>
      )}
      {shown && (
        <Button
          look="icon"
          icon="bin"
          label="Discard this text"
          onClick={() => confirm('Discard this text from those that are saved?') && discard(shown)}
        />
      )}
    </div>
  );
}
