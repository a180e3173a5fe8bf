// What a module exports: a solver that checks its arguments, or the bare functions.
import { type Constraint, methodName, type Program } from '../../../program.js';
import { inputsOf, resultsOf } from '../types.js';
import type { Context } from './context.js';
import type { Stores } from './stores.js';
import { braces, type Lines, memberKey, quote } from './text.js';

/** The names that `$store` accepts for a constraint. */
export function storeNames(program: Program, constraint: Constraint): string[] {
  return [...new Set([methodName(program, constraint), constraint.id])];
}

function method(program: Program, constraint: Constraint, context: Context): Lines {
  const inputs = inputsOf(constraint);
  const args = inputs.map((i) => context.accept(`arg${i + 1}`, constraint, i));
  const call = `${context.word(constraint)}(${['s', ...args].join(', ')})`;
  const results = resultsOf(constraint).map((position, i) =>
    context.reveal(i === 0 ? 'result' : `s.result${i + 1}`, constraint, position),
  );
  const run = results.length === 0 ? `${call};` : `const result = ${call};`;
  const finish =
    results.length === 0
      ? []
      : [`return ${results.length > 1 ? `[${results.join(', ')}]` : results[0]};`];
  // With a trail at hand, a call that throws can be taken back whole.
  const body = context.undo
    ? [
        'const mark = checkpoint(s);',
        ...braces('try', [run, 'commit(s, mark);', ...finish], '} catch (error) {'),
        ...braces('', ['rollback(s, mark);', 'throw error;']).slice(1),
      ]
    : [run, ...finish];
  const signature = `${memberKey(methodName(program, constraint))}(${inputs.map((i) => `arg${i + 1}`).join(', ')})`;
  return braces(signature, ['const s = this.#s;', ...body]);
}

export function solverExports(program: Program, context: Context, stores: Stores): Lines {
  const constraints = [...program.constraints.values()];
  const labels = (c: Constraint): string =>
    storeNames(program, c)
      .map((name) => `case ${quote(name)}:`)
      .join(' ');
  const cases = constraints.flatMap((c) =>
    stores.has(c) ? braces(labels(c), stores.of(c).list(c)) : [`${labels(c)} return [];`],
  );
  const undo = [
    ...braces('$checkpoint()', ['return checkpoint(this.#s);']),
    ...braces('$rollback(mark)', ['rollback(this.#s, mark);']),
    ...braces('$commit(mark)', ['commit(this.#s, mark);']),
  ];
  const capacity = context.call(
    'asDense',
    'options?.capacity ?? 0',
    quote('createSolver: capacity'),
  );
  return [
    '',
    ...braces('class Solver', [
      '#s;',
      ...braces('constructor(s)', ['this.#s = s;']),
      ...constraints.flatMap((constraint) => method(program, constraint, context)),
      ...braces('$store(name)', [
        'const s = this.#s;',
        ...braces('switch (name)', cases),
        "throw new RangeError('$store: no constraint is named ' + String(name));",
      ]),
      ...(context.undo ? undo : []),
    ]),
    '',
    ...braces('export function createSolver(options)', [
      `return new Solver(createStore(${capacity}${program.functions.size > 0 ? ', options?.functions' : ''}));`,
    ]),
  ];
}

/** `local as exported`, in the shortest form that is valid. */
export function exportAs(word: string, name: string): string {
  return word === name ? word : `${word} as ${/^[a-z$]\w*$/.test(name) ? name : quote(name)}`;
}

export function bareExports(program: Program, context: Context): Lines {
  const own = ['createStore', ...(context.undo ? ['checkpoint', 'rollback', 'commit'] : [])];
  const names = [
    ...own.map((word) => exportAs(word, `$${word}`)),
    ...[...program.constraints.values()].map((c) =>
      exportAs(context.word(c), methodName(program, c)),
    ),
  ];
  return [
    '',
    ...braces(
      'export',
      names.map((name) => `${name},`),
      '};',
    ),
  ];
}
