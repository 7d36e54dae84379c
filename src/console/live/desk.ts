import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Feed, LiveState } from './feed.js';

/** What the parts of the live console share. A report has none. */
export interface Desk {
  feed: Feed;
  state: LiveState;
  /** A viewer's token may only look. */
  mayAct: boolean;
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error('a live part is shown without a daemon');
  return desk;
}
