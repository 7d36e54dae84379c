import uPlot from 'uplot';
import type { DepotLoad } from '../../model/depot-charging.js';
import { secondsOf } from '../../model/time.js';
import { Key } from '../map/legend.js';
import { useScene } from '../scene/scene.js';
import { cost, figure, type Units } from '../scene/units.js';
import type { Palette } from '../ui/theme.js';
import { Plot, type PlotOptions, timeAxis, tint, valueAxis } from './plot.js';
import { withMargins } from './ruler.js';

const kilowatts = (kw: number) => `${figure(kw)}\u00a0kW`;

/** A night's draw at one depot, against its grid limit and its tariff. */
export function DepotChart({ load: { slots, gridLimitKw, plugs } }: { load: DepotLoad }) {
  const { units } = useScene();
  // A step holds until the next point, so the last slot needs one at its end.
  const steps = [...slots, ...slots.slice(-1).map((last) => ({ ...last, from: last.to }))];
  const peak = Math.max(0, ...slots.map(({ kw }) => kw));
  const data: uPlot.AlignedData = [
    steps.map(({ from }) => secondsOf(from)),
    steps.map(({ kw }) => kw),
    steps.map(() => gridLimitKw ?? null),
    steps.map(({ pricePerKwh }) => pricePerKwh),
  ];
  const describe = (index: number) => {
    const { from, kw, plugsInUse, pricePerKwh } = steps[index];
    return `${units.time(from)} · ${kilowatts(kw)} · ${plugsInUse} of ${plugs} plugs · ${cost(pricePerKwh)} a kWh`;
  };
  return (
    <>
      <Plot
        label={`The depot's draw over the night. Its peak is ${kilowatts(peak)}.`}
        data={data}
        options={(palette) => optionsOf(palette, units)}
        describe={describe}
      />
      <Key
        signs={{
          [`Draw, at most ${kilowatts(peak)}`]: <i class="sign band charge" />,
          [`Grid limit ${kilowatts(gridLimitKw ?? 0)}`]: gridLimitKw && (
            <i class="sign line dashed danger" />
          ),
          Tariff: <i class="sign line" />,
        }}
      />
    </>
  );
}

function optionsOf(palette: Palette, units: Units): PlotOptions {
  const { charge, danger, ink, unit } = palette;
  const step = {
    paths: uPlot.paths.stepped?.({ align: 1 }),
    points: { show: false },
    width: 1.5 * unit,
  };
  const fromZero = (headroom: number): uPlot.Scale => ({
    range: (_plot, least, most) => [Math.min(0, least), most * headroom || 1],
  });
  return {
    // The two axes are as wide as the names of the lanes below, so that their times are in line.
    padding: [8 * unit, 10, 0, 0],
    scales: {
      x: { time: false, range: (_plot, from, to) => withMargins(from, to) },
      y: fromZero(1.35),
      price: fromZero(1.08),
    },
    axes: [
      timeAxis(palette, units),
      { ...valueAxis(palette, kilowatts), size: 64 * unit },
      {
        ...valueAxis(palette, (price) => `${cost(price)} a kWh`),
        size: 120 * unit,
        scale: 'price',
        grid: { show: false },
      },
    ],
    series: [
      {},
      { ...step, stroke: charge, fill: tint(charge, 0.2) },
      { ...step, stroke: danger, dash: [4 * unit, 4 * unit] },
      { ...step, stroke: ink, scale: 'price' },
    ],
  };
}
