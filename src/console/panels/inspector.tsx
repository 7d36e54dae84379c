import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { select, type Selection } from '../ui/address.js';
import { Button } from '../ui/controls.js';

interface InspectorProps {
  /** What kind of thing it is. */
  kind: string;
  name: string;
  beside?: ComponentChildren;
  children: ComponentChildren;
}

/** The frame of whatever is selected. It takes the focus, and gives it back when it closes. */
export function Inspector({ kind, name, beside, children }: InspectorProps) {
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    const closeOnEscape = ({ key, defaultPrevented }: KeyboardEvent) => {
      const isMine = !defaultPrevented && !document.querySelector('dialog[open]');
      if (key === 'Escape' && isMine) select(undefined);
    };
    frame.current?.focus();
    addEventListener('keydown', closeOnEscape);
    return () => {
      removeEventListener('keydown', closeOnEscape);
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);
  return (
    <aside class="side inspector" aria-label="Details" tabIndex={-1} ref={frame}>
      <header>
        <div>
          <small>{kind}</small>
          <h2>
            <bdi>{name}</bdi>
            {beside}
          </h2>
        </div>
        <Button
          look="quiet"
          iconOnly
          icon="close"
          label="Close"
          onClick={() => select(undefined)}
        />
      </header>
      <div class="scrolls">{children}</div>
    </aside>
  );
}

export function NotFound({ kind, id }: Selection) {
  return (
    <Inspector kind="Not found" name={id}>
      <p class="section muted">This day has no such {kind}.</p>
    </Inspector>
  );
}
