import type { About } from '../../tab.js';

export const about: About = {
  title: 'Congruence',
  order: 5,
  summary:
    'Decide what follows from equations, with a proof. Add Boolean structure, and it is an SMT solver.',
  packages: ['@equiv/congruence', '@equiv/smt'],
};
