// A module with the runtime: a function that links one solver, and what is known of the program.
import type { Planned } from '../front-end.js';
import { inferKeys, type KeyChoice } from '../infer/keys.js';
import { inferKinds, type Kinds } from '../infer/types.js';
import { examinedPositions, wakesOnBoth, wakingPositions } from '../infer/waking.js';
import {
  apply,
  array,
  create,
  declare,
  field,
  fromProlog,
  give,
  lambda,
  local,
  perform,
  record,
  run,
  send,
} from '../ir/build.js';
import type { Block, Expression, Statement } from '../ir/ir.js';
import { declarationOf, foreign } from '../ir/lower/externals.js';
import { isPureGuard } from '../ir/lower/occurrences.js';
import { canonical, database } from '../ir/lower/values.js';
import { procedureFor } from '../ir/lower/versions.js';
import { finishProcedures } from '../ir/passes/passes.js';
import {
  DATABASE,
  DEPTH,
  ENGINE,
  fileOf,
  HOST,
  MACHINE,
  MONITOR,
  TRAIL,
  Unit,
  type UnitOptions,
} from '../ir/unit.js';
import { plan } from '../plan/plan.js';
import { declarationsOf } from '../print/declarations.js';
import { Printer } from '../print/print.js';
import { quote } from '../print/text.js';
import { type Constraint, methodName, postingName } from '../program.js';
import * as prolog from '../prolog/format-2.js';
import * as runtime from '../runtime/format-2.js';
import { argumentOf, ObjectStore } from '../stores/objects.js';
import { match } from '../syntax.js';
import { headerOf, type Module } from './module.js';

const SOURCES = [
  ['runtime', '@equiv/chr/runtime/2', runtime],
  ['prolog', '@equiv/chr/runtime/2/prolog', prolog],
] as const;

export interface GeneralModule extends Module {
  readonly kinds: Kinds;
  readonly keys: ReadonlyMap<Constraint, KeyChoice>;
  /** Evaluates the same code, and gives its `createSolver`. */
  evaluate(): unknown;
}

/** Makes each constraint's store, and gives the constraints that can wake. */
function declareStores(unit: Unit, keys: ReadonlyMap<Constraint, KeyChoice>): Set<Constraint> {
  const { program, plans } = unit.planned;
  const examined = examinedPositions(program);
  const waking = new Set<Constraint>();
  for (const [constraint, list] of plans) {
    const method = methodName(program, constraint);
    const wakesAt = wakingPositions(
      constraint,
      examined.get(constraint),
      unit.predicates.debugging,
    );
    const declaration = declarationOf(constraint, {
      method: method === constraint.name ? undefined : method,
      wakesAt: wakesAt.length > 0 ? array(wakesAt) : undefined,
      wakesOnBoth: (wakesAt.length > 0 && list.some(wakesOnBoth)) || undefined,
    });
    const choice = keys.get(constraint);
    const columns = choice && 'key' in choice && unit.optimizes('columns') ? choice : {};
    unit.stores.set(constraint, new ObjectStore(unit, constraint, declaration, columns));
    if (list.length > 0 || constraint.keys.length > 0) waking.add(constraint);
  }
  return waking;
}

/** Gives the solver a constraint's method, and its store the step that wakes it. */
function defineConstraint(unit: Unit, constraint: Constraint, wakes: boolean): Statement {
  const { name, id, parameters, operation } = constraint;
  const procedure = procedureFor(unit, { kind: 'constraint', constraint });
  const self = local('self');
  const again = apply(
    procedure,
    DEPTH,
    ...parameters.map((_, i) => argumentOf(self, i)),
    self,
    ...(operation ? [true] : []),
  );
  let entry: Expression = procedure;
  if (unit.planned.program.predicates.has(id)) {
    const args = parameters.map((_, i) => local(`a${i + 1}`));
    entry = lambda(
      [DEPTH, ...args],
      apply(send(database(unit), 'procedure', name, args.length), DEPTH, ...args),
    );
  }
  return perform(
    send(
      ENGINE,
      'define',
      (unit.store(constraint) as ObjectStore).name,
      entry,
      ...(wakes ? [lambda([DEPTH, self], again)] : []),
    ),
  );
}

/** Tells the database of everything that a goal may call by name. */
function defineByName(unit: Unit): Block {
  const { constraints, functions, predicates } = unit.planned.program;
  const define = (name: string, arity: number, procedure: Expression): Statement =>
    perform(send(DATABASE, 'define', name, arity, procedure));
  return [
    ...[...constraints.values()].map((constraint) => {
      const { id, name, parameters } = constraint;
      return define(
        predicates.has(id) ? postingName(name) : name,
        parameters.length,
        procedureFor(unit, { kind: 'constraint', constraint }),
      );
    }),
    ...[...functions.values()].map((f) => define(f.name, f.parameters.length, foreign(unit, f))),
    ...[...predicates].flatMap(([id, { name, arity }]) => {
      const callee = unit.predicates.callee(id);
      return callee.kind === 'predicate' ? define(name, arity, procedureFor(unit, callee)) : [];
    }),
  ];
}

