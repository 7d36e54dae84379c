// The public sets: where each lies under VOLTROUTE_DATA, its time limit and its targets.
import {
  everyGapWithin,
  everyValueMatched,
  fleetsAndGap,
  fleetsInAllAndGap,
  meanGapWithin,
} from './targets.mjs';

const SCHNEIDER_LARGE = { 10: fleetsInAllAndGap(2, 1.5) };

/**
 * `targets` is keyed by time limit, and `seconds` is the limit of a plain run. `sample` names the
 * instances of the quick run. `source` is whose values `best-known.csv` holds.
 */
export const SETS = {
  'wcci-e': {
    folder: 'wcci2020',
    names: /^E-/,
    seconds: 2,
    targets: { 2: everyGapWithin(0.3) },
    sample: ['E-n51-k5', 'E-n101-k8'],
    source: 'the best in Qin et al. (2026) and earlier papers',
  },
  'wcci-x': {
    folder: 'wcci2020',
    names: /^X-/,
    seconds: 1,
    megabytes: 300,
    targets: { 1: meanGapWithin(1.2), 10: meanGapWithin(0), 60: meanGapWithin(-0.3) },
    sample: ['X-n214-k11', 'X-n459-k26', 'X-n749-k98', 'X-n1001-k43'],
    source: 'the best in Qin et al. (2026) and earlier papers',
  },
  ecvrp: { folder: 'ecvrp', seconds: 10, source: 'Qin et al. (2026)' },
  'ecvrp-load': {
    folder: 'ecvrp',
    values: 'best-known-load-dependent.csv',
    rules: 'load-dependent',
    seconds: 10,
    targets: { 10: everyValueMatched() },
    sample: ['E-n60-k5-s9'],
    source: 'Mavrovouniotis et al. (2020), Tables V and VI',
  },
  montoya: {
    folder: 'montoya',
    seconds: 10,
    targets: { 10: meanGapWithin(0.5) },
    sample: ['tc0c40s8cf0'],
    source: 'the routes of Froger et al., as published in March 2022',
  },
  'schneider-small': {
    folder: 'schneider',
    names: /C\d+$/,
    fewestVehicles: true,
    seconds: 1,
    targets: { 1: everyValueMatched() },
    sample: ['c103C15'],
    source: 'Schneider et al. (2014), Table 3',
  },
  'schneider-large': {
    folder: 'schneider',
    names: /_21$/,
    fewestVehicles: true,
    seconds: 10,
    targets: SCHNEIDER_LARGE,
    sample: ['c101_21'],
    source: 'Keskin and Catay (2016), Table 2',
  },
  'schneider-partial': {
    folder: 'schneider',
    values: 'best-known-partial.csv',
    rules: 'partial',
    fewestVehicles: true,
    seconds: 10,
    targets: SCHNEIDER_LARGE,
    sample: ['c101_21'],
    source: 'the best of Schiffer et al. (2017), Erdelic and Caric (2022) and RoutingBlocks',
  },
  solomon: {
    folder: 'solomon',
    names: /^[A-Z]+\d{3}$/,
    seconds: 1,
    targets: { 1: meanGapWithin(0.8) },
    sample: ['C104', 'RC207'],
    source: 'CVRPLIB',
  },
  homberger: {
    folder: 'solomon',
    names: /_10_/,
    seconds: 60,
    targets: { 60: meanGapWithin(2) },
    source: 'CVRPLIB',
  },
  lilim: {
    folder: 'lilim',
    fewestVehicles: true,
    seconds: 5,
    targets: { 5: fleetsAndGap(90, 0.5) },
    sample: ['lc104'],
    source: "SINTEF's tables of February 2024",
  },
  sartori: {
    folder: 'realcity',
    fewestVehicles: true,
    seconds: 5,
    targets: { 5: fleetsAndGap(90, 1.5) },
    sample: ['bar-n100-1'],
    source: "Sartori and Buriol's table of best known solutions",
  },
  cordeau: {
    folder: 'cordeau',
    seconds: 5,
    targets: { 5: meanGapWithin(0.5) },
    sample: ['p04'],
    source: "VROOM's table of best known solutions",
  },
  cvrp: {
    folder: 'cvrp',
    names: /^X-/,
    seconds: 10,
    targets: { 10: meanGapWithin(0.6) },
    sample: ['X-n351-k40'],
    source: 'CVRPLIB',
  },
  belgium: {
    folder: 'cvrp',
    names: /^[A-Z][a-z]+\d$/,
    seconds: 50,
    megabytes: 1000,
    targets: { 50: everyGapWithin(3) },
    source: 'CVRPLIB',
  },
};

/** Generated delivery days, which need no data and have no best known value. */
export const DAYS = {
  day: { vehicles: 100, orders: 2000, seconds: 2, megabytes: 600 },
  'large-day': { vehicles: 500, orders: 10_000, seconds: 15, megabytes: 1500 },
};
