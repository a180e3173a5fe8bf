// A search that goes on after a body which changed the store under it.
import { expect, test } from 'vitest';
import { solver } from './build.js';

test.each(['dense_int', 'int'])('rows are not reused under a loop over %s keys', (type) => {
  const s =
    solver(`:- chr_constraint go(+${type}), item(+${type}, +int), drop(+int), churn(+int), seen(+int).
    :- chr_operation([drop/1, churn/1]).
    go(K), item(K, X) # P ==> seen(X), drop(X), Y is X - 1, drop(Y), churn(500) pragma passive(P).
    drop(X), item(_, X) <=> true.
    drop(_) <=> true.
    churn(0) <=> true.
    churn(N) <=> item(N, -5), drop(-5), M is N - 1, churn(M).`);
  for (let x = 0; x < 10; x++) s.item(0, x);
  s.go(0);
  expect(s.$store('seen').flat()).toEqual([9, 7, 5, 3, 1]);
});

test.each(['', ':- chr_key([owner/1], [1]).'])(
  'a partner that the body removed is not used again %s',
  (key) => {
    const s =
      solver(`:- chr_constraint go(+int), owner(+int), item(+int, +int), drop(+int), seen(+int).
    :- chr_operation([drop/1]). ${key}
    go(K), owner(K) # P \\ item(K, X) # Q <=> seen(X), drop(K) pragma passive(P), passive(Q).
    drop(K), owner(K) <=> true.
    drop(_) <=> true.`);
    s.owner(0);
    for (const x of [1, 2, 3]) s.item(0, x);
    s.go(0);
    expect(s.$store('seen')).toEqual([[3]]);
  },
);
