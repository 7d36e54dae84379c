// What other solvers reach, by set, time limit and instance. They ran on one thread of an AMD EPYC,
// the whole process timed, mostly as the mean of three seeds. VNS is Woller et al. (2020), b-LAHC
// is Qin et al. (2026), and HGS is Vidal's HGS-CVRP.

const COSTS = {
  'wcci-e': {
    1: { 'E-n101-k8': { VNS: 844.4, 'b-LAHC': 839.89 } },
    2: { 'E-n101-k8': { 'VNS at 10 s': 838.76, 'b-LAHC at 10 s': 839.29 } },
    10: { 'E-n101-k8': { VNS: 838.76, 'b-LAHC': 839.29 } },
  },
  'wcci-x': {
    1: {
      'X-n214-k11': { VNS: 11_708, 'b-LAHC': 11_449 },
      'X-n459-k26': { VNS: 27_786, 'b-LAHC': 25_636 },
      'X-n749-k98': { VNS: 86_018, 'b-LAHC': 82_368 },
      'X-n1001-k43': { VNS: 84_159, 'b-LAHC': 80_858 },
    },
    10: {
      'X-n214-k11': { VNS: 11_380, 'b-LAHC': 11_252 },
      'X-n459-k26': { VNS: 26_089, 'b-LAHC': 24_948 },
      'X-n749-k98': { VNS: 83_578, 'b-LAHC': 80_461 },
      'X-n1001-k43': { VNS: 82_575, 'b-LAHC': 77_086 },
    },
  },
};

const GAPS = {
  cvrp: {
    1: {
      'X-n101-k25': { HGS: 0.05, VROOM: 2.5 },
      'X-n351-k40': { HGS: 3.3, VROOM: 4.9 },
      'X-n1001-k43': { HGS: 6.6, VROOM: 8.3 },
    },
    10: {
      'X-n101-k25': { HGS: 0, VROOM: 2.5 },
      'X-n351-k40': { HGS: 1.4, VROOM: 3.2 },
      'X-n1001-k43': { HGS: 4.9, VROOM: 4.7 },
    },
  },
};

/** Mean gaps over a whole set that their authors published, from other machines. */
export const PUBLISHED = {
  solomon: 'VROOM 1.12: 1.63 % in 0.36 s on four cores',
  homberger: 'PyVRP 0.13: 2.28 % in 60 s',
  cordeau: 'VROOM: a median of 1.20 % in 1.1 s',
  cvrp: 'PyVRP 0.13, on all X instances: 0.65 % in 60 s',
};

/** Pairs of a solver's name and its gap in percent. */
export function peerGaps(set, seconds, { name, best }) {
  const costs = Object.entries(COSTS[set]?.[seconds]?.[name] ?? {});
  const gaps = Object.entries(GAPS[set]?.[seconds]?.[name] ?? {});
  return [...costs.map(([solver, cost]) => [solver, 100 * (cost / best - 1)]), ...gaps];
}
