import type { Example } from '../../tab.js';
import grab from './programs/grab.chr?raw';
import loop from './programs/loop.chr?raw';
import order from './programs/order.chr?raw';
import paths from './programs/paths.chr?raw';
import primes from './programs/primes.chr?raw';
import queens from './programs/queens.chr?raw';

/** The tab's input. */
export type Fields = { readonly program: string; readonly query: string };

export const examples: readonly Example<Fields>[] = [
  {
    name: 'Partial order',
    input: { program: order, query: 'leq(A, B), leq(B, C), leq(C, A), leq(C, D)' },
  },
  { name: 'Primes', input: { program: primes, query: 'upto(50)' } },
  { name: 'Shortest paths', input: { program: paths, query: 'map, distance(home, 0)' } },
  { name: 'Queens', input: { program: queens, query: 'queens(6, Columns)' } },
  { name: 'Order matters', input: { program: grab, query: 'wants(ann), wants(bob), free(1)' } },
  { name: 'An endless loop', input: { program: loop, query: 'ping' } },
];
