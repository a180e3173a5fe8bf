import type { Remedy } from '@equiv/graph-files';
import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Button } from '../../ui/controls.js';
import { type Fields, fieldsFor, inWords } from './fields.js';

/** The options whose values a remedy's meaning leaves unsaid, as in "this separates cells". */
const UNSAID = /^(delimiter|encoding|source|target|points|missing|notMissing)$/;

/** A remedy as a button's label, and what the button does. One that is in force can be taken back. */
function offer({ options, meaning }: Remedy, input: Fields): [string, Partial<Fields>] {
  const fields = fieldsFor(options);
  const names = Object.keys(fields) as (keyof typeof fields)[];
  if (names.every((name) => fields[name] === input[name])) {
    const cleared = Object.fromEntries(names.map((name) => [name, '']));
    return [`clear ${inWords(names.join(', '))}`, cleared];
  }
  const settings = Object.entries(options)
    .filter(([name]) => UNSAID.test(name))
    .map(([name, value]) => `${inWords(name)} ${JSON.stringify([value].flat().at(-1))}`);
  return [settings.length > 0 ? `${settings.join(', ')} (${meaning})` : meaning, fields];
}

type RemediesProps = ViewProps<Fields> & { readonly remedies: readonly Remedy[] };

/** A button for each other way to read the file. */
export function Remedies({ input, choose, remedies }: RemediesProps): JSX.Element | null {
  const buttons = remedies.map((remedy) => {
    const [words, fields] = offer(remedy, input);
    const label = words[0].toUpperCase() + words.slice(1);
    return <Button key={label} label={label} onClick={() => choose(fields)} />;
  });
  return buttons.length > 0 ? <div class="remedies">{buttons}</div> : null;
}
