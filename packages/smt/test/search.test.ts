import { describe, expect, test } from 'vitest';
import { audit, session } from './support/audit.js';
import { range } from './support/random-scripts.js';

const names = (prefix, n) => range(n).map((i) => `${prefix}${i}`);
const declare = (all) =>
  `(declare-sort U 0) ${all.map((name) => `(declare-fun ${name} () U)`).join(' ')}`;
const among = (term, values) => `(or ${values.map((value) => `(= ${term} ${value})`).join(' ')})`;
const within = (conflicts) => `(set-option :reproducible-resource-limit ${conflicts})`;

function pigeons(count, holeCount) {
  const [birds, holes] = [names('p', count), names('h', holeCount)];
  return `${declare([...birds, ...holes])} (assert (distinct ${birds.join(' ')}))
    ${birds.map((bird) => `(assert (! ${among(bird, holes)} :named in-${bird}))`).join(' ')}`;
}

/** With `switched`, a variable picks each route, so that no one disjunction shows the diamond. */
function diamonds(n, length, { switched, broken = -1 }) {
  const route = (i, side) => [`x${i}`, ...names(`${side}${i}_`, length - 1), `x${i + 1}`];
  const routes = range(n).map((i) => [route(i, 'y'), route(i, 'z')]);
  routes[broken]?.[1].pop();
  const facts = routes.map((both, i) => {
    const cases = both.map((stops) => `(= ${stops.join(' ')})`).join(' ');
    return `(declare-fun s${i} () Bool) (assert (${switched ? `ite s${i}` : 'or'} ${cases}))`;
  });
  return `${declare([...new Set(routes.flat(2))])} (declare-fun f (U) U) ${facts.join(' ')}
    (assert (distinct (f x0) (f x${n}))) (check-sat)`;
}

describe('diamonds', () => {
  test.each([2, 3, 5])('with routes of %i take the search few conflicts', (length) => {
    expect(session()(`${within(5000)} ${diamonds(50, length, { switched: true })}`)).toBe('unsat');
  });

  test('that are plain disjunctions take it none', () => {
    expect(session()(`${within(1)} ${diamonds(200, 3, { switched: false })}`)).toBe('unsat');
  });

  test.each([true, false])('are satisfiable when one is broken (switched: %s)', (switched) => {
    for (const broken of [0, 17, 29]) {
      expect(audit(diamonds(30, 3, { switched, broken }))).toEqual(['sat']);
    }
  });
});

describe('symmetry', () => {
  test('refutes the pigeonhole formula in few conflicts', () => {
    expect(session()(`${within(2000)} ${pigeons(21, 20)} (check-sat)`)).toBe('unsat');
  });

  test('is not used for a core, which needs every pigeon', () => {
    const send = session({ options: { 'produce-unsat-cores': true } });
    expect(send(`${pigeons(8, 7)} (check-sat) (get-unsat-core)`)).toBe(
      `unsat\n(${names('in-p', 8).join(' ')})`,
    );
  });

  test('is broken for one check only', () => {
    const send = session();
    expect(send(`${pigeons(9, 9)} (push) (assert (= h7 h8)) (check-sat) (pop)`)).toBe('unsat');
    for (const i of range(9)) {
      expect(
        send(
          `(check-sat-assuming (${range(9)
            .map((j) => `(= p${j} h${(i + j) % 9})`)
            .join(' ')}))`,
        ),
      ).toBe('sat');
    }
  });

  // Idempotent quasigroups with ((yx)y)y = x are known to exist for orders 5, 7 and 8, not 6 or 9.
  test.each([
    [5, 'sat'],
    [6, 'unsat'],
    [7, 'sat'],
    [8, 'sat'],
    [9, 'unsat'],
  ])('decides a quasigroup of order %i', (n, answer) => {
    const all = names('e', n);
    const facts = all.flatMap((x) => [
      `(= (op ${x} ${x}) ${x})`,
      `(distinct ${all.map((y) => `(op ${x} ${y})`).join(' ')})`,
      `(distinct ${all.map((y) => `(op ${y} ${x})`).join(' ')})`,
      ...all.flatMap((y) => [
        among(`(op ${x} ${y})`, all),
        `(= (op (op (op ${y} ${x}) ${y}) ${y}) ${x})`,
      ]),
    ]);
    const script = `${declare(all)} (declare-fun op (U U) U)
      (assert (and (distinct ${all.join(' ')}) ${facts.join(' ')})) (check-sat)`;
    expect(answer === 'sat' ? audit(script)[0] : session()(script)).toBe(answer);
  });
});

