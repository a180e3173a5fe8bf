// A constraint's procedure: its occurrences in order, and at last its place in the store.
import { removesAll } from '../../analyse/drop-occurrences.js';
import type { Plan } from '../../plan/plan.js';
import {
  type Constraint,
  methodName,
  postingName,
  type Rule,
  type Signature,
} from '../../program.js';
import type { Type } from '../../runtime/types.js';
import { comment, type Lines, quote } from '../direct/print/text.js';
import { argumentNames } from './clauses.js';
import type { Module } from './module.js';
import { fieldsOf, keyChecks, OccurrenceCode, resumes, storing } from './occurrence.js';
import type { RuleCode } from './rules.js';
import { wakesOnBoth, wakingPositions } from './waking.js';

/** More occurrences than this in one function would keep the engine from optimizing it. */
const MOST_OCCURRENCES = 16;

function typesOf({ parameters }: Signature): Type[] {
  return parameters.map(({ type }) => {
    if (type.kind === 'enum') return { name: type.name, atoms: type.atoms };
    return type.kind === 'term' ? 'any' : type.kind;
  });
}

function literal(type: Type): string {
  if (typeof type === 'string') return quote(type);
  return `{ name: ${quote(type.name)}, atoms: [${type.atoms.map(quote).join(', ')}] }`;
}

/** A `Declaration`, as an object literal. */
export function declarationOf(signature: Signature, extra: readonly string[] = []): string {
  const types = typesOf(signature);
  const fields = [
    `name: ${quote(signature.name)}`,
    `modes: ${quote(signature.parameters.map(({ mode }) => mode).join(''))}`,
    ...(types.some((type) => type !== 'any') ? [`types: [${types.map(literal).join(', ')}]`] : []),
  ];
  return `{ ${[...fields, ...extra].join(', ')} }`;
}

export function declareStore(
  module: Module,
  constraint: Constraint,
  plans: readonly Plan[],
  examined: ReadonlySet<number> | undefined,
): string {
  const method = methodName(module.program, constraint);
  const waking = wakingPositions(constraint, examined, module.predicates.debugging);
  const extra = [
    ...(method === constraint.name ? [] : [`method: ${quote(method)}`]),
    ...(constraint.operation ? ['operation: true'] : []),
    ...(waking.length > 0 ? [`wakesAt: [${waking.join(', ')}]`] : []),
    ...(waking.length > 0 && plans.some(wakesOnBoth) ? ['wakesOnBoth: true'] : []),
  ];
  return `const ${module.store(constraint)} = m.declare(${declarationOf(constraint, extra)});`;
}

/** The runs of occurrences that share a function. One that resumes ends its run. */
function runsOf(plans: readonly Plan[]): Plan[][] {
  const runs: Plan[][] = [[]];
  for (const plan of plans) {
    if (runs[runs.length - 1].push(plan) === MOST_OCCURRENCES || resumes(plan)) runs.push([]);
  }
  return runs;
}

function typeChecks(module: Module, constraint: Constraint): Lines {
  if (!module.predicates.debugging) return [];
  return typesOf(constraint).flatMap((type, i) => {
    if (type === 'any' || type === 'opaque') return [];
    const name =
      typeof type === 'string' ? quote(type) : module.constant(type.name, 'type', literal(type));
    return `${module.call('checkType', name, `a${i + 1}`)};`;
  });
}

/** Emits a constraint's procedure, and gives the statements that define it. */
export function compileConstraint(
  module: Module,
  constraint: Constraint,
  plans: readonly Plan[],
  codeOf: (rule: Rule) => RuleCode,
): Lines {
  const { name, id, parameters } = constraint;
  const args = argumentNames(parameters.length);
  const state = [...args, 'self'];
  const runs = runsOf(plans);
  const steps = runs.map((_, i) =>
    i === 0 ? module.named(name, args.length) : module.fresh(name, 'rest'),
  );

  const storesAtOnce =
    module.predicates.ordersVariables && parameters.some(({ mode }) => mode !== '+');

  const ending = (i: number): Lines => {
    if (runs[i].some(removesAll)) return [];
    if (i + 1 < runs.length) return [`return ${steps[i + 1]}(${['d + 1', ...state].join(', ')});`];
    return [storing(module, constraint), ...keyChecks(module, constraint), 'return true;'];
  };
  for (const [i, run] of runs.entries()) {
    const body = (): Lines => [
      ...(i > 0 ? ['if (self !== undefined && !self.alive) return true;'] : []),
      ...(run.length > 0 ? [module.depthCheck(steps[i], state)] : []),
      ...args.map((arg) => `${arg} = ${module.call('deref', arg)};`),
      ...(i === 0 ? typeChecks(module, constraint) : []),
      ...(i === 0 && storesAtOnce ? [storing(module, constraint)] : []),
      ...run.flatMap((plan) =>
        new OccurrenceCode(module, plan, codeOf(plan.rule), steps[i + 1]).emit(),
      ),
      ...ending(i),
    ];
    module.define(steps[i], state, body, i === 0 ? comment(id) : []);
  }

  const store = module.store(constraint);
  const entry = constraint.operation ? module.named(name, args.length, 'checked') : steps[0];
  return [
    ...(constraint.operation
      ? [`const ${entry} = ${module.call('checkedOperation', 'm', store, steps[0])};`]
      : []),
    `m.define(${quote(module.program.predicates.has(id) ? postingName(name) : name)}, ${args.length}, ${entry});`,
    `${store}.reactivate = (d, self) => ${steps[0]}(${['d', ...fieldsOf('self', constraint), 'self'].join(', ')});`,
  ];
}
