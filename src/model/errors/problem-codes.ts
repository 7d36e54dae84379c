export const PROBLEM_CODES = {
  'unknown-key': 'A key is not part of the format; the message names the nearest one that is.',
  'missing-value': 'A required key is absent.',
  'invalid-value': 'A value has the wrong type or is out of range.',
  'duplicate-id': 'Two items of one list share an id.',
  'unknown-reference': 'An id names a depot, type, vehicle, order or charger that does not exist.',
  'invalid-location': 'A location is incomplete, or does not suit the kind of travel.',
  'swapped-coordinates':
    'A location lies far from the fleet, and near it with `lat` and `lon` swapped.',
  'unsupported-feature': 'The chosen solver cannot handle a feature of the problem.',
  'solver-failed': 'The solver threw or hung.',
} as const;
