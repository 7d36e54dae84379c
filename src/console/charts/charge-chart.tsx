import { useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Reading } from '../../model/live-state.js';
import { secondsOf } from '../../model/time.js';
import { Key } from '../map/legend.js';
import { useScene, type VehicleView } from '../scene/scene.js';
import { percent, type Units } from '../scene/units.js';
import type { Palette } from '../ui/theme.js';
import { Plot, type PlotOptions, timeAxis, tint, valueAxis } from './plot.js';

interface Sample {
  time: number;
  measured?: number;
  expected?: number;
  low?: number;
  /** On both ends of a charging stop. */
  charging?: number;
}

export function ChargeChart({ vehicle, readings }: { vehicle: VehicleView; readings: Reading[] }) {
  const { units } = useScene();
  const { reserveSoc = 0 } = vehicle;
  const measured = useMemo(
    () =>
      readings.flatMap(({ at, soc }) =>
        soc === undefined ? [] : { time: secondsOf(at), measured: soc },
      ),
    [readings],
  );
  const samples: Sample[] = [
    ...measured,
    ...forecastOf(vehicle, measured.at(-1)?.time ?? -Infinity),
  ];
  const data = columnsOf(samples, reserveSoc);
  const lowest = Math.min(...vehicle.ahead.map(({ socLow = 100 }) => socLow), vehicle.soc ?? 100);
  return (
    <>
      <Plot
        label={`The charge over the day. It stays above ${percent(lowest)}; the reserve is ${percent(reserveSoc)}.`}
        data={data}
        options={(palette) => optionsOf(palette, units)}
        describe={(index) => describe(samples[index], units)}
      />
      <Key
        signs={{
          Measured: measured.length > 0 && <i class="sign line" />,
          Expected: <i class="sign line accent" />,
          'May fall to': samples.some(({ low, expected }) => low !== expected) && (
            <i class="sign band" />
          ),
          Charging: samples.some(({ charging }) => charging) && <i class="sign band charge" />,
          [`Reserve ${percent(reserveSoc)}`]: <i class="sign line dashed danger" />,
        }}
      />
    </>
  );
}

/** Never steps back in time, as a stop that is under way would make it. */
function forecastOf({ soc, leavesAt, ahead, route }: VehicleView, after: number): Sample[] {
  if (ahead.length === 0) return [];
  const samples: Sample[] = [];
  const add = (time: number, levels: Omit<Sample, 'time'>) =>
    samples.push({ time: Math.max(time, samples.at(-1)?.time ?? after), ...levels });
  add(leavesAt, { expected: soc, low: Math.min(soc ?? 0, route?.stops[0].socLow ?? 100) });
  for (const {
    arrival,
    start,
    departure,
    soc: expected = 0,
    socLow: low = 0,
    chargeToSoc,
  } of ahead) {
    add(secondsOf(arrival), { expected, low });
    const charging = chargeToSoc === undefined ? undefined : 100;
    if (charging) add(secondsOf(start), { expected, low, charging });
    const [leaves, leavesLow] = [expected, low].map((level) =>
      Math.max(level, chargeToSoc ?? level),
    );
    add(secondsOf(departure), { expected: leaves, low: leavesLow, charging });
  }
  return samples;
}

function columnsOf(samples: Sample[], reserveSoc: number): uPlot.AlignedData {
  const column = (name: keyof Sample) => samples.map((sample) => sample[name] ?? null);
  return [
    samples.map(({ time }) => time),
    column('charging'),
    samples.map(() => reserveSoc),
    column('low'),
    column('expected'),
    column('measured'),
  ];
}

function optionsOf(palette: Palette, units: Units): PlotOptions {
  const { ink, accent, danger, charge, unit } = palette;
  const line = (stroke: string, width: number, more?: uPlot.Series): uPlot.Series => {
    return { stroke, width: width * unit, points: { show: false }, ...more };
  };
  return {
    padding: [8 * unit, 14 * unit, 0, 0],
    scales: { x: { time: false }, y: { range: [0, 100] } },
    axes: [timeAxis(palette, units), { ...valueAxis(palette, percent), incrs: [25, 50] }],
    series: [
      {},
      line(charge, 0, { fill: tint(charge, 0.2) }),
      line(danger, 1, { dash: [4 * unit, 4 * unit] }),
      line(tint(accent, 0.4), 0.75),
      line(accent, 2),
      line(ink, 2),
    ],
    bands: [{ series: [4, 3], fill: tint(accent, 0.22) }],
  };
}

function describe({ time, measured, expected = 0, low = 0 }: Sample, units: Units): string {
  const level =
    measured === undefined
      ? `${percent(expected)} expected, at least ${percent(low)}`
      : `${percent(measured)} measured`;
  return `${units.time(time)} · ${level}`;
}
