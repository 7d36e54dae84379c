import { Store } from './store.js';

const SELECTION_KINDS = ['vehicle', 'order', 'charger', 'new-order'] as const;

export interface Selection {
  kind: (typeof SELECTION_KINDS)[number];
  id: string;
}

/** What is on the screen. It stands in the page's fragment, so that Back and bookmarks work. */
export interface Address {
  view?: string;
  selection?: Selection;
  /** In the history. Default: the newest. */
  version?: number;
}

export const address = new Store(readAddress());
addEventListener('hashchange', () => address.set(readAddress()));

export function hrefOf({ view, selection, version }: Address): string {
  const parts = new URLSearchParams();
  if (view) parts.set('view', view);
  if (version) parts.set('version', String(version));
  if (selection) parts.set(selection.kind, selection.id);
  return `#${parts.toString()}`;
}

export function go(to: Address): void {
  location.hash = hrefOf(to);
}

/** The history shows old plans, so today's state of a thing is shown on the map instead. */
export function addressOf(selection: Selection | undefined): Address {
  const { view } = address.value;
  return { view: view === 'history' ? undefined : view, selection };
}

export function select(selection: Selection | undefined): void {
  go(addressOf(selection));
}

export function isSelected(selection: Selection | undefined, kind: Selection['kind'], id: string) {
  return selection?.kind === kind && selection.id === id;
}

function readAddress(): Address {
  const parts = new URLSearchParams(location.hash.slice(1));
  const kind = SELECTION_KINDS.find((it) => parts.has(it));
  return {
    view: parts.get('view') ?? undefined,
    version: Number(parts.get('version')) || undefined,
    selection: kind && { kind, id: parts.get(kind) ?? '' },
  };
}
