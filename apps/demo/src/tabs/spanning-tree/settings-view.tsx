import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Button, Choice } from '../../ui/controls.js';
import { type Fields, fieldsFor, READ_OPTIONS, type ReadOption } from './fields.js';
import type { Solved } from './jobs.js';

function columnLabel(name: string): string {
  return /^\d+$/.test(name) ? `column ${name}` : name;
}

/** The two columns of a table that name the ends of each edge. */
function Ends({
  input,
  choose,
  columns,
}: ViewProps<Fields> & Pick<Solved, 'columns'>): JSX.Element | null {
  if (!columns) return null;
  const ends = { source: input.source || columns.source, target: input.target || columns.target };
  const names = [...new Set([...columns.names, ends.source, ends.target])].filter(
    (name) => name !== undefined,
  );
  function onColumn(end: 'source' | 'target', name: string): void {
    const other = end === 'source' ? 'target' : 'source';
    // The other end stays as it is shown, unless it held this column: then the two change places.
    const kept = ends[other] === name ? ends[end] : ends[other];
    choose({ [end]: name, [other]: kept ?? '', ...(input.weight === name && { weight: '' }) });
  }
  return (
    <>
      {(['source', 'target'] as const).map((end) => (
        <label key={end}>
          {end === 'source' ? 'From' : 'To'}
          <select
            value={ends[end] ?? ''}
            onChange={({ currentTarget }) => onColumn(end, currentTarget.value)}
          >
            {ends[end] === undefined && <option value="">choose…</option>}
            {names.map((name) => (
              <option key={name} value={name}>
                {columnLabel(name)}
              </option>
            ))}
          </select>
        </label>
      ))}
    </>
  );
}

/** In place of the map: the ways to read the file, if the reader could not choose among them. */
export function Readings({
  choose,
  remedies = [],
}: ViewProps<Fields> & Pick<Solved, 'remedies'>): JSX.Element {
  return (
    <div class="empty readings">
      {remedies.length > 0 ? 'How should this file be read?' : 'The file could not be read.'}
      {remedies.map(({ options, meaning }, index) => (
        <Button
          key={index}
          label={meaning[0].toUpperCase() + meaning.slice(1)}
          onClick={() => choose(fieldsFor(options))}
        />
      ))}
    </div>
  );
}

/** The goal, the columns that were taken, and the number of clusters. */
export function Settings({
  solved,
  ...props
}: ViewProps<Fields> & { solved: Solved | undefined }): JSX.Element {
  const { input, choose } = props;
  const weight = solved?.weight;
  const chosen = input.weighted === 'no' ? undefined : input.weight || weight?.name;
  const names = [...new Set([...(weight?.candidates ?? []), ...(chosen ? [chosen] : [])])];
  function onWeight(index: number): void {
    choose(
      index < names.length
        ? { weighted: 'yes', weight: names[index] }
        : { weighted: 'no', weight: '' },
    );
  }
  return (
    <div class="panel-body tree-settings">
      {!solved?.spanned?.points && (
        <>
          <Choice
            label="Goal"
            options={{ minimum: 'Minimum', maximum: 'Maximum' }}
            value={input.goal === 'maximum' ? 'maximum' : 'minimum'}
            onChange={(goal) => choose({ goal })}
          />
          <Ends {...props} columns={solved?.columns} />
          <label>
            Weight
            <select
              value={chosen ? names.indexOf(chosen) : names.length}
              onChange={(event) => onWeight(event.currentTarget.selectedIndex)}
            >
              {[...names, 'none: all weigh 1'].map((name, index) => (
                <option key={index} value={index}>
                  {columnLabel(name)}
                </option>
              ))}
            </select>
          </label>
        </>
      )}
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

/** The options that the reader's messages name, for a file that it cannot make out by itself. */
export function ReadSettings({ input, choose }: ViewProps<Fields>): JSX.Element {
  return (
    <details class="read-options">
      <summary>Reading options</summary>
      <div class="tree-settings">
        {Object.entries(READ_OPTIONS).map(([name, values]) => {
          const value = input[name as ReadOption];
          const onChange = (event: { currentTarget: { value: string } }): void =>
            choose({ [name]: event.currentTarget.value });
          return (
            // biome-ignore lint/a11y/noLabelWithoutControl: both branches are controls
            <label key={name}>
              {name}
              {values.length === 0 ? (
                <input type="text" placeholder="automatic" value={value} onInput={onChange} />
              ) : (
                <select value={value} onChange={onChange}>
                  {['', ...values].map((option) => (
                    <option key={option} value={option}>
                      {option || 'automatic'}
                    </option>
                  ))}
                </select>
              )}
            </label>
          );
        })}
      </div>
    </details>
  );
}