test('a limit gives unknown, and the solver can go on', () => {
  const send = session({ options: { 'produce-unsat-cores': true } });
  expect(send(`${within(50)} ${pigeons(7, 6)} (check-sat) (get-info :reason-unknown)`)).toBe(
    'unknown\n(:reason-unknown resourceout)',
  );
  expect(send(`${within(0)} (check-sat)`)).toBe('unsat');
  const hurried = session({ timeout: 0, options: { 'produce-unsat-cores': true } });
  expect(hurried(`${pigeons(16, 15)} (check-sat) (get-info :reason-unknown)`)).toBe(
    'unknown\n(:reason-unknown timeout)',
  );
});

test('a large distinct works in either polarity', () => {
  const all = names('c', 40);
  const apart = all.flatMap((x, i) => all.slice(0, i).map((y) => `(distinct ${x} ${y})`));
  const script = `${declare([...all, 'x'])} (declare-fun d () Bool) (assert (= d (distinct ${all.join(' ')})))
    (check-sat-assuming (d)) (check-sat-assuming ((not d)))
    (check-sat-assuming (d (= x c3) (= x c30))) (check-sat-assuming (d (= x c3) ${among('x', all.slice(3))}))
    (assert (and ${apart.slice(1).join(' ')})) (check-sat-assuming ((not d)))
    (assert ${apart[0]}) (check-sat-assuming ((not d)))`;
  expect(audit(script)).toEqual(['sat', 'sat', 'unsat', 'sat', 'sat', 'unsat']);
});

describe('at scale', () => {
  const n = 30_000;
  const start =
    '(declare-sort U 0) (declare-fun f (U) U) (declare-const a U) (declare-const b U) (declare-const p Bool)';
  const nest = (open, inner) => `${open.repeat(n)}${inner}${')'.repeat(n)}`;

  test.each([
    ['applications', `(and (= a b) (distinct ${nest('(f ', 'a')} ${nest('(f ', 'b')}))`],
    [
      'connectives',
      `(and (= a b) ${nest('(and p (not (=> p ', 'false').concat(')'.repeat(2 * n))} (not p))`,
    ],
    ['lets that double a term', `(and (not p) ${nest('(let ((p (and p (or p (= a b))))) ', 'p')})`],
    ['choices', `(distinct a ${nest('(ite p a ', 'a')})`],
  ])('deep %s', (_, formula) => {
    const send = session();
    expect(send(`${start} (check-sat-assuming (${formula}))`)).toBe('unsat');
    expect(send(`(check-sat) (get-value (${formula}))`)).toBe(`sat\n((${formula} false))`);
  });

  test('a long chain of definitions, each asserted', () => {
    const links = range(n).map(
      (i) => `(define-fun d${i + 1} ((x U)) U (f (d${i} x))) (assert (distinct (d${i + 1} a) b))`,
    );
    const script = `${start} (define-fun d0 ((x U)) U x) ${links.join(' ')} (check-sat)
      (assert (= a b)) (assert (= (d${n} b) a)) (check-sat)`;
    expect(session()(script)).toBe('sat\nunsat');
  });

  test('a wide distinct', () => {
    const all = names('c', n);
    const script = `${declare(all)} (assert (distinct ${all.join(' ')})) (check-sat)
      (assert (or (= c1 c2) (= c3 c${n - 1}))) (check-sat)`;
    expect(session()(script)).toBe('sat\nunsat');
  });

  test('many scopes, one after another', () => {
    const send = session();
    send(`${start} (assert (= (f a) a))`);
    for (const i of range(2000)) {
      const script = `(push) (declare-const c U) (assert (= c ${i % 2 ? 'a' : 'b'}))
        (assert (or (distinct (f (f c)) c) (distinct (f c) c))) (check-sat) (pop)`;
      expect(send(script)).toBe(i % 2 ? 'unsat' : 'sat');
    }
  });
});
