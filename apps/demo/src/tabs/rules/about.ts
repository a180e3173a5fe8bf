import type { About } from '../../tab.js';

export const about: About = {
  title: 'Rules',
  order: 2,
  summary:
    'Write Constraint Handling Rules as in SWI-Prolog, run a query, and read the JavaScript they become.',
  packages: ['@equiv/chr'],
};
