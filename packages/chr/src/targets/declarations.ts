// The TypeScript declarations that the modules of every target have.

import { inputsOf, resultsOf } from '../ir/types.js';
import { parameterNames } from '../print/parameter-names.js';
import { braces, type Lines, quote } from '../print/text.js';
import { methodName, type Parameter, type Program, type Signature } from '../program.js';
import { storeNames } from './module.js';

/** Whether a value goes into the solver or comes out of it. */
export type Way = 'Input' | 'Value';

/** The TypeScript type of an argument. */
export type TypeOf = (parameter: Parameter, way: Way) => string;

function key(name: string): string {
  return /^[a-z]\w*$/.test(name) && name !== 'new' ? name : quote(name);
}

export function declareInterface(doc: string, opening: string, members: Lines): Lines {
  return ['', `/** ${doc} */`, ...braces(`export interface ${opening}`, members)];
}

export class Declarations {
  readonly #names: (signature: Signature) => string[];

  constructor(
    private readonly program: Program,
    private readonly typeOf: TypeOf,
  ) {
    this.#names = parameterNames(program);
  }

  /** `name: Type` for the arguments at some positions, which are by default those that a caller gives. */
  parameters(signature: Signature, way: Way, positions = inputsOf(signature)): string[] {
    const names = this.#names(signature);
    return positions.map((i) => `${names[i]}: ${this.typeOf(signature.parameters[i], way)}`);
  }

  /** The type of the first result, or `otherwise`. */
  result(signature: Signature, way: Way, otherwise = 'void'): string {
    const [first] = resultsOf(signature);
    return first === undefined ? otherwise : this.typeOf(signature.parameters[first], way);
  }

  /** @param truth what a function that has no result returns */
  functions(truth: string): Lines {
    const members = [...this.program.functions.values()].map(
      (f) =>
        `${key(f.name)}(${this.parameters(f, 'Value').join(', ')}): ${this.result(f, 'Input', truth)};`,
    );
    return members.length > 0
      ? declareInterface('The functions that the rules call.', 'Functions', members)
      : [];
  }

  constraints(): Lines {
    const members = [...this.program.constraints.values()].flatMap((constraint) => {
      const tuple = this.parameters(constraint, 'Value', [...constraint.parameters.keys()]);
      return storeNames(this.program, constraint).map(
        (name) => `${key(name)}: [${tuple.join(', ')}];`,
      );
    });
    return declareInterface('The arguments of each constraint.', 'Constraints', members);
  }

  solver(heading: string, members: Lines = []): Lines {
    const methods = [...this.program.constraints.values()].map((constraint) => {
      const results = this.parameters(constraint, 'Value', resultsOf(constraint));
      const result =
        results.length > 1 ? `[${results.join(', ')}]` : this.result(constraint, 'Value');
      return `${key(methodName(this.program, constraint))}(${this.parameters(constraint, 'Input').join(', ')}): ${result};`;
    });
    const doc =
      'A constraint store. Each method posts a constraint, and returns its `-` arguments.';
    return declareInterface(doc, heading, [...methods, ...members]);
  }

  /** `createSolver` and its options. */
  creator(heading: string, members: Lines): Lines {
    const functions = this.program.functions.size > 0 ? ['readonly functions: Functions;'] : [];
    return [
      ...declareInterface('How a solver is set up.', heading, [...members, ...functions]),
      '',
      '/** Creates a solver with an empty store. */',
      `export declare function createSolver(options${functions.length > 0 ? '' : '?'}: SolverOptions): Solver;`,
    ];
  }
}
