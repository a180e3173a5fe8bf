// The TypeScript declarations of a general module.
import { type Lines, quote } from '../../print/text.js';
import { Declarations, type TypeOf } from '../declarations.js';
import type { GeneralUnit } from './unit.js';

const typeOf: TypeOf = ({ mode, type }, way) => {
  if (type.kind === 'opaque') return 'unknown';
  if (type.kind === 'any' || type.kind === 'term') return way;
  let ground = type.kind === 'float' || type.kind === 'dense_int' ? 'number' : 'number | bigint';
  if (type.kind === 'enum') ground = type.atoms.map(quote).join(' | ');
  else if (type.kind === 'atom' || type.kind === 'string') ground = 'string';
  return mode === '+' ? ground : `${ground} | LogicVariable`;
};

const ON_CHANGE = [
  '/** Hears once, after a call that changes the store, of the constraints that came and went. */',
  'readonly onChange?: ((added: Constraint[], removed: Constraint[]) => void) | undefined;',
];

function changeType({ planned: { program } }: GeneralUnit): Lines {
  const cases = [...program.constraints.values()].map(
    ({ name, id }) =>
      `  | { readonly name: ${quote(name)}; readonly args: Constraints[${quote(id)}] }`,
  );
  return [
    '',
    '/** A constraint as `onChange` tells of it. A test of `name` narrows `args`. */',
    'export type Constraint =',
    ...cases.slice(0, -1),
    `${cases.at(-1) ?? '  never'};`,
  ];
}

export function declarationsOf(unit: GeneralUnit): Lines {
  const declarations = new Declarations(unit.planned.program, typeOf);
  const base = unit.options.queries === false ? 'SolverBase' : 'SolverCore';
  return [
    `import type { Input, LogicVariable, ${base}, SolverOptions as CoreOptions, Value } from '@equiv/chr/runtime';`,
    ...declarations.functions('boolean | void'),
    ...declarations.constraints(),
    ...changeType(unit),
    ...declarations.solver(`Solver extends ${base}<Constraints>`),
    ...declarations.creator("SolverOptions extends Omit<CoreOptions, 'onChange'>", ON_CHANGE),
  ];
}
