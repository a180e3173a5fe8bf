import { seeded } from '../random.js';

// Generators of problems like those of SMT-LIB's QF_UF families.

const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);
const names = (prefix: string, n: number): string[] => range(n).map((i) => `${prefix}${i}`);
const constants = (all: string[], sort = 'U'): string[] =>
  all.map((name) => `(declare-fun ${name} () ${sort})`);
const among = (term: string, values: string[]): string =>
  `(or ${values.map((value) => `(= ${term} ${value})`).join(' ')})`;

function script(declarations: string[], facts: string[]): string {
  const assertions = facts.map((fact) => `(assert ${fact})`);
  return [
    '(set-logic QF_UF)',
    '(declare-sort U 0)',
    ...declarations,
    ...assertions,
    '(check-sat)\n',
  ].join('\n');
}

/** f(c0) = c1, ..., f(cn-1) = cn, c0 = cn, c0 = cn-1 and c0 != c1. Unsatisfiable. */
export function cycle(n: number): string {
  return script(
    ['(declare-fun f (U) U)', ...constants(names('c', n + 1))],
    [
      ...range(n).map((i) => `(= (f c${i}) c${i + 1})`),
      `(= c0 c${n})`,
      `(= c0 c${n - 1})`,
      '(not (= c0 c1))',
    ],
  );
}

/** A chain of n diamonds, each with two routes of `length` equations, whose ends differ. */
export function diamonds(n: number, length = 2): string {
  const route = (i: number, side: string): string[] => [
    `x${i}`,
    ...names(`${side}${i}_`, length - 1),
    `x${i + 1}`,
  ];
  const routes = range(n).map((i) => [route(i, 'y'), route(i, 'z')]);
  const follow = (stops: string[]): string =>
    `(and ${stops
      .slice(1)
      .map((stop, i) => `(= ${stops[i]} ${stop})`)
      .join(' ')})`;
  const facts = routes.map((both) => `(or ${both.map(follow).join(' ')})`);
  return script(constants([...new Set(routes.flat(2))]), [...facts, `(not (= x0 x${n}))`]);
}

const op = (x: string, y: string): string => `(op ${x} ${y})`;

/** The laws of the quasigroup existence problems QG3 to QG7. */
const LAWS: Record<number, (x: string, y: string) => string> = {
  3: (x, y) => `(= ${op(op(x, y), op(y, x))} ${x})`,
  4: (x, y) => `(= ${op(op(y, x), op(x, y))} ${x})`,
  5: (x, y) => `(= ${op(op(op(y, x), y), y)} ${x})`,
  6: (x, y) => `(= ${op(op(x, y), y)} ${op(x, op(x, y))})`,
  7: (x, y) => `(= ${op(op(y, x), y)} ${op(x, op(y, x))})`,
};

/** An idempotent quasigroup of order n that obeys one of the laws 3 to 7. */
export function quasigroup(law: number, n: number): string {
  const elements = names('e', n);
  const facts = elements.flatMap((x) => [
    `(= ${op(x, x)} ${x})`,
    `(distinct ${elements.map((y) => op(x, y)).join(' ')})`,
    `(distinct ${elements.map((y) => op(y, x)).join(' ')})`,
    ...elements.flatMap((y) => [
      among(op(x, y), elements),
      among(
        y,
        elements.map((z) => op(x, z)),
      ),
      among(
        y,
        elements.map((z) => op(z, x)),
      ),
      LAWS[law](x, y),
    ]),
  ]);
  const declarations = ['(declare-fun op (U U) U)', ...constants(elements)];
  return script(declarations, [`(distinct ${elements.join(' ')})`, ...facts]);
}

