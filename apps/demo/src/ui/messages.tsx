import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../work/problem.js';
import { Icon } from './icon.js';
import { placeOf } from './places.js';

function ProblemView({ problem }: { problem: Problem }): JSX.Element {
  const { message, line, column, warning, field } = problem;
  // An editor further down the page has not yet been given the problem when this is rendered.
  const [placed, setPlaced] = useState(() => !!placeOf(problem));
  useEffect(() => setPlaced(!!placeOf(problem)));
  const words = (
    <>
      <strong>
        {warning ? 'Warning' : 'Error'}
        {field && ` in the ${field}`}
        {line !== undefined && ` at line ${line}, column ${column ?? 1}`}:
      </strong>{' '}
      {message}
    </>
  );
  return (
    <p class={warning ? 'problem warning' : 'problem'}>
      <Icon name={warning ? 'warning' : 'cross'} />
      {placed ? (
        <button type="button" class="go-to" onClick={() => placeOf(problem)?.goTo(problem)}>
          {words}
        </button>
      ) : (
        <span>{words}</span>
      )}
    </p>
  );
}

/** Errors and then warnings. One that is in an editor leads to its place. */
export function Problems({ problems }: { problems: readonly Problem[] }): JSX.Element {
  return (
    <div class="problems" role="alert">
      {problems
        .toSorted((a, b) => Number(!!a.warning) - Number(!!b.warning))
        .map((problem, index) => (
          <ProblemView key={index} problem={problem} />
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
