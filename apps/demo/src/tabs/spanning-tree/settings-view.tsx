import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Choice } from '../../ui/controls.js';
import { type Fields, READ_OPTIONS, type ReadOption } from './fields.js';
import type { Solved } from './jobs.js';

/** The goal, the weight and the number of clusters. */
export function Settings({
  input,
  choose,
  weight,
}: ViewProps<Fields> & { weight: Solved['weight'] | undefined }): JSX.Element {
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
      <Choice
        label="Goal"
        options={{ minimum: 'Minimum', maximum: 'Maximum' }}
        value={input.goal === 'maximum' ? 'maximum' : 'minimum'}
        onChange={(goal) => choose({ goal })}
      />
      <label>
        Weight
        <select
          value={chosen ? names.indexOf(chosen) : names.length}
          onChange={(event) => onWeight(event.currentTarget.selectedIndex)}
        >
          {[...names, 'none: all weigh 1'].map((name, index) => (
            <option key={index} value={index}>
              {/^\d+$/.test(name) ? `column ${name}` : name}
            </option>
          ))}
        </select>
      </label>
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
