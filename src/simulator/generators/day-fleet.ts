import type { ChargerInput, FleetInput, VehicleInput } from '../../model/problem-schema.js';
import { moved } from '../geometry.js';
import type { Random } from '../random.js';
import { type District, spreadPoint } from './day-region.js';

export const SHIFT: [from: string, to: string] = ['08:00', '17:00'];

export const VAN_TYPES: FleetInput['vehicleTypes'] = [
  {
    id: 'small',
    capacity: [650, 4000],
    batteryKwh: 40,
    kwhPerKm: 0.21,
    kwhPerKmFull: 0.26,
    reserveSoc: 10,
    chargeCurve: [
      { soc: 0, kw: 75 },
      { soc: 60, kw: 45 },
      { soc: 80, kw: 20 },
    ],
  },
  {
    id: 'large',
    capacity: [1100, 9000],
    batteryKwh: 60,
    kwhPerKm: 0.31,
    kwhPerKmFull: 0.4,
    reserveSoc: 10,
    chargeCurve: [
      { soc: 0, kw: 110 },
      { soc: 50, kw: 80 },
      { soc: 80, kw: 35 },
    ],
    costs: { perKm: 0.16 },
  },
];

/** `rank` counts within the depot. Its first van has every skill, so each order has a van near it. */
export function drawVan(id: string, depot: string, rank: number, random: Random): VehicleInput {
  const skills = [...(rank % 3 === 0 ? ['chilled'] : []), ...(rank % 2 === 0 ? ['installer'] : [])];
  return {
    id,
    type: rank % 3 === 0 ? 'large' : 'small',
    start: depot,
    soc: random.integer(45, 75),
    shift: SHIFT,
    overtimeSeconds: 3600,
    breaks: [{ durationSeconds: 1800, window: ['11:30', '13:30'] }],
    ...(skills.length > 0 && { skills }),
  };
}

export function depotOf(district: District, vans: number): NonNullable<FleetInput['depots']>[0] {
  const plugs = Math.max(2, vans);
  const tariff = [
    { from: '06:00', pricePerKwh: 0.32 },
    { from: '22:00', pricePerKwh: 0.19 },
  ];
  return {
    id: district.depot,
    location: district.center,
    loadSeconds: 600,
    charging: { plugs, powerKw: 11, gridLimitKw: 7 * plugs, tariff },
  };
}

/** One at the depot, and public ones spread so that no address is far from a charger. */
export function drawChargers(district: District, vans: number, random: Random): ChargerInput[] {
  const { depot, center, radiusMeters } = district;
  const count = Math.max(5, Math.ceil(vans / 2));
  const offset = () => random.between(-0.08, 0.08) * radiusMeters;
  const publicChargers = Array.from({ length: count }, (_, i) => ({
    id: `${depot.replace('depot', 'charger')}${String.fromCharCode(97 + i)}`,
    location: moved(spreadPoint(center, 0.9 * radiusMeters, i, count), offset(), offset()),
    powerKw: random.pick([50, 50, 75, 150]),
    plugs: random.integer(1, 4),
    plugSeconds: 180,
    pricePerKwh: random.pick([0.2, 0.25, 0.3]),
  }));
  const own = { id: `${depot}-charger`, location: center, powerKw: 50, plugs: 2, plugSeconds: 120 };
  return [own, ...publicChargers];
}
