import type { ComponentChildren } from 'preact';
import { Icon } from '../ui/icon.js';

export function Legend({ isLive, hasFormer }: { isLive: boolean; hasFormer: boolean }) {
  const signs: Record<string, ComponentChildren> = {
    Open: isLive && <i class="sign open" />,
    Planned: <i class="sign planned" />,
    'On board': isLive && <i class="sign onboard" />,
    Done: isLive && <Icon name="check" />,
    Failed: isLive && (
      <i class="danger">
        <Icon name="close" />
      </i>
    ),
    Late: (
      <i class="warning">
        <Icon name="clock" />
      </i>
    ),
    Unassigned: (
      <i class="warning">
        <Icon name="alert" />
      </i>
    ),
    [isLive ? 'Free plugs' : 'Charger']: (
      <i class="charge">
        <Icon name="bolt" />
      </i>
    ),
    'Route before': hasFormer && <i class="sign former" />,
  };
  return <Key signs={signs} />;
}

/** Tells what the signs of a map or a chart mean. Those without a sign are left out. */
export function Key({ signs }: { signs: Record<string, ComponentChildren> }) {
  return (
    <ul class="key" aria-label="Key">
      {Object.entries(signs).map(
        ([name, sign]) =>
          sign && (
            <li key={name}>
              {sign}
              {name}
            </li>
          ),
      )}
    </ul>
  );
}
