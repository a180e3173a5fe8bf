import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { Icon, type IconName } from './icon.js';

interface ButtonProps {
  readonly label: string;
  readonly icon?: IconName;
  /** `icon` hides the label from sight. */
  readonly look?: 'plain' | 'primary' | 'icon';
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** A button. It keeps the keyboard's focus when it becomes disabled. */
export function Button({
  label,
  icon,
  look = 'plain',
  disabled,
  onClick,
}: ButtonProps): JSX.Element {
  const hidden = look === 'icon' ? label : undefined;
  const clicked = useRef(label);
  function click({ detail }: MouseEvent): void {
    // The second half of a double click on Stop is not meant for the Run that takes its place.
    if (disabled || (detail > 1 && clicked.current !== label)) return;
    clicked.current = label;
    onClick();
  }
  return (
    <button
      type="button"
      class={`button button-${look}`}
      aria-label={hidden}
      title={hidden}
      aria-disabled={disabled}
      onClick={click}
    >
      {icon && <Icon name={icon} />}
      {!hidden && <span>{label}</span>}
    </button>
  );
}

interface CopyProps {
  readonly label: string;
  readonly icon: IconName;
  /** What to copy, if anything. */
  readonly text: () => string | undefined;
  /** What to say once it is copied. Default: "Copied". */
  readonly done?: string | undefined;
  /** What to say when the browser keeps its clipboard shut. */
  readonly otherwise: string;
}

/** A button that copies text, and says how that went. */
export function CopyButton({
  label,
  icon,
  text,
  done = 'Copied',
  otherwise,
}: CopyProps): JSX.Element {
  const [copied, setCopied] = useState<boolean>();
  useEffect(() => {
    if (copied === undefined) return undefined;
    const timer = setTimeout(() => setCopied(undefined), copied ? 2000 : 6000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    const value = text();
    if (value === undefined) return;
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  }
  return (
    <span class="copy">
      <Button label={label} icon={copied ? 'check' : icon} onClick={copy} />
      <span role="status">{copied === undefined ? '' : copied ? done : otherwise}</span>
    </span>
  );
}

interface ChoiceProps<T extends string> {
  readonly label: string;
  /** The label of each value. */
  readonly options: Readonly<Record<T, string>>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** A row of radio buttons. */
export function Choice<T extends string>({
  label,
  options,
  value,
  onChange,
}: ChoiceProps<T>): JSX.Element {
  const name = useId();
  return (
    <div class="choice" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as T[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={name}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {options[option]}
        </label>
      ))}
    </div>
  );
}

interface MenuProps {
  readonly label: string;
  /** Each value with its label. */
  readonly options: readonly (readonly [value: string, label: string])[];
  /** Without it, the menu asks for a choice. */
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

/** A drop-down menu with its name. */
export function Menu({ label, options, value, onChange }: MenuProps): JSX.Element {
  return (
    <label>
      {label}
      <select value={value ?? ''} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {value === undefined && <option value="">choose…</option>}
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface PanelProps {
  readonly title: string;
  /** Controls for the title bar. */
  readonly actions?: ComponentChildren;
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** A titled box, which is a landmark for screen readers. */
export function Panel({ title, actions, class: extra = '', children }: PanelProps): JSX.Element {
  return (
    <section class={`panel ${extra}`} aria-label={title}>
      <div class="panel-bar">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}

interface ScrollProps {
  readonly label: string;
  readonly class: string;
  readonly children: ComponentChildren;
}

/** A box that scrolls, by keyboard too. */
export function Scroll({ label, class: extra, children }: ScrollProps): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: only what has focus scrolls by keyboard
    <section class={`scroll ${extra}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