/** Defines the predicates whose clauses are kept as data. */
function consult({ planned, predicates }: Unit): Block {
  return [...planned.program.predicates].flatMap(([id, { name, arity, dynamic, clauses }]) =>
    predicates.callee(id).kind === 'predicate'
      ? []
      : perform(
          send(
            DATABASE,
            'consult',
            name,
            arity,
            dynamic,
            array(clauses.map(({ term }) => canonical(term))),
          ),
        ),
  );
}

function directives(unit: Unit): Block {
  const list = unit.planned.program.directives.map(({ source, term }) => {
    const late = match(term, 'initialization', 1)?.[0];
    return record({
      goal: canonical(late ?? term),
      place: unit.placeOf(source, term.span?.start),
      initialization: !!late,
    });
  });
  return list.length > 0
    ? [perform(apply(fromProlog('runDirectives'), DATABASE, array(list)))]
    : [];
}

/** The body of `link`. It makes only as much of Prolog as the procedures turn out to need. */
function link(unit: Unit, waking: ReadonlySet<Constraint>): Block {
  const { program } = unit.planned;
  const { links } = unit;
  const queries = unit.options.queries !== false;
  for (const signature of program.functions.values()) foreign(unit, signature);
  const methods = [...program.constraints.values()].map((c) =>
    defineConstraint(unit, c, waking.has(c)),
  );
  const lowered = unit.finish();
  const interprets =
    queries ||
    links.interpreter ||
    unit.predicates.mentions('~@') ||
    program.directives.length > 0 ||
    links.groups.has('CONTROL') ||
    links.groups.has('DATABASE');
  const byName = interprets ? defineByName(unit) : [];
  const procedures = finishProcedures(unit, lowered);
  const groups = interprets
    ? fromProlog('ALL_BUILTINS')
    : array([...links.groups].map((group) => fromProlog(group as keyof typeof prolog)));
  return [
    declare(MACHINE, field(ENGINE, 'machine')),
    declare(TRAIL, field(MACHINE, 'trail')),
    declare(MONITOR, field(ENGINE, 'monitor')),
    ...(interprets || links.groups.size > 0
      ? [declare(HOST, create(fromProlog('Host'), ENGINE, groups, program.doubleQuotes))]
      : []),
    ...(interprets
      ? [declare(DATABASE, create(fromProlog('Database'), HOST)), ...consult(unit)]
      : []),
    ...unit.constants,
    ...methods,
    ...byName,
    ...directives(unit),
    ...(queries ? [give(apply(fromProlog('queries'), DATABASE))] : []),
    ...procedures.map((procedure): Statement => ({ kind: 'function', procedure })),
  ];
}

export function generalModule(
  given: Planned,
  options: Omit<UnitOptions, 'direct'> = {},
): GeneralModule {
  // Declared types are checked only when debugging, so no guard may count on them.
  const planned = { ...given, plans: plan(given.analysis, false) };
  const { program } = planned;
  const unit = new Unit(planned, { ...options, direct: false });
  const kinds = inferKinds(program);
  const keys = inferKeys(planned, unit.predicates, kinds, (guard) => isPureGuard(unit, guard));
  const [linker, description, creator, solverOptions] = [
    'link',
    'program',
    'createSolver',
    'options',
  ].map((hint) => local(hint));
  const rules = program.rules.map(({ name, source, span, heads }) =>
    record({
      ...{ name, file: fileOf(source), line: unit.lineOf(source, span.start) },
      span: record({ start: span.start, end: span.end }),
      kept: heads.filter(({ removed }) => !removed).length,
    }),
  );
  const title =
    'Each procedure takes the depth of the stack. It returns false, true or its result, or SUSPENDED.';
  const block: Block = [
    {
      kind: 'function',
      procedure: {
        name: linker,
        title,
        parameters: [ENGINE],
        body: link(unit, declareStores(unit, keys)),
      },
    },
    { kind: 'comment', text: '' },
    declare(
      description,
      record({
        operators: array(program.declaredOperators.map(array)),
        rules: array(rules),
        link: linker,
      }),
    ),
    {
      kind: 'function',
      procedure: {
        name: creator,
        parameters: [solverOptions],
        body: [give(run('startSolver', description, solverOptions))],
      },
    },
  ];
  const shared = [
    linker,
    description,
    creator,
    MACHINE,
    TRAIL,
    MONITOR,
    HOST,
    DATABASE,
    ...unit.shared,
  ];
  const printer = new Printer(
    shared,
    SOURCES.flatMap(([, , names]) => Object.keys(names)),
  );
  const text = printer.print(block);
  const imports = SOURCES.flatMap(([origin, path]) => {
    const names = printer.globals.get(origin);
    return names ? { origin, path, names: `{ ${[...names].sort().join(', ')} }` } : [];
  });
  const exports = printer.print([{ kind: 'export', names: [[creator, 'createSolver']] }]);
  const header = headerOf(program);
  return {
    ...{ unit, kinds, keys },
    code: [
      header,
      ...imports.map(({ names, path }) => `import ${names} from ${quote(path)};`),
      text,
      '',
      exports,
      '',
    ].join('\n'),
    declarations: [header, ...declarationsOf(unit), ''].join('\n'),
    evaluate() {
      const script = [
        "'use strict';",
        ...imports.map(({ names, origin }) => `const ${names} = ${origin};`),
        text,
        `return ${printer.nameOf(creator)};`,
      ];
      return new Function('runtime', 'prolog', script.join('\n'))(runtime, prolog);
    },
  };
}
