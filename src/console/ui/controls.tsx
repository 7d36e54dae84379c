import type { ComponentChildren } from 'preact';
import { Icon, type IconName } from './icon.js';

interface ButtonProps {
  /** Where `iconOnly`, it is the tooltip and what a screen reader says. */
  label: string;
  icon?: IconName;
  iconOnly?: boolean;
  look?: 'primary' | 'danger' | 'quiet';
  hint?: string;
  busy?: boolean;
  disabled?: boolean;
  /** Without it, the button submits its form. */
  onClick?: () => void;
}

export function Button({ label, icon, iconOnly, look, hint, busy, ...rest }: ButtonProps) {
  return (
    <button
      type={rest.onClick ? 'button' : 'submit'}
      class={`button ${look ?? ''} ${iconOnly ? 'icon-only' : ''}`}
      title={hint ?? (iconOnly ? label : undefined)}
      aria-label={label}
      aria-busy={busy}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {!iconOnly && <span>{label}</span>}
    </button>
  );
}

interface ChoiceProps<Option extends string> {
  label: string;
  options: Partial<Record<Option, string>>;
  value: Option;
  onChange: (value: Option) => void;
}

export function Choice<Option extends string>(props: ChoiceProps<Option>) {
  const options = Object.entries(props.options) as [Option, string][];
  return (
    <div class="choice" role="group" aria-label={props.label}>
      {options.map(([option, text]) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === props.value}
          onClick={() => props.onChange(option)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

export function Field(props: { label: string; hint?: string; children: ComponentChildren }) {
  return (
    <label class="field">
      <span class="field-label">{props.label}</span>
      {props.children}
      {props.hint && <small>{props.hint}</small>}
    </label>
  );
}
