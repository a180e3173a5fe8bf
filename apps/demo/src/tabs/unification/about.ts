import type { About } from '../../tab.js';

export const about: About = {
  title: 'Unification',
  order: 4,
  summary:
    'Make two terms equal by merging their nodes into classes, or see exactly why that cannot be done.',
  packages: ['@equiv/unify', '@equiv/terms'],
};
