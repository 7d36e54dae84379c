// Turns the runs of an instance into a result, and results into lines.
import { PUBLISHED, peerGaps } from './peers.mjs';
import { mean, meanGap, percent, secondsAllowed } from './targets.mjs';

export function resultOf(set, instance, runs) {
  const meanOf = (key) => mean(runs.map((run) => run[key]));
  const extraOf = (run) => (set.fewestVehicles ? run.vehicles - instance.bestVehicles : 0);
  const atEqualFleet = runs.filter((run) => extraOf(run) === 0);
  return {
    ...instance,
    cost: meanOf('cost'),
    vehicles: meanOf('vehicles'),
    unassigned: meanOf('unassigned'),
    iterations: meanOf('iterations'),
    gap: 100 * (mean(atEqualFleet.map((run) => run.cost)) / instance.best - 1),
    extraVehicles: mean(runs.map(extraOf)),
    bestFleetShare: runs.filter((run) => extraOf(run) <= 0).length / runs.length,
    seconds: Math.max(...runs.map((run) => run.seconds)),
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
    faults: runs.filter((run) => run.fault).map((run) => `${run.flags.join(' ')}: ${run.fault}`),
  };
}

const COLUMNS = { best: 11, cost: 11, gap: 10, vehicles: 10, iterations: 11, s: 7, MB: 6 };
const figure = (value, digits) => (Number.isFinite(value) ? value.toFixed(digits) : '-');

function line(name, cells, remark) {
  const figures = Object.values(COLUMNS).map((width, i) => cells[i].padStart(width));
  return `  ${name.padEnd(16)}${figures.join('')}  ${remark}`.trimEnd();
}

export const TITLES = line('instance', Object.keys(COLUMNS), '');

export function resultLines(set, seconds, result) {
  const fleet = String(Number(result.vehicles.toFixed(1)));
  const cells = [
    figure(result.best, 2),
    figure(result.cost, 2),
    percent(result.gap),
    set.fewestVehicles ? `${fleet}/${result.bestVehicles}` : fleet,
    figure(result.iterations, 0),
    figure(result.seconds, 2),
    figure(result.megabytes, 0),
  ];
  const remarks = [
    ...(result.unassigned > 0 ? [`${figure(result.unassigned, 1)} unassigned`] : []),
    ...peerGaps(set.name, seconds, result).map(([solver, gap]) => `${solver} ${percent(gap)}`),
  ];
  return [
    line(result.name, cells, remarks.join(', ')),
    ...result.faults.map((fault) => `    INVALID ${fault}`),
  ];
}

/** `whole` says whether all of the set was run; only then can its gap meet or miss a target. */
export function verdictLines(set, seconds, results, whole) {
  const valid = results.every(({ faults }) => faults.length === 0);
  const lines = [];
  const judge = ({ wanted, measured, met }, decides = true) => {
    const word = met && valid ? 'met' : 'MISSED';
    lines.push(
      `  target: ${wanted}; measured ${measured}: ${decides ? word : 'part of the set only'}`,
    );
  };

  const target = set.targets?.[seconds];
  if (target) judge(target(results), whole);
  else if (Number.isFinite(meanGap(results))) lines.push(`  mean gap ${percent(meanGap(results))}`);
  if (!target && set.targets) {
    lines.push(`  the set's target is for ${Object.keys(set.targets).join(', ')} s`);
  }

  if (!set.folder) {
    const left = Math.max(...results.map((result) => result.unassigned));
    lines.push(
      `  ${left === 0 ? 'every order is served' : `${figure(left, 1)} orders are NOT SERVED`}`,
    );
  }

  const slowest = Math.max(...results.map((result) => result.seconds));
  const allowed = secondsAllowed(seconds);
  judge({
    wanted: `${allowed.toFixed(2)} s`,
    measured: `${slowest.toFixed(2)} s`,
    met: slowest <= allowed,
  });
  if (set.megabytes) {
    const peak = Math.max(...results.map((result) => result.megabytes));
    judge({
      wanted: `${set.megabytes} MB`,
      measured: `${peak.toFixed(0)} MB`,
      met: peak <= set.megabytes,
    });
  }
  if (PUBLISHED[set.name]) lines.push(`  published: ${PUBLISHED[set.name]}`);
  return lines;
}
