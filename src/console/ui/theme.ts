import { Store } from './store.js';

type Theme = 'light' | 'dark';

const KEY = 'voltroute.theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** The system's, until the user chooses. */
export const theme = new Store(wantedTheme());
theme.follow((name) => (document.documentElement.dataset.theme = name));
systemIsDark.addEventListener('change', () => theme.set(wantedTheme()));

export function switchTheme(): void {
  theme.set(theme.value === 'dark' ? 'light' : 'dark');
  storage()?.setItem(KEY, theme.value);
}

function wantedTheme(): Theme {
  const chosen = storage()?.getItem(KEY) as Theme | null | undefined;
  return chosen ?? (systemIsDark.matches ? 'dark' : 'light');
}

/** A report that is opened in a sandboxed frame may not touch the storage. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

const ROUTE_COLOURS = 12;
const INKS = [
  'surface',
  'ground',
  'grid',
  'line',
  'ink',
  'muted',
  'faint',
  'accent',
  'good',
  'warning',
  'danger',
  'charge',
] as const;

type Inks = Record<(typeof INKS)[number], string>;

/** The style sheet's colours and sizes, for what is drawn on a canvas. */
export type Palette = Inks & {
  route: (colour: number) => string;
  /** The length that is one pixel on a laptop; a wall screen has more. */
  unit: number;
  font: (size: number, weight?: number) => string;
};

export function routeColour(colour: number): string {
  return `var(--route-${colour % ROUTE_COLOURS})`;
}

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`);
  const routes = Array.from({ length: ROUTE_COLOURS }, (_, i) => read(`route-${i}`));
  const unit = Number.parseFloat(style.fontSize) / 16;
  const family = style.fontFamily;
  return {
    ...(Object.fromEntries(INKS.map((name) => [name, read(name)])) as Inks),
    route: (colour) => routes[colour % ROUTE_COLOURS],
    unit,
    font: (size, weight = 400) => `${weight} ${Math.round(size * unit)}px ${family}`,
  };
}
