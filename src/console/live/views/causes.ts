import type { CauseCode } from '../../../model/live-state.js';

/** Why a version came, as a headline. */
export const CAUSES: Record<CauseCode, string> = {
  'fleet-changed': 'Fleet changed',
  'order-added': 'New order',
  'order-changed': 'Order changed',
  'order-cancelled': 'Order cancelled',
  'order-pinned': 'Order pinned',
  'stop-failed': 'Stop failed',
  'stop-skipped': 'Stop skipped',
  'load-differs': 'Load differs',
  battery: 'Battery',
  delay: 'Delay',
  'vehicle-changed': 'Van changed',
  'vehicle-unavailable': 'Van out of service',
  'charger-changed': 'Charger changed',
  'charger-lost': 'Charger lost',
  congestion: 'Congestion',
  requested: 'Asked for',
  improvement: 'Improvement',
  'new-day': 'New day',
};
