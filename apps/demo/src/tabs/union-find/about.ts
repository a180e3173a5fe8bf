import type { About } from '../../tab.js';

export const about: About = {
  title: 'Union-find',
  order: 1,
  summary:
    'These rules are the whole algorithm. Step through their firings and watch the forest change.',
  packages: ['@equiv/union-find', '@equiv/chr'],
  manual: 'docs/union-find.md',
  fit: ({ lines }) =>
    lines.length > 0 && lines.every((line) => /^(union|find) *\( *\d/.test(line)) ? 3 : 0,
};
