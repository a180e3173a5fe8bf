import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from './controls.js';
import { formatNumber } from './text.js';

interface StepperProps {
  /** What is counted, in the plural. */
  readonly label: string;
  readonly step: number;
  readonly last: number;
  readonly onStep: (step: number) => void;
  /** Steps a second, while playing. */
  readonly pace: number;
}

/** On a narrow screen, the drawing that the steps change may be out of sight. */
function showStage(): void {
  const stage = document.querySelector('.stage');
  const { top = 0, bottom = 0 } = stage?.getBoundingClientRect() ?? {};
  if (top > innerHeight / 2 || bottom < innerHeight / 2)
    stage?.scrollIntoView({ block: 'nearest' });
}

/** A slider with buttons to step and to play, for the panel of the class `stage`. */
export function Stepper({ label, step, last, onStep, pace }: StepperProps): JSX.Element {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return undefined;
    if (step >= last) return setPlaying(false);
    const stride = Math.ceil(pace / 25);
    const timer = setTimeout(() => onStep(Math.min(last, step + stride)), (1000 * stride) / pace);
    return () => clearTimeout(timer);
  }, [playing, step, last]);

  function go(target: number): void {
    setPlaying(false);
    onStep(target);
    showStage();
  }
  function toggle(): void {
    if (!playing && step >= last) onStep(0);
    setPlaying(!playing);
    if (!playing) showStage();
  }
  return (
    <div class="stepper">
      <Button
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        disabled={last === 0}
        onClick={toggle}
      />
      <Button
        look="icon"
        icon="back"
        label="Step back"
        disabled={step <= 0}
        onClick={() => go(step - 1)}
      />
      <Button
        look="icon"
        icon="forward"
        label="Step forward"
        disabled={step >= last}
        onClick={() => go(step + 1)}
      />
      <input
        type="range"
        aria-label={label}
        min={0}
        max={last}
        value={step}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <span class="stepper-count">
        {formatNumber(step)} / {formatNumber(last)}
      </span>
    </div>
  );
}
