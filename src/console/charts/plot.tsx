import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import type { Units } from '../scene/units.js';
import { useStore } from '../ui/store.js';
import { type Palette, readPalette, theme } from '../ui/theme.js';

export type PlotOptions = Omit<uPlot.Options, 'width' | 'height'>;

interface PlotProps {
  /** What a screen reader says of it. */
  label: string;
  data: uPlot.AlignedData;
  /** Asked again when the theme or the size changes. */
  options: (palette: Palette) => PlotOptions;
  /** What the chart says at the index under the pointer. */
  describe: (index: number) => string;
}

export function Plot({ label, data, options, describe }: PlotProps) {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [hovered, setHovered] = useState<number | null | undefined>(undefined);
  const themeName = useStore(theme);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setSize({ width: contentRect.width, height: contentRect.height });
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (!frame.current || size.width === 0) return undefined;
    const own = options(readPalette());
    const hooks = { ...own.hooks, setCursor: [({ cursor }: uPlot) => setHovered(cursor.idx)] };
    const cursor = { y: false, points: { show: false }, drag: { x: false } };
    const made = new uPlot(
      { legend: { show: false }, cursor, ...own, hooks, ...size },
      data,
      frame.current,
    );
    plot.current = made;
    return () => made.destroy();
  }, [size, themeName]);
  useEffect(() => plot.current?.setData(data), [data]);
  return (
    <div class="plot">
      <div ref={frame} role="img" aria-label={label} />
      {typeof hovered === 'number' && hovered < data[0].length && (
        <output>{describe(hovered)}</output>
      )}
    </div>
  );
}

function axis({ muted, grid, unit, font }: Palette): uPlot.Axis {
  return {
    stroke: muted,
    font: font(11),
    gap: 6 * unit,
    ticks: { show: false },
    grid: { stroke: grid, width: 1 },
  };
}

export function timeAxis(palette: Palette, units: Units): uPlot.Axis {
  return {
    ...axis(palette),
    size: 22 * palette.unit,
    splits: (plot, _axis, from, to) => units.timeTicks(from, to, plot.width / (60 * palette.unit)),
    values: (_plot, times) => times.map((time) => units.time(time)),
  };
}

export function valueAxis(palette: Palette, write: (value: number) => string): uPlot.Axis {
  return {
    ...axis(palette),
    size: 46 * palette.unit,
    space: 28 * palette.unit,
    values: (_plot, values) => values.map(write),
  };
}

export function tint(colour: string, opacity: number): string {
  return `color-mix(in srgb, ${colour} ${opacity * 100}%, transparent)`;
}
