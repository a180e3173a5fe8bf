import type { Span } from '@equiv/terms';
import type { JSX } from 'preact';
import { Scroll } from '../../ui/controls.js';
import { Icon } from '../../ui/icon.js';
import { counted } from '../../ui/text.js';
import type { Finding, Proved } from './prove-goals.js';

/** A goal or a step, whose facts can be lit. */
export interface Grounded {
  readonly uses: readonly Span[];
}

interface Lighting {
  readonly lit: Grounded | undefined;
  readonly onLight: (part: Grounded) => void;
}

function FindingView({ finding, lit, onLight }: Lighting & { finding: Finding }): JSX.Element {
  const lights = (part: Grounded) => {
    const light = (): void => onLight(part);
    return {
      'aria-pressed': part === lit,
      onClick: light,
      onFocus: light,
      onMouseMove: part === lit ? undefined : light,
    };
  };
  return (
    <li class="finding">
      <button
        type="button"
        class={finding.holds ? 'verdict yes' : 'verdict no'}
        {...lights(finding)}
      >
        <Icon name={finding.holds ? 'check' : 'cross'} />
        <span>
          {finding.claim && <code>{finding.claim}</code>} {finding.verdict}
        </span>
      </button>
      {finding.chains.map(({ from, steps }, index) => (
        <div key={index} class="chain">
          {index > 0 && <h3>Lemma {index}</h3>}
          <code class="chain-start">{from}</code>
          {steps.map((step, position) => (
            <button key={position} type="button" class="chain-step" {...lights(step)}>
              <code>= {step.to}</code> <span class="hint">{step.reason}</span>
            </button>
          ))}
          {index === 0 && finding.remark && <p class="hint">{finding.remark}</p>}
        </div>
      ))}
      {finding.chains.length === 0 && finding.remark && <p class="chain hint">{finding.remark}</p>}
    </li>
  );
}

/** Each goal with its proof. Pointing at a step, or focusing it, lights the facts that it uses. */
export function ProofView({ proved, ...lighting }: Lighting & { proved: Proved }): JSX.Element {
  if (proved.findings.length === 0) {
    return <p class="empty">The facts are consistent. Add a goal, such as ?- a = b.</p>;
  }
  return (
    <Scroll label="Goals" class="findings">
      <ul>
        {proved.findings.map((finding, index) => (
          <FindingView key={index} finding={finding} {...lighting} />
        ))}
      </ul>
      {proved.omitted > 0 && <p class="panel-note">And {counted(proved.omitted, 'more goal')}.</p>}
    </Scroll>
  );
}
