import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { Panel, Scroll } from '../../ui/controls.js';
import { Editor } from '../../ui/editor.js';
import { Result } from '../../ui/job-view.js';
import { prolog } from '../../ui/languages.js';
import { Bindings, Verdict } from '../../ui/messages.js';
import { counted } from '../../ui/text.js';
import type { Job } from '../../work/use-job.js';
import type { Fields } from './examples.js';
import { GraphView } from './graph-view.js';
import type { Unified } from './jobs.js';

const LABELS = { left: 'Left term', right: 'Right term' };

/** The two terms, with any that clash underlined. */
export function TermFields({
  input,
  edit,
  choose,
  job,
}: ViewProps<Fields> & { job: Job<Unified> }): JSX.Element {
  const outcome = job.current?.outcome;
  const culprits = outcome?.ok === false ? outcome.culprits : [];
  return (
    <div class="fields">
      {(['left', 'right'] as const).map((side) => [
        <h3 key="name">{LABELS[side]}</h3>,
        <Editor
          key={side}
          label={LABELS[side]}
          size="field"
          language={prolog}
          value={input[side]}
          onChange={(text) => edit({ [side]: text })}
          problems={job.problems.filter(({ field }) => field === `${side} term`)}
          marks={culprits
            .filter(({ field }) => field === side)
            .map(({ span }) => ({ kind: 'underline', ...span }))}
        />,
      ])}
      <label class="check">
        <input
          type="checkbox"
          checked={input.trees === 'rational'}
          onChange={(event) =>
            choose({ trees: event.currentTarget.checked ? 'rational' : 'finite' })
          }
        />
        Allow infinite trees (no occurs check)
      </label>
    </div>
  );
}

function Outcome({ outcome }: Pick<Unified, 'outcome'>): JSX.Element {
  if (!outcome.ok) {
    return (
      <div class="panel-body">
        <Verdict yes={false}>The terms do not unify</Verdict>
        <code>{outcome.message}</code>
      </div>
    );
  }
  return (
    <>
      <div class="panel-body">
        <Verdict yes>The terms unify</Verdict>
        <Bindings pairs={outcome.bindings} />
        {outcome.omitted > 0 && <p class="hint">And {counted(outcome.omitted, 'more binding')}.</p>}
      </div>
      <div class="panel-body">
        <h3>The left term under the unifier</h3>
        <code>{outcome.instance}</code>
      </div>
    </>
  );
}

/** The unifier, or why there is none. */
export function UnifierPanel({ job }: { job: Job<Unified> }): JSX.Element {
  return (
    <Panel title="Unifier">
      <Result job={job}>
        <Scroll label="Bindings" class="unifier">
          {job.result && <Outcome outcome={job.result.outcome} />}
        </Scroll>
      </Result>
    </Panel>
  );
}

/** The drawing. */
export function GraphPanel({ job, step }: { job: Job<Unified>; step: number }): JSX.Element {
  const unified = job.result;
  return (
    <Panel title="Shared graph" class="stage">
      <Result job={job}>
        {unified?.graph ? (
          <GraphView graph={unified.graph} unified={unified} step={step} />
        ) : (
          <p class="empty">The terms are too large to draw.</p>
        )}
      </Result>
    </Panel>
  );
}
