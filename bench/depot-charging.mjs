// Times one depot's night for fleets of several sizes, with plugs and grid to spare and without.
// Usage: node bench/depot-charging.mjs
import { scheduleDepotCharging } from '../dist/workers/depot-charging.js';

const EVENING = Date.parse('2027-01-11T16:00:00Z') / 1000;
const TARIFF = [
  { from: '06:00', pricePerKwh: 0.32 },
  { from: '22:00', pricePerKwh: 0.19 },
  { from: '02:00', pricePerKwh: 0.14 },
];
const CURVE = [
  { soc: 0, kw: 75 },
  { soc: 60, kw: 45 },
  { soc: 80, kw: 20 },
];
const SITES = {
  'a plug each': (vans) => ({ plugs: vans, powerKw: 11, gridLimitKw: 5 * vans }),
  'a plug for two': (vans) => ({ plugs: vans / 2, powerKw: 11, gridLimitKw: 5 * vans }),
  'a fast plug for ten': (vans) => ({ plugs: vans / 10, powerKw: 50 }),
  'a fast plug each': (vans) => ({ plugs: vans, powerKw: 50, gridLimitKw: 4 * vans }),
  'too few plugs': (vans) => ({ plugs: vans / 10, powerKw: 11 }),
};

const spread = (index, step) => (index * step) % 1;

function night(vans, charging) {
  return {
    timeZone: 'UTC',
    depots: [{ id: 'depot', charging: { ...charging, tariff: TARIFF } }],
    vehicleTypes: [{ id: 'van', batteryKwh: 60, chargeCurve: CURVE }],
    stays: Array.from({ length: vans }, (_, i) => ({
      vehicle: `van-${i}`,
      type: 'van',
      depot: 'depot',
      arrival: EVENING + 3 * 3600 * spread(i, 0.618),
      departure: EVENING + (14 + 2 * spread(i, 0.414)) * 3600,
      soc: 12 + 30 * spread(i, 0.732),
      targetSoc: 70 + 30 * spread(i, 0.236),
    })),
  };
}

const rows = [];
for (const vans of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20, 100]) {
  for (const [site, chargingFor] of Object.entries(SITES)) {
    const began = performance.now();
    const { cost, vehicles, depots } = await scheduleDepotCharging(night(vans, chargingFor(vans)));
    rows.push({
      vans,
      site,
      seconds: Number(((performance.now() - began) / 1000).toFixed(1)),
      cost,
      shortKwh: Math.round(vehicles.reduce((sum, van) => sum + van.shortfallKwh, 0)),
      sessions: vehicles.reduce((sum, van) => sum + van.sessions.length, 0),
      proven: depots[0].optimal,
    });
  }
}
console.table(rows);
