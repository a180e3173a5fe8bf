import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Point {
  readonly workload: string;
  readonly name: string;
  readonly n: number;
  readonly nanoseconds: number;
}

const WIDTH = 960;
const HEIGHT = 440;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Time per operation against size, a panel per workload, as a standalone SVG. */
export function plot(points: readonly Point[]): string {
  const { document } = parseHTML('<html></html>');
  const names = [...new Set(points.map(({ name }) => name))];
  const workloads = [...new Set(points.map(({ workload }) => workload))];
  const channels = { x: 'n', y: 'nanoseconds', fx: 'workload' };
  const key = names.map((name, i) => ({ name, workload: workloads.at(-1), i }));
  const beside = (i: number, dx: number) =>
    ({ fx: 'workload', frameAnchor: 'top-right', dx, dy: 12 + 20 * i }) as const;
  const svg = Plot.plot({
    document,
    width: WIDTH,
    height: HEIGHT,
    marginLeft: 64,
    marginRight: 210,
    marginTop: 40,
    marginBottom: 44,
    x: {
      type: 'log',
      label: 'elements',
      inset: 12,
      ticks: [1e3, 1e4, 1e5, 1e6, 1e7],
      tickFormat: (n: number) => `10${SUPERSCRIPTS[Math.round(Math.log10(n))]}`,
    },
    y: {
      type: 'log',
      label: 'nanoseconds per operation',
      grid: true,
      nice: true,
      ticks: [1, 10, 100, 1e3, 1e4, 1e5],
      tickFormat: ',',
    },
    fx: { domain: workloads, label: null, tickFormat: (name: string) => `${name} unions` },
    color: { domain: names },
    symbol: { domain: names },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.line([...points], { ...channels, z: 'name', stroke: 'name' }),
      Plot.dot([...points], { ...channels, fill: 'name', symbol: 'name', r: 4 }),
      ...key.flatMap((entry) => [
        Plot.dot([entry], { ...beside(entry.i, 18), fill: 'name', symbol: 'name', r: 4 }),
        Plot.text([entry], {
          ...beside(entry.i, 30),
          text: 'name',
          textAnchor: 'start',
          lineAnchor: 'middle',
        }),
      ]),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'background: white; color: #222; font-size: 13px');
  return `${svg.outerHTML}\n`;
}
