// The TypeScript declarations of an emitted module.
import { methodName, type Program, type Signature } from '../../../program.js';
import { inputsOf, resultsOf } from '../types.js';
import type { Context } from './context.js';
import { exportAs, storeNames } from './solver.js';
import { braces, type Lines, quote } from './text.js';

function typeOf({ parameters }: Signature, position: number): string {
  const { type } = parameters[position];
  if (type.kind === 'enum') return type.atoms.map(quote).join(' | ');
  return type.kind === 'any' || type.kind === 'opaque' ? 'unknown' : 'number';
}

function parameterList(signature: Signature): string[] {
  return inputsOf(signature).map((i) => `arg${i + 1}: ${typeOf(signature, i)}`);
}

function key(name: string): string {
  return /^[a-z]\w*$/.test(name) && name !== 'new' ? name : quote(name);
}

function sharedTypes({ functions }: Program, undo: boolean): Lines {
  const members = [...functions.values()].map((signature) => {
    const [result] = resultsOf(signature);
    return `${key(signature.name)}(${parameterList(signature).join(', ')}): ${result === undefined ? 'boolean' : typeOf(signature, result)};`;
  });
  return [
    ...(functions.size > 0
      ? [
          '',
          '/** The functions that the rules call. */',
          ...braces('export interface Functions', members),
        ]
      : []),
    ...(undo
      ? [
          '',
          '/** A point to roll back to. */',
          ...braces('export interface Mark', [
            '/** How many marks are open around this one. */',
            'readonly depth: number;',
          ]),
        ]
      : []),
  ];
}

export function solverDeclarations(program: Program, { undo }: Context): Lines {
  const constraints = [...program.constraints.values()];
  const methods = constraints.map((constraint) => {
    const results = resultsOf(constraint).map((i) => typeOf(constraint, i));
    const result = results.length > 1 ? `[${results.join(', ')}]` : (results[0] ?? 'void');
    return `${key(methodName(program, constraint))}(${parameterList(constraint).join(', ')}): ${result};`;
  });
  const stored = constraints.flatMap((constraint) => {
    const tuple = constraint.parameters.map((_, i) => typeOf(constraint, i)).join(', ');
    return storeNames(program, constraint).map((name) => `${key(name)}: [${tuple}];`);
  });
  const undoing = [
    '/** Opens a mark. Marks nest. */',
    '$checkpoint(): Mark;',
    '/** Undoes every change since the mark, and closes it and those inside it. */',
    '$rollback(mark: Mark): void;',
    '/** Keeps the changes since the mark, and closes it and those inside it. */',
    '$commit(mark: Mark): void;',
  ];
  const needsFunctions = program.functions.size > 0;
  return [
    ...sharedTypes(program, undo),
    '',
    '/** The arguments of each constraint. */',
    ...braces('export interface Constraints', stored),
    '',
    '/** A constraint store. Each method posts a constraint, and returns its `-` arguments. */',
    ...braces('export interface Solver', [
      ...methods,
      '/** The arguments of every stored constraint of this name. */',
      '$store<Name extends keyof Constraints>(name: Name): Constraints[Name][];',
      ...(undo ? undoing : []),
    ]),
    '',
    ...braces('export interface SolverOptions', [
      '/** How many constraints or keys each store has room for at first. */',
      'readonly capacity?: number;',
      ...(needsFunctions ? ['readonly functions: Functions;'] : []),
    ]),
    '',
    '/** Creates a solver with an empty store. */',
    `export declare function createSolver(options${needsFunctions ? '' : '?'}: SolverOptions): Solver;`,
  ];
}

export function bareDeclarations(
  program: Program,
  context: Context,
  extraResults: readonly string[],
): Lines {
  const constraints = [...program.constraints.values()];
  const functions = constraints.map((constraint) => {
    const [result] = resultsOf(constraint);
    const parameters = ['store: Store', ...parameterList(constraint)].join(', ');
    return `declare function ${context.word(constraint)}(${parameters}): ${result === undefined ? 'void' : typeOf(constraint, result)};`;
  });
  const undoing = [
    'export declare function $checkpoint(store: Store): Mark;',
    'export declare function $rollback(store: Store, mark: Mark): void;',
    'export declare function $commit(store: Store, mark: Mark): void;',
  ];
  return [
    ...sharedTypes(program, context.undo),
    '',
    'declare const brand: unique symbol;',
    '/** The state of a solver. A function returns its first result, and leaves the others here. */',
    ...braces('export interface Store', [
      'readonly [brand]: true;',
      ...extraResults.map((field) => `readonly ${field}: unknown;`),
    ]),
    '',
    `export declare function $createStore(capacity: number${program.functions.size > 0 ? ', functions: Functions' : ''}): Store;`,
    ...(context.undo ? undoing : []),
    ...functions,
    `export { ${constraints.map((c) => exportAs(context.word(c), methodName(program, c))).join(', ')} };`,
  ];
}
