// The TypeScript declarations of an emitted module.

import { inputsOf, resultsOf } from '../ir/types.js';
import type { Unit } from '../lower/unit.js';
import { lowerWord, Names } from '../print/names.js';
import { parameterNames } from '../print/parameter-names.js';
import { exportAs } from '../print/print.js';
import { braces, type Lines, quote } from '../print/text.js';
import { methodName, type Signature } from '../program.js';
import { resultField } from './direct/passes/plain-calls.js';
import { entriesOf, storeNames } from './module.js';

/** Whether a value goes into the solver or comes out of it. */
type Way = 'Input' | 'Value';

function typeOf({ direct }: Unit, { parameters }: Signature, position: number, way: Way): string {
  const { mode, type } = parameters[position];
  if (type.kind === 'opaque' || (direct && type.kind === 'any')) return 'unknown';
  if (type.kind === 'any' || type.kind === 'term') return way;
  const small = direct || type.kind === 'float' || type.kind === 'dense_int';
  let ground = small ? 'number' : 'number | bigint';
  if (type.kind === 'enum') ground = type.atoms.map(quote).join(' | ');
  else if (type.kind === 'atom' || type.kind === 'string') ground = 'string';
  return direct || mode === '+' ? ground : `${ground} | LogicVariable`;
}

/** `name: Type` for the arguments at some positions, which are by default those that a caller gives. */
function parameterList(
  unit: Unit,
  signature: Signature,
  way: Way,
  positions = inputsOf(signature),
): string[] {
  const names = unit.once(unit, 'parameter names', () => parameterNames(unit.planned.program))(
    signature,
  );
  return positions.map((i) => `${names[i]}: ${typeOf(unit, signature, i, way)}`);
}

function key(name: string): string {
  return /^[a-z]\w*$/.test(name) && name !== 'new' ? name : quote(name);
}

function type(doc: string, opening: string, members: Lines): Lines {
  return ['', `/** ${doc} */`, ...braces(`export interface ${opening}`, members)];
}

function sharedTypes(unit: Unit): Lines {
  const members = [...unit.planned.program.functions.values()].map((signature) => {
    const [result] = resultsOf(signature);
    const returned =
      result === undefined
        ? `boolean${unit.direct ? '' : ' | void'}`
        : typeOf(unit, signature, result, 'Input');
    return `${key(signature.name)}(${parameterList(unit, signature, 'Value').join(', ')}): ${returned};`;
  });
  const mark = ['/** How many marks are open around this one. */', 'readonly depth: number;'];
  return [
    ...(members.length > 0 ? type('The functions that the rules call.', 'Functions', members) : []),
    ...(unit.direct && unit.options.undo ? type('A point to roll back to.', 'Mark', mark) : []),
  ];
}

const DIRECT_MEMBERS = [
  '/** The arguments of every stored constraint of this name. */',
  '$store<Name extends keyof Constraints>(name: Name): Constraints[Name][];',
];
const UNDO_MEMBERS = [
  '/** Opens a mark. Marks nest. */',
  '$checkpoint(): Mark;',
  '/** Undoes every change since the mark, and closes it and those inside it. */',
  '$rollback(mark: Mark): void;',
  '/** Keeps the changes since the mark, and closes it and those inside it. */',
  '$commit(mark: Mark): void;',
];

const ON_CHANGE = [
  '/** Hears once, after a call that changes the store, of the constraints that came and went. */',
  'readonly onChange?: ((added: Constraint[], removed: Constraint[]) => void) | undefined;',
];

function changeType({ planned: { program } }: Unit): Lines {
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

function solverDeclarations(unit: Unit): Lines {
  const {
    direct,
    options,
    planned: { program },
  } = unit;
  const constraints = [...program.constraints.values()];
  const stored = constraints.flatMap((constraint) => {
    const tuple = parameterList(unit, constraint, 'Value', [...constraint.parameters.keys()]).join(
      ', ',
    );
    return storeNames(program, constraint).map((name) => `${key(name)}: [${tuple}];`);
  });
  const methods = constraints.map((constraint) => {
    const results = resultsOf(constraint);
    let result = `[${parameterList(unit, constraint, 'Value', results).join(', ')}]`;
    if (results.length === 0) result = 'void';
    if (results.length === 1) result = typeOf(unit, constraint, results[0], 'Value');
    return `${key(methodName(program, constraint))}(${parameterList(unit, constraint, 'Input').join(', ')}): ${result};`;
  });
  const base = options.queries === false ? 'SolverBase' : 'SolverCore';
  const functions = program.functions.size > 0 ? ['readonly functions: Functions;'] : [];
  const capacity = [
    '/** How many constraints or keys each store has room for at first. */',
    'readonly capacity?: number;',
  ];
  return [
    ...(direct
      ? []
      : [
          `import type { Input, LogicVariable, ${base}, SolverOptions as CoreOptions, Value } from '@equiv/chr/runtime';`,
        ]),
    ...sharedTypes(unit),
    ...type('The arguments of each constraint.', 'Constraints', stored),
    ...(direct ? [] : changeType(unit)),
    ...type(
      'A constraint store. Each method posts a constraint, and returns its `-` arguments.',
      direct ? 'Solver' : `Solver extends ${base}<Constraints>`,
      direct ? [...methods, ...DIRECT_MEMBERS, ...(options.undo ? UNDO_MEMBERS : [])] : methods,
    ),
    ...type(
      'How a solver is set up.',
      direct ? 'SolverOptions' : "SolverOptions extends Omit<CoreOptions, 'onChange'>",
      direct ? [...capacity, ...functions] : [...ON_CHANGE, ...functions],
    ),
    '',
    '/** Creates a solver with an empty store. */',
    `export declare function createSolver(options${functions.length > 0 ? '' : '?'}: SolverOptions): Solver;`,
  ];
}

function bareDeclarations(unit: Unit): Lines {
  const {
    options,
    planned: { program },
  } = unit;
  const constraints = entriesOf(unit);
  const names = Names.forModule(['brand']);
  const words = constraints.map(({ name }) => names.fresh(lowerWord(name)));
  const functions = constraints.map((constraint, i) => {
    const [result] = resultsOf(constraint);
    const parameters = ['store: Store', ...parameterList(unit, constraint, 'Input')].join(', ');
    return `declare function ${words[i]}(${parameters}): ${result === undefined ? 'void' : typeOf(unit, constraint, result, 'Value')};`;
  });
  const results = Math.max(1, ...constraints.map((constraint) => resultsOf(constraint).length));
  const undoing = [
    'export declare function $checkpoint(store: Store): Mark;',
    'export declare function $rollback(store: Store, mark: Mark): void;',
    'export declare function $commit(store: Store, mark: Mark): void;',
  ];
  return [
    ...sharedTypes(unit),
    '',
    'declare const brand: unique symbol;',
    ...type(
      'The state of a solver. A function returns its first result, and leaves the others here.',
      'Store',
      [
        'readonly [brand]: true;',
        ...Array.from(
          { length: results - 1 },
          (_, i) => `readonly ${resultField(i + 1)}: unknown;`,
        ),
      ],
    ),
    '',
    `export declare function $createStore(${options.shared ? 'cells: Int32Array' : 'capacity: number'}${program.functions.size > 0 ? ', functions: Functions' : ''}): Store;`,
    ...(options.undo ? undoing : []),
    ...functions,
    `export { ${constraints.map((c, i) => exportAs(words[i], methodName(program, c))).join(', ')} };`,
  ];
}

export function declarationsOf(unit: Unit): Lines {
  return unit.options.bare ? bareDeclarations(unit) : solverDeclarations(unit);
}
