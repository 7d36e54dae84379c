import { auditPlan } from '../../src/audit/audit-plan.js';

/** A route from words, such as `start home, load home a b, charge c 80, end home`. */
export function route(words, { vehicle = 'v1', stops: extras = {}, ...more } = {}) {
  const stops = words.split(', ').map((stop, index) => {
    const [kind, ref, ...rest] = stop.split(' ');
    return {
      kind,
      ref,
      ...(kind === 'load' && rest.length > 0 && { orders: rest }),
      ...(kind === 'charge' && rest.length > 0 && { chargeToSoc: Number(rest[0]) }),
      ...extras[index],
    };
  });
  return { vehicle, stops, ...more };
}

export const TOUR = 'start home, load home a b, delivery a, delivery b, end home';
export const CHARGING_TOUR =
  'start home, load home a b, delivery a, charge c 80, delivery b, end home';

/** Audits a plan, a route or a route's words. */
export function audit(problem, given, options = {}) {
  const whole = typeof given === 'string' ? route(given) : given;
  return auditPlan(problem, whole.routes ? whole : { routes: [whole] }, options);
}

export const codes = (findings) => [...new Set(findings.map(({ code }) => code))];
