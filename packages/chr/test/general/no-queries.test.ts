// What a module compiled with `queries: false` brings into a bundle. That it behaves as others do is
// tested in ../random.
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';

const ENTRY = fileURLToPath(new URL('rules.js', import.meta.url));
const ORDER = `
  :- chr_constraint leq/2, go/2.
  leq(X, X) <=> true.
  leq(X, Y), leq(Y, X) <=> X = Y.
  leq(X, Y) \\ leq(X, Y) <=> true.
  leq(X, Y), leq(Y, Z) ==> leq(X, Z).
`;

/** Bundles a program with the built runtime. Gives a solver, and the large parts that came along. */
async function bundled(text, options) {
  const { code } = compile(text, options);
  const plugin = {
    name: 'rules',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? code : null),
  };
  const bundle = await rolldown({ input: ENTRY, platform: 'browser', plugins: [plugin] });
  const [chunk] = (await bundle.generate({ format: 'cjs' })).output;
  const files = Object.keys(chunk.modules).filter((id) => chunk.modules[id].renderedLength > 0);
  const parts = ['parser', 'interpreter', 'library'].filter((name) =>
    files.some((id) => id.endsWith(`${name}.js`)),
  );
  const exported = {};
  new Function('exports', chunk.code)(exported);
  return { parts, solver: exported.createSolver() };
}

test.each([
  ['a unification', 'R = X', 3],
  ['arithmetic', 'R is X * X', 9],
  ['clauses', 'twice(X, R).\ntwice(N, M) :- N > 0, M is 2 * N', 6],
  ['a search', 'findall(Y, ( between(1, X, Y) ; member(Y, [a]) ), R)', [1, 2, 3, 'a']],
  ['the list library', 'append([1], [X], L), reverse(L, R)', [3, 1]],
  ['built-ins', 'functor(f(a, b, c), _, N), msort([X, N, 1], R)', [1, 3, 3]],
])('a bundle holds no reader or interpreter for %s', async (_, body, expected) => {
  const { parts, solver } = await bundled(`${ORDER} go(X, R) <=> ${body}.`, { queries: false });
  expect(parts).toEqual([]);
  const result = solver.$variable();
  solver.go(3, result);
  expect(result.value).toEqual(expected);
  expect([solver.$query, solver.$solutions, solver.$answers]).toEqual(Array(3).fill(undefined));
});

test.each([
  ['a goal that is made at run time', 'G =.. [succ, X, R], G'],
  ['asserted clauses', 'assertz((next(A, B) :- B is A + 1)), next(X, R)'],
])('a bundle holds the interpreter for %s', async (_, body) => {
  const { parts, solver } = await bundled(`${ORDER} go(X, R) <=> ${body}.`, { queries: false });
  expect(parts).toContain('interpreter');
  const result = solver.$variable();
  solver.go(3, result);
  expect(result.value).toBe(4);
});

test('with queries, a bundle holds them all', async () => {
  const { parts, solver } = await bundled(ORDER, {});
  expect(parts).toEqual(['parser', 'interpreter', 'library']);
  expect(solver.$query('leq(A, b), leq(b, A)')).toEqual({ A: 'b' });
});
