import { Congruence } from '@equiv/congruence';
import { compare, Timed } from '../harness.js';

const SIZES = [5, 6];
const SCOPES = 100_000;

/** The equations f(c0) = c1, ..., f(cn-1) = cn, with the ids of the constants. */
function chain(n: number): { congruence: Congruence; ids: number[] } {
  const congruence = new Congruence();
  const ids = Array.from({ length: n + 1 }, (_, i) => congruence.apply(`c${i}`));
  for (let i = 0; i < n; i++) congruence.merge(congruence.apply('f', [ids[i]]), ids[i + 1], i);
  return { congruence, ids };
}

function collapse(n: number): boolean {
  const { congruence, ids } = chain(n);
  congruence.merge(ids[0], ids[n]);
  congruence.merge(ids[0], ids[n - 1]);
  return congruence.explain(ids[1], ids[n >> 1]) !== undefined;
}

function scopes({ congruence, ids }: ReturnType<typeof chain>): Timed {
  const start = performance.now();
  let equalities = 0;
  for (let i = 0; i < SCOPES; i++) {
    congruence.push();
    const alias = congruence.apply('alias');
    const image = congruence.apply('f', [alias]);
    congruence.merge(alias, ids[i]);
    if (congruence.equal(image, ids[i + 1])) equalities++;
    congruence.pop();
  }
  return new Timed(performance.now() - start, equalities);
}

await compare(
  'Build f(c0) = c1, ..., f(cn-1) = cn, collapse it into one class, and explain',
  SIZES.map((power) => ({ name: `n = 10^${power}`, run: () => collapse(10 ** power) })),
  { rounds: 3, warmUps: 0 },
);
await compare(
  `${SCOPES} times push, add two terms, merge and pop, beside that chain`,
  SIZES.map((power) => {
    const built = chain(10 ** power);
    return { name: `n = 10^${power}`, run: () => scopes(built) };
  }),
  { rounds: 5, warmUps: 1 },
);