/** A group of order n in which two elements do not commute, as a finite model search states it. */
export function noncommutativeGroup(n: number): string {
  const elements = names('e', n);
  const facts = elements.flatMap((x) => [
    `(= ${op('one', x)} ${x})`,
    `(= ${op(`(inverse ${x})`, x)} one)`,
    among(`(inverse ${x})`, elements),
    ...elements.flatMap((y) => [
      among(op(x, y), elements),
      ...elements.map((z) => `(= ${op(op(x, y), z)} ${op(x, op(y, z))})`),
    ]),
  ]);
  const special = ['one', 'a', 'b'];
  return script(
    [
      '(declare-fun op (U U) U)',
      '(declare-fun inverse (U) U)',
      ...constants([...elements, ...special]),
    ],
    [
      `(distinct ${elements.join(' ')})`,
      `(not (= ${op('a', 'b')} ${op('b', 'a')}))`,
      ...special.map((name) => among(name, elements)),
      ...facts,
    ],
  );
}

/**
 * Two ways to run n instructions on a register file that give different results. Unsatisfiable.
 * One reads the newest write first; the other lets each write in turn overrule the older ones.
 */
export function pipeline(n: number): string {
  const hit = (register: string, i: number): string =>
    `(and enable${i} (= ${register} target${i}))`;
  const overruling = (register: string, time: number): string =>
    range(time).reduce(
      (older, i) => `(ite ${hit(register, i)} spec${i} ${older})`,
      `(file ${register})`,
    );
  const forwarding = (register: string, time: number): string =>
    range(time).reduce((otherwise, i) => {
      const index = time - 1 - i;
      const others = range(time)
        .slice(index + 1)
        .map((j) => `(not ${hit(register, j)})`);
      return `(ite (and true ${hit(register, index)} ${others.join(' ')}) impl${index} ${otherwise})`;
    }, `(file ${register})`);
  const terms = ['target', 'left', 'right', 'code', 'spec', 'impl'].flatMap((prefix) =>
    names(prefix, n),
  );
  const facts = range(n).flatMap((i) => [
    `(= spec${i} (alu code${i} ${overruling(`left${i}`, i)} ${overruling(`right${i}`, i)}))`,
    `(= impl${i} (alu code${i} ${forwarding(`left${i}`, i)} ${forwarding(`right${i}`, i)}))`,
  ]);
  return script(
    [
      '(declare-fun file (U) U)',
      '(declare-fun alu (U U U) U)',
      ...constants([...terms, 'probe']),
      ...constants(names('enable', n), 'Bool'),
    ],
    [...facts, `(not (= ${overruling('probe', n)} ${forwarding('probe', n)}))`],
  );
}

/** Random clauses of three literals, each an equation among n constants and their images. */
export function randomClauses(n: number, clauses: number, seed: number): string {
  const random = seeded(seed);
  const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)];
  const leaves = names('c', n);
  const terms = [
    ...leaves,
    ...leaves.map(() => op(pick(leaves), pick(leaves))),
    ...leaves.map((c) => `(f ${c})`),
  ];
  const atoms = range(8 * n).map(() => `(= ${pick(terms)} ${pick(terms)})`);
  const literal = (): string => (random() < 0.5 ? pick(atoms) : `(not ${pick(atoms)})`);
  return script(
    ['(declare-fun op (U U) U)', '(declare-fun f (U) U)', ...constants(leaves)],
    range(clauses).map(() => `(or ${literal()} ${literal()} ${literal()})`),
  );
}

/** A Latin square of order n. Satisfiable. */
export function latinSquare(n: number): string {
  const values = names('v', n);
  const rows = range(n).map((i) => names(`c${i}_`, n));
  const columns = range(n).map((j) => rows.map((row) => row[j]));
  return script(constants([...values, ...rows.flat()]), [
    ...[values, ...rows, ...columns].map((line) => `(distinct ${line.join(' ')})`),
    ...rows.flat().map((cell) => among(cell, values)),
  ]);
}

/** A symbolic run that opens a scope and checks at each of n steps. */
export function nestedScopes(n: number): string {
  const steps = range(n).map(
    (i) => `(push 1) (declare-fun x${i + 1} () U) (assert (= x${i + 1} (f x${i}))) (check-sat)`,
  );
  return script(['(declare-fun f (U) U)', ...constants(['x0']), ...steps], []);
}
