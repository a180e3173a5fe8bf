import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Menu } from '../../ui/controls.js';
import { type Fields, fieldsFor, inWords, READ_OPTIONS, type ReadOption } from './fields.js';
import type { Solved } from './jobs.js';

type SettingsProps = ViewProps<Fields> & { readonly solved: Solved | undefined };

/** The value of the Weight menu that no column has. */
const NONE = '\0';

/** A menu's options for some columns, each once. */
function columnOptions(...names: (readonly string[] | string | undefined)[]): [string, string][] {
  const distinct = new Set(names.flatMap((name) => name ?? []));
  return [...distinct].map((name) => [name, /^\d+$/.test(name) ? `column ${name}` : name]);
}

/** The two columns of a table that name the ends of each edge. */
function Ends({ input, choose, solved }: SettingsProps): JSX.Element | null {
  const columns = solved?.columns;
  if (!columns || solved.spanned?.points) return null;
  const ends = { source: input.source || columns.source, target: input.target || columns.target };
  const options = columnOptions(columns.names, ends.source, ends.target);
  function onColumn(end: 'source' | 'target', name: string): void {
    const other = end === 'source' ? 'target' : 'source';
    // The other end stays as it is shown, unless it held this column: then the two change places.
    const kept = ends[other] === name ? ends[end] : ends[other];
    choose({ [end]: name, [other]: kept ?? '', ...(input.weight === name && { weight: '' }) });
  }
  return (
    <>
      <Menu
        label="From"
        options={options}
        value={ends.source}
        onChange={(name) => onColumn('source', name)}
      />
      <Menu
        label="To"
        options={options}
        value={ends.target}
        onChange={(name) => onColumn('target', name)}
      />
    </>
  );
}

/** Every column is offered, since the reader's refusal tells why one cannot be the weight. */
function Weight({ input, choose, solved }: SettingsProps): JSX.Element {
  const { weight, columns } = solved ?? {};
  const chosen = input.weighted === 'no' ? undefined : input.weight || weight?.name;
  const others = columns?.names.filter(
    (name) => name !== columns.source && name !== columns.target,
  );
  const isSettled = input.weighted === 'no' || solved?.spanned;
  return (
    <Menu
      label="Weight"
      options={[...columnOptions(weight?.candidates, others, chosen), [NONE, 'none: all weigh 1']]}
      value={chosen ?? (isSettled ? NONE : undefined)}
      onChange={(name) => choose(fieldsFor({ weight: name === NONE ? null : name }))}
    />
  );
}

/** The columns that were taken, and the number of clusters. */
export function Settings(props: SettingsProps): JSX.Element {
  const { input, choose, solved } = props;
  return (
    <div class="panel-body tree-settings">
      <Ends {...props} />
      {!solved?.spanned?.points && <Weight {...props} />}
      <label>
        Clusters
        <input
          type="number"
          min={1}
          value={input.clusters}
          onInput={(event) => choose({ clusters: event.currentTarget.value })}
        />
      </label>
    </div>
  );
}

/** Every way to tell the reader about a file. A remedy that was taken shows here, and can be undone. */
export function ReadSettings({ input, choose }: ViewProps<Fields>): JSX.Element {
  const given = Object.keys(READ_OPTIONS).filter((name) => input[name as ReadOption] !== '');
  return (
    <details class="read-options">
      <summary>Reading options{given.length > 0 && `: ${inWords(given.join(', '))}`}</summary>
      <div class="tree-settings">
        {Object.entries(READ_OPTIONS).map(([name, values]) => {
          const value = input[name as ReadOption];
          const onChange = (text: string): void => choose({ [name]: text });
          const label = inWords(name);
          const options = ['', ...values].map((each) => [each, each || 'automatic'] as const);
          return values.length > 0 ? (
            <Menu key={name} label={label} options={options} value={value} onChange={onChange} />
          ) : (
            <label key={name}>
              {label}
              <input
                type="text"
                placeholder="automatic"
                value={value}
                onInput={({ currentTarget }) => onChange(currentTarget.value)}
              />
            </label>
          );
        })}
      </div>
    </details>
  );
}
