import { seeded } from '../random.js';

// Generators of problems like those of SMT-LIB's QF_AX and QF_DT families. The array families are
// those of Armando, Bonacina, Ranise and Schulz.

const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);
const declare = (prefix: string, n: number, sort: string): string[] =>
  range(n).map((i) => `(declare-fun ${prefix}${i} () ${sort})`);
const script = (logic: string, lines: string[]): string =>
  [`(set-logic ${logic})`, ...lines, '(check-sat)\n'].join('\n');

const ARRAY = '(Array Index Element)';

function arrayScript(n: number, lines: string[]): string {
  return script('QF_AX', [
    '(declare-sort Index 0) (declare-sort Element 0)',
    `(declare-fun a () ${ARRAY}) (declare-fun b () ${ARRAY})`,
    ...declare('i', n, 'Index'),
    ...declare('j', n, 'Index'),
    ...declare('e', n, 'Element'),
    ...lines,
  ]);
}

/** Defines `name0` as `start`, and each next array from the last. */
function steps(name: string, start: string, n: number, next: (last: string, k: number) => string) {
  return range(n + 1).map(
    (k) =>
      `(define-fun ${name}${k} () ${ARRAY} ${k === 0 ? start : next(`${name}${k - 1}`, k - 1)})`,
  );
}

/** n stores at distinct indexes, in two orders, give different arrays. Unsatisfiable if `valid`. */
export function commutingStores(n: number, valid: boolean): string {
  const random = seeded(n);
  const order = range(n)
    .map((k) => [random(), k])
    .sort((x, y) => x[0] - y[0])
    .map(([, k]) => k);
  const write = (array: string, k: number): string => `(store ${array} i${k} e${k})`;
  const apart = range(n).flatMap((k) => range(k).map((l) => `(assert (not (= i${k} i${l})))`));
  return arrayScript(n, [
    ...steps('p', 'a', n, write),
    ...steps('q', 'a', n, (last, k) =>
      valid || k !== n >> 1 ? write(last, order[k]) : `(store ${last} j0 e${order[k]})`,
    ),
    ...apart,
    `(assert (not (= p${n} q${n})))`,
  ]);
}

/** n swaps, each written both ways round, give different arrays. Unsatisfiable if `valid`. */
export function swaps(n: number, valid: boolean): string {
  const random = seeded(n);
  const pairs = range(n).map(() => [0, 1].map(() => `i${Math.floor(random() * n)}`));
  const swap = (array: string, [x, y]: string[]): string =>
    `(store (store ${array} ${x} (select ${array} ${y})) ${y} (select ${array} ${x}))`;
  return arrayScript(n, [
    ...steps('p', 'a', n, (last, k) => swap(last, pairs[k])),
    ...steps('q', 'a', n, (last, k) =>
      swap(last, valid || k < n - 1 ? pairs[k].toReversed() : ['j0', pairs[k][0]]),
    ),
    `(assert (not (= p${n} q${n})))`,
  ]);
}

/** Two different arrays are equal after exchanging their elements at n indexes. Unsatisfiable. */
export function exchanges(n: number): string {
  const exchange = (to: string, from: string, k: number): string =>
    `(define-fun ${to}${k + 1} () ${ARRAY} (store ${to}${k} i${k} (select ${from}${k} i${k})))`;
  return arrayScript(n, [
    `(define-fun p0 () ${ARRAY} a) (define-fun q0 () ${ARRAY} b)`,
    ...range(n).flatMap((k) => [exchange('p', 'q', k), exchange('q', 'p', k)]),
    `(assert (= p${n} q${n})) (assert (not (= a b)))`,
  ]);
}

/** n writes to a memory, each of what was read at another index, and a last read. Satisfiable. */
export function copies(n: number): string {
  return arrayScript(n, [
    ...steps('p', 'a', n, (last, k) => `(store ${last} i${k} (select ${last} j${k}))`),
    ...range(n).map((k) => `(assert (= j${k} i${k >> 1}))`),
    `(assert (not (= (select p${n} i${n - 1}) (select a i0))))`,
  ]);
}

