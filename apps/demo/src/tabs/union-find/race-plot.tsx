import 'uplot/dist/uPlot.min.css';
import type { JSX } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { ThemeContext, themeColor, themeFont } from '../../ui/theme.js';
import type { Lap } from './race.js';
import { SERIES } from './race-series.js';

const HEIGHT = 260;

/** The time of an operation against the number of elements. */
export function Plot({ laps }: { laps: readonly Lap[] }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const theme = useContext(ThemeContext);
  useEffect(() => {
    const element = host.current as HTMLElement;
    const sizes = laps.map(({ size }) => size);
    const axis = {
      stroke: themeColor('muted'),
      font: `12px ${themeFont()}`,
      labelFont: `12px ${themeFont()}`,
      grid: { stroke: themeColor('line'), width: 1 },
      ticks: { show: false },
    };
    const plot = new uPlot(
      {
        width: element.clientWidth,
        height: HEIGHT,
        legend: { show: false },
        cursor: { show: false },
        padding: [10, 24, 0, 0],
        scales: {
          x: { time: false, distr: 3, range: [1e4, 1e6] },
          y: { range: (_, __, most) => [0, most * 1.15] },
        },
        axes: [
          {
            ...axis,
            label: 'elements',
            size: 30,
            splits: sizes,
            filter: (_, all) => all,
            values: sizes.map((size) => size.toLocaleString('en', { notation: 'compact' })),
          },
          { ...axis, label: 'ns per operation', size: 36 },
        ],
        series: [
          {},
          ...SERIES.map(({ color, dash }) => ({
            stroke: themeColor(color),
            width: 2,
            dash: dash.map((length) => length * devicePixelRatio),
            points: { show: true, size: 6, fill: themeColor(color) },
          })),
        ],
      },
      [sizes, ...SERIES.map((_, index) => laps.map(({ times }) => times[index]))],
      element,
    );
    const observer = new ResizeObserver(() =>
      plot.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [laps, theme]);
  return (
    <div
      ref={host}
      class="race-plot"
      style={{ height: `${HEIGHT}px` }}
      role="img"
      aria-label="A plot of the table of times"
    />
  );
}
