import type { EGraph, Id, Rule } from '@equiv/egraph';
import { parseRules, rule } from '@equiv/egraph/text';
import type { Term } from '@equiv/terms';
import type { Value } from './folding.js';

const plain = parseRules(`
  swap_sum      @ A + B => B + A.
  swap_product  @ A * B => B * A.
  group_sum     @ A + (B + C) <=> (A + B) + C.
  group_product @ A * (B * C) <=> (A * B) * C.
  distribute    @ A * (B + C) <=> A * B + A * C.
  subtract      @ A - B <=> A + -1 * B.
  negate        @ -A <=> -1 * A.
  add_zero      @ A + 0 => A.
  times_zero    @ A * 0 => 0.
  times_one     @ A * 1 => A.
  over_one      @ A / 1 => A.
  cancel        @ A - A => 0.
  double        @ A + A => 2 * A.
  collect       @ A * B + A => A * (B + 1).
  square        @ A * A <=> A ^ 2.
  raise         @ A * A ^ N => A ^ (N + 1).
  power_one     @ A ^ 1 => A.
  pythagoras    @ sin(A) ^ 2 + cos(A) ^ 2 => 1.

  % d(A, X) is the derivative of A with respect to the symbol X.
  d_self        @ d(X, X) => 1.
  d_sum         @ d(A + B, X) => d(A, X) + d(B, X).
  d_product     @ d(A * B, X) => d(A, X) * B + A * d(B, X).
  d_quotient    @ d(A / B, X) => (d(A, X) * B - A * d(B, X)) / B ^ 2.
  d_sin         @ d(sin(A), X) => cos(A) * d(A, X).
  d_cos         @ d(cos(A), X) => -sin(A) * d(A, X).
  d_exp         @ d(exp(A), X) => exp(A) * d(A, X).
  d_ln          @ d(ln(A), X) => d(A, X) / A.
`);

/** Whether a class holds a bare number or symbol. */
function isLeaf(egraph: EGraph<Term, Value>, id: Id): boolean {
  return egraph.fact(id) !== undefined || egraph.nodes(id).some((n) => n.children.length === 0);
}

export const rules: Rule<Term, Value>[] = [
  ...plain,
  rule('d_constant', 'd(C, X)', '0', ({ C, X }, g) => isLeaf(g, C) && !g.equal(C, X)),
  rule(
    'd_power',
    'd(A ^ N, X)',
    'N * A ^ (N - 1) * d(A, X)',
    ({ A, N }, g) => g.fact(A) === undefined && g.fact(N) !== undefined,
  ),
  // As in school algebra, a divisor that is not known to be zero is taken not to be.
  rule('power_zero', 'A ^ 0', '1', ({ A }, g) => g.fact(A) !== 0n),
  rule('divide', 'A / A', '1', ({ A }, g) => g.fact(A) !== 0n),
  rule('divide_product', '(B * A) / A', 'B', ({ A }, g) => g.fact(A) !== 0n),
];
