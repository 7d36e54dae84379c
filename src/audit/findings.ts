/** Every code that an audit reports, with what it means. */
export const FINDING_CODES = {
  'unknown-id': 'The problem has no such vehicle, depot, charger, order or stop of an order.',
  'vehicle-unavailable': 'The vehicle is out of service, or already has a route.',
  'wrong-start': 'The route does not begin with one `start`, where the vehicle is.',
  'wrong-end': 'The route does not finish with one `end`, at a depot that the vehicle may end at.',
  'no-road': 'No road leads to the stop from the one before it.',
  'order-missing': 'An order is neither served nor listed as unassigned.',
  'order-repeated': 'An order is served or listed more than once.',
  'order-unserved': 'An order that is pinned, on board or part of a benchmark is unassigned.',
  'skill-missing': 'The vehicle lacks a skill that the order needs.',
  'pin-broken': 'A pinned order is on another vehicle, or a locked vehicle takes a new one.',
  'sequence-broken': "The stops ignore the vehicle's `next` or its `sequence`.",
  'not-on-board': 'The goods of a delivery are not on the vehicle.',
  'wrong-load': 'Goods are taken on where they are not, or at a reload that is not allowed.',
  'left-on-board': 'A parcel is taken on and never delivered.',
  overloaded: 'The load exceeds the capacity.',
  late: "A window, a break's window or a charger's opening hours are not kept at `confidence.time`.",
  'outside-shift': 'The route leaves too early, or is expected back after its shift and overtime.',
  'limit-exceeded': 'The route has too many stops, or is too long in distance or duration.',
  'break-missing': 'A break that is owed is not taken.',
  'cannot-charge': 'The charger is out of service or does not fit, or `chargeToSoc` is not valid.',
  'plugs-exceeded': 'A charger is booked for more vehicles at once than it has plugs.',
  'energy-risk': 'The charge does not stay above the reserve at `confidence.energy`.',
  'end-charge-low': 'The expected charge on the last arrival is below `endSoc`.',
  misstated: 'A time, charge, load, cost or probability in the plan is not the real one.',
} as const;

export type FindingCode = keyof typeof FINDING_CODES;

export interface Finding {
  code: FindingCode;
  message: string;
  /** Its place in the plan, such as `routes[2].stops[5]`. */
  path: string;
  vehicle?: string;
}

/** Collects findings. Views made by `about` write to the same lists. */
export class Findings {
  constructor(
    /** A benchmark's rules hold without exception, so there nothing can be admitted. */
    private readonly strict: boolean,
    readonly violations: Finding[] = [],
    readonly notices: Finding[] = [],
    private readonly place: { path: string; vehicle?: string } = { path: '' },
  ) {}

  about(path: string, vehicle?: string): Findings {
    return new Findings(this.strict, this.violations, this.notices, { path, vehicle });
  }

  atStop(index: number): Findings {
    return this.about(`${this.place.path}.stops[${index}]`, this.place.vehicle);
  }

  /** A broken rule: a violation, unless the plan admits it. */
  report(code: FindingCode, message: string, admitted = false): void {
    const list = admitted && !this.strict ? this.notices : this.violations;
    list.push({ code, message, ...this.place });
  }

  /** Like `report`, unless that code has been told of this place or of a stop within it. */
  reportOnce(code: FindingCode, message: string, admitted = false): void {
    const isTold = (told: Finding) => told.code === code && told.path.startsWith(this.place.path);
    if (this.violations.some(isTold) || this.notices.some(isTold)) return;
    this.report(code, message, admitted);
  }

  note(code: FindingCode, message: string): void {
    this.notices.push({ code, message, ...this.place });
  }
}
