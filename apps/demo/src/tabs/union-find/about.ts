import type { About } from '../../tab.js';

export const about: About = {
  title: 'Union-find',
  order: 1,
  summary:
    'These rules are the whole algorithm. Step through their firings and watch the forest change.',
  packages: ['@equiv/union-find', '@equiv/chr'],
};
