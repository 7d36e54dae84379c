import type { ComponentChildren } from 'preact';
import { address, hrefOf } from './address.js';
import { Button } from './controls.js';
import { Icon } from './icon.js';
import { useStore } from './store.js';
import { switchTheme, theme } from './theme.js';

/** The view that the address names, or else the first. */
export function useView<View extends string>(views: Record<View, string>): View {
  const { view = '' } = useStore(address);
  return (Object.hasOwn(views, view) ? view : Object.keys(views)[0]) as View;
}

export function Brand() {
  return (
    <h1 class="brand">
      <Icon name="bolt" />
      <span>voltroute</span>
    </h1>
  );
}

export function TopBar(props: { views: Record<string, string>; children: ComponentChildren }) {
  const current = useView(props.views);
  return (
    <header class="top-bar">
      <Brand />
      <nav aria-label="Views">
        {Object.entries(props.views).map(([view, title]) => (
          <a key={view} href={hrefOf({ view })} aria-current={view === current && 'page'}>
            {title}
          </a>
        ))}
      </nav>
      {props.children}
    </header>
  );
}

export function ThemeButton() {
  const isDark = useStore(theme) === 'dark';
  const label = isDark ? 'Light theme' : 'Dark theme';
  return (
    <Button
      look="quiet"
      iconOnly
      icon={isDark ? 'sun' : 'moon'}
      label={label}
      onClick={switchTheme}
    />
  );
}
