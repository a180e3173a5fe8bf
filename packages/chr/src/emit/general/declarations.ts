// The TypeScript declarations of a general module.
import { methodName, type Program, type Signature } from '../../program.js';
import { storeNames } from '../direct/print/solver.js';
import { braces, type Lines, quote } from '../direct/print/text.js';
import { inputsOf, resultsOf } from '../direct/types.js';

/** @param any the type of an argument about which nothing is declared */
function typeOf({ parameters }: Signature, position: number, any: 'Input' | 'Value'): string {
  const { mode, type } = parameters[position];
  if (type.kind === 'any' || type.kind === 'term') return any;
  if (type.kind === 'opaque') return 'unknown';
  const small = type.kind === 'float' || type.kind === 'dense_int';
  const ground =
    type.kind === 'enum' ? type.atoms.map(quote).join(' | ') : small ? 'number' : 'number | bigint';
  return mode === '+' ? ground : `${ground} | LogicVariable`;
}

function parameterList(signature: Signature, any: 'Input' | 'Value'): string {
  return inputsOf(signature)
    .map((i) => `arg${i + 1}: ${typeOf(signature, i, any)}`)
    .join(', ');
}

export function declarationsOf(program: Program): Lines {
  const constraints = [...program.constraints.values()];
  const stored = constraints.flatMap((constraint) => {
    const tuple = constraint.parameters.map((_, i) => typeOf(constraint, i, 'Value')).join(', ');
    return storeNames(program, constraint).map((name) => `${quote(name)}: [${tuple}];`);
  });
  const methods = constraints.map((constraint) => {
    const results = resultsOf(constraint).map((i) => typeOf(constraint, i, 'Value'));
    const result = results.length > 1 ? `[${results.join(', ')}]` : (results[0] ?? 'void');
    return `${quote(methodName(program, constraint))}(${parameterList(constraint, 'Input')}): ${result};`;
  });
  const functions = [...program.functions.values()].map((signature) => {
    const [result] = resultsOf(signature);
    const type = result === undefined ? 'boolean' : typeOf(signature, result, 'Input');
    return `${quote(signature.name)}(${parameterList(signature, 'Value')}): ${type};`;
  });
  return [
    "import type { Input, LogicVariable, SolverCore, SolverOptions as CoreOptions, Value } from '@equiv/chr/runtime';",
    '',
    '/** The arguments of each constraint. */',
    ...braces('export interface Constraints', stored),
    '',
    '/** A constraint store. Each method posts a constraint, and returns its `-` arguments. */',
    ...braces('export interface Solver extends SolverCore<Constraints>', methods),
    '',
    ...(functions.length === 0
      ? ['export type SolverOptions = CoreOptions;']
      : [
          '/** The functions that the rules call. */',
          ...braces('export interface Functions', functions),
          '',
          ...braces('export interface SolverOptions extends CoreOptions', [
            'readonly functions: Functions;',
          ]),
        ]),
    '',
    '/** Creates a solver with an empty store. */',
    `export declare function createSolver(options${functions.length > 0 ? '' : '?'}: SolverOptions): Solver;`,
  ];
}
