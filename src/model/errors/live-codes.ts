export const LIVE_CODES = {
  'unknown-vehicle': 'The fleet has no vehicle with this id.',
  'unknown-order': 'There is no order with this id.',
  'unknown-charger': 'The fleet has no charger with this id.',
  'unknown-alert': 'There is no alert with this id.',
  'unknown-version': 'This plan version does not exist yet, or was thinned from the history.',
  'no-fleet': 'The daemon has no fleet yet; send one to `PUT /v1/fleet`.',
  'order-finished': 'The order is already done, so it cannot be cancelled, pinned or reported.',
  'order-onboard': "The order's goods are on a vehicle, and stay there.",
  'not-your-stop': "The reported stop belongs to another vehicle's work.",
  'plan-rejected': "The solver's plan failed the audit, and was not sent.",
} as const;