const LISTS = `(declare-sort Item 0)
(declare-datatypes ((Nat 0) (Lst 0) (Tree 0)) (((zero) (succ (pred Nat)))
  ((nil) (cons (head Item) (tail Lst))) ((leaf (count Nat)) (fork (left Tree) (right Tree)))))`;

/** A list of at most n items differs from its reverse's reverse, both unrolled. Unsatisfiable. */
export function reverseTwice(n: number): string {
  const reverse = (name: string, list: string): string[] =>
    range(n + 1).flatMap((k) => {
      const [rest, done] = [`${name}rest${k - 1}`, `${name}${k - 1}`];
      const unless = (stop: string, go: string) => `(ite ((_ is nil) ${rest}) ${stop} ${go})`;
      return [
        `(define-fun ${name}rest${k} () Lst ${k === 0 ? list : unless('nil', `(tail ${rest})`)})`,
        `(define-fun ${name}${k} () Lst ${k === 0 ? 'nil' : unless(done, `(cons (head ${rest}) ${done})`)})`,
      ];
    });
  return script('QF_UFDT', [
    `${LISTS} (declare-fun xs () Lst)`,
    ...reverse('p', 'xs'),
    ...reverse('q', `p${n}`),
    `(assert (= prest${n} nil)) (assert (not (= q${n} xs)))`,
  ]);
}

/** A tree is its own descendant, n steps down either side. Unsatisfiable. */
export function ownDescendant(n: number): string {
  const child = (k: number, side: string): string => `(= t${(k + 1) % n} (${side} t${k}))`;
  return script('QF_UFDT', [
    LISTS,
    ...declare('t', n, 'Tree'),
    ...range(n).map(
      (k) => `(assert (and ((_ is fork) t${k}) (or ${child(k, 'left')} ${child(k, 'right')})))`,
    ),
  ]);
}

/** A tree of depth at most n differs from the mirror image of its mirror image. Unsatisfiable. */
export function mirrorTwice(n: number): string {
  const levels = range(n).map(
    (k) => `(define-fun mirror${k + 1} ((t Tree)) Tree
      (match t (((leaf c) t) ((fork l r) (fork (mirror${k} r) (mirror${k} l))))))`,
  );
  return script('QF_UFDT', [
    `${LISTS} (declare-fun root () Tree) (define-fun mirror0 ((t Tree)) Tree t)`,
    ...levels,
    `(assert (not (= root (mirror${n} (mirror${n} root)))))`,
  ]);
}

/** Random clauses over constructors, selectors and testers of numbers, lists and trees. */
export function randomDatatypes(n: number, clauses: number, seed: number): string {
  const random = seeded(seed);
  const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)];
  const shapes: Record<string, string[]> = {
    n: ['zero', '(succ ?n)', '(pred ?n)', '(count ?t)'],
    l: ['nil', '(cons ?x ?l)', '(tail ?l)'],
    t: ['(leaf ?n)', '(fork ?t ?t)', '(left ?t)', '(right ?t)'],
    x: ['(head ?l)'],
  };
  const fill = (shape: string, depth: number): string =>
    shape.replace(/\?(\w)/g, (_, sort) =>
      depth === 0 || random() < 0.5
        ? `${sort}${pick(range(n))}`
        : fill(pick(shapes[sort]), depth - 1),
    );
  const kinds = ['(= ?n ?n)', '(= ?l ?l)', '(= ?t ?t)', '((_ is cons) ?l)', '((_ is fork) ?t)'];
  const atoms = range(10 * n).map(() => fill(pick(kinds), 2));
  const literal = (): string => (random() < 0.5 ? pick(atoms) : `(not ${pick(atoms)})`);
  return script('QF_UFDT', [
    LISTS,
    ...Object.entries({ n: 'Nat', l: 'Lst', t: 'Tree', x: 'Item' }).flatMap(([prefix, sort]) =>
      declare(prefix, n, sort),
    ),
    ...range(clauses).map(() => `(assert (or ${literal()} ${literal()} ${literal()}))`),
  ]);
}
