import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../work/problem.js';
import { Icon } from './icon.js';

/** Errors and then warnings, each with its place. */
export function Problems({ problems }: { problems: readonly Problem[] }): JSX.Element {
  return (
    <div class="problems" role="alert">
      {problems
        .toSorted((a, b) => Number(!!a.warning) - Number(!!b.warning))
        .map(({ message, line, column, warning, where }, index) => (
          <p key={index} class={warning ? 'problem warning' : 'problem'}>
            <Icon name={warning ? 'warning' : 'cross'} />
            <span>
              <strong>
                {warning ? 'Warning' : 'Error'}
                {where && ` in ${where}`}
                {line !== undefined && ` at line ${line}, column ${column ?? 1}`}:
              </strong>{' '}
              {message}
            </span>
          </p>
        ))}
    </div>
  );
}

/** A yes or a no, told by words and a sign as well as by colour. */
export function Verdict({
  yes,
  children,
}: {
  yes: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <p class={yes ? 'verdict yes' : 'verdict no'}>
      <Icon name={yes ? 'check' : 'cross'} />
      <span>{children}</span>
    </p>
  );
}

/** Variables beside their values. */
export function Bindings({
  pairs,
}: {
  pairs: readonly (readonly [string, string])[];
}): JSX.Element {
  return (
    <ul class="bindings">
      {pairs.map(([name, value], index) => (
        <li key={index}>
          <span class="tok-variableName">{name}</span> = {value}
        </li>
      ))}
    </ul>
  );
}
