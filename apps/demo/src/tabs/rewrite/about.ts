import type { About } from '../../tab.js';

export const about: About = {
  title: 'Rewrite',
  order: 6,
  summary:
    'Rules add equal terms to an e-graph, and remove none. Watch it grow, and see the smallest term and why.',
  packages: ['@equiv/egraph'],
  manual: 'docs/rewriting.md',
  fit: ({ lines }) =>
    lines.some((line) => /(^|[^=])=>/.test(line)) && !lines.some((line) => line.includes('==>'))
      ? 2
      : 0,
};
