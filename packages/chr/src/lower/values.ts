// Terms of the program as values of the emitted code.
import { formatTerm, type Term } from '@equiv/terms';
import { isSmall } from '../infer/size.js';
import { array, create, fromRuntime, literal, op, run, send, support, typed } from '../ir/build.js';
import type { Expression } from '../ir/ir.js';
import {
  BOUND,
  contains,
  FLOAT,
  integers,
  isAtomType,
  PRIMITIVE,
  typeAt,
  type ValueType,
} from '../ir/types.js';
import type { Signature } from '../program.js';
import { STRUCT_FIELDS } from '../runtime/terms/terms.js';
import { match, variablesOf } from '../syntax.js';
import type { Scope } from './scope.js';
import { DATABASE, STATE, TRAIL, type Unit } from './unit.js';

/** A term as text that reads back the same whatever the operators. */
export function canonical(term: Term): string {
  return formatTerm(term, { ignoreOps: true });
}

/** The database, which the module then has to link. */
export function database(unit: Unit): Expression {
  unit.links.interpreter = true;
  return DATABASE;
}

/** Without the runtime, every atom of the program, in the order of their symbols. */
export function atomsOf(unit: Unit): string[] {
  return unit.once(unit, 'atoms', () => []);
}

export function symbolFor(unit: Unit, name: string): Expression {
  return unit.once(atomsOf, name, () =>
    unit.constant(
      'atom',
      name.replace(/\W/g, '').slice(0, 40),
      literal(atomsOf(unit).push(name) - 1),
    ),
  );
}

/** A term that `===` compares, as a literal. */
export function primitive(scope: Scope, term: Term): Expression | undefined {
  if (term.kind === 'integer') {
    const value = Number(term.value);
    if (Number.isSafeInteger(value)) return typed(literal(value), integers(value, value));
    scope.needsRuntime(term, 'needs big integers');
    return typed(literal(term.value), PRIMITIVE);
  }
  if (term.kind === 'atom') {
    return scope.unit.direct
      ? typed(symbolFor(scope.unit, term.name), { kind: 'symbol', atoms: [term.name] })
      : typed(literal(term.name), PRIMITIVE);
  }
  return term.kind === 'nil' && !scope.unit.direct
    ? typed(fromRuntime('nil'), PRIMITIVE)
    : undefined;
}

function construct(scope: Scope, term: Term, shared: boolean): Expression {
  if (term.kind === 'float') return create(fromRuntime('Float'), term.value);
  if (term.kind === 'string') return create(fromRuntime('Text'), term.value);
  const part = (inner: Term): Expression => valueFor(scope, inner, shared);
  if (term.kind !== 'compound') return part(term);
  const items: Expression[] = [];
  let tail: Term = term;
  for (let cell = match(tail, '[|]', 2); cell; cell = match(tail, '[|]', 2)) {
    items.push(part(cell[0]));
    tail = cell[1];
  }
  if (items.length > 2) return run('list', array(items), part(tail));
  if (items.length > 0) {
    return items.reduceRight((rest, head) => create(fromRuntime('Cons'), head, rest), part(tail));
  }
  const args = term.args.map(part);
  const more = args.splice(STRUCT_FIELDS);
  return create(
    fromRuntime('Struct'),
    term.name,
    term.args.length,
    ...args,
    ...(more.length > 0 ? [array(more)] : []),
  );
}

/**
 * The value of a term, which has to be small unless it is ground.
 * @param shared whether no compound in it can come to be changed, so that all uses of a literal can have the same
 */
export function valueFor(scope: Scope, term: Term, shared = false): Expression {
  const { unit } = scope;
  if (term.kind === 'variable') return scope.variable(term, (pending) => valueFor(scope, pending));
  const constant = primitive(scope, term);
  if (constant) return constant;
  if (unit.direct && term.kind === 'float') {
    if (!Number.isFinite(term.value)) scope.refuse(term, 'is not a finite float');
    return typed(literal(term.value), FLOAT);
  }
  scope.needsRuntime(term, 'is not a flat value');
  const isOwn = term.kind === 'compound' && !shared && unit.predicates.mutates;
  const small = isSmall([term]);
  if (variablesOf([term]).length > 0 || (small && isOwn))
    return typed(construct(scope, term, shared), BOUND);
  const text = canonical(term);
  const make = (): Expression =>
    small ? construct(scope, term, true) : send(database(unit), 'constant', text);
  const one = unit.once(valueFor, text, () => unit.constant('term', 1, make()));
  return typed(isOwn ? run('copy', TRAIL, one) : one, BOUND);
}

/** Whether a term is a list of constants, whose cells no search of it gives out. */
export function isPlainList(term: Term): boolean {
  let rest = term;
  for (
    let cell = match(rest, '[|]', 2);
    cell && cell[0].kind !== 'compound';
    cell = match(rest, '[|]', 2)
  )
    rest = cell[1];
  return rest.kind === 'nil';
}

/** The value of a term, dereferenced, for code that only looks at it. */
export function resolved(scope: Scope, term: Term): Expression {
  return scope.resolve(term, valueFor(scope, term, true));
}

/** The same for code that may pass on its parts. */
export function resolvedOwn(scope: Scope, term: Term): Expression {
  return scope.resolve(term, valueFor(scope, term));
}

export function isVariable(value: Expression): Expression {
  return value.type ? literal(false) : op('instanceof', value, fromRuntime('Var'));
}

/** `value` in a form that is `===` to one held as `other` just when the two terms are equal. */
export function comparable(
  scope: Scope,
  term: Term,
  value: Expression,
  other?: ValueType,
): Expression {
  const kind = value.type?.kind;
  if (kind === 'integer' && other?.kind === 'symbol') return support('intern', STATE, value);
  if (kind !== other?.kind || (kind !== 'integer' && kind !== 'symbol')) {
    scope.refuse(term, 'is matched or compared in a way that needs terms');
  }
  return value;
}

/** The test that a dereferenced value is the same term as `term`. */
export function same(scope: Scope, value: Expression, term: Term): Expression {
  const other = resolved(scope, term);
  if (scope.unit.direct) {
    return value.type?.kind === 'integer' && other.type?.kind === 'symbol'
      ? op('===', support('intern', STATE, value), other)
      : op('===', value, comparable(scope, term, other, value.type));
  }
  const plain = [value, other].some(
    ({ type }) => type?.kind === 'integer' || type?.kind === 'primitive',
  );
  return plain ? op('===', value, other) : run('same', value, other);
}

/** Without the runtime: checks a JavaScript value against an argument's type, and gives it as it is held. */
export function accept(value: Expression, of: Signature, position: number, place = ''): Expression {
  const { type } = of.parameters[position];
  const where = `argument ${position + 1} of ${of.id}`;
  const checks = {
    dense_int: 'asDense',
    int: 'asInt',
    natural: 'asNatural',
    float: 'asFloat',
  } as const;
  let checked = value;
  if (type.kind === 'enum') checked = support('asAtom', STATE, value, where, array(type.atoms));
  else if (type.kind === 'atom') checked = support('asAtom', STATE, value, where);
  else if (type.kind === 'any') checked = support('asGround', STATE, value, where);
  else if (type.kind in checks) {
    checked = support(
      checks[type.kind as keyof typeof checks],
      value,
      where,
      ...(place ? [place] : []),
    );
  }
  return typed(checked, typeAt(of, position));
}

/** Without the runtime: the JavaScript value of an argument. */
export function reveal(value: Expression, of: Signature, position: number): Expression {
  return typeAt(of, position).kind === 'symbol' ? support('valueOfSymbol', STATE, value) : value;
}

/** Without the runtime: how an error names the rule that it is raised in. */
export function placeOf({ unit, sentence: { rule } }: Scope): string {
  return rule && !unit.options.bare
    ? `, in ${rule.name} at ${unit.placeOf(rule.source, rule.span.start)}`
    : '';
}

/** `term` as an argument. Without the runtime it is checked, unless its type is known to fit. */
export function argument(scope: Scope, term: Term, of: Signature, position: number): Expression {
  const value = valueFor(scope, term);
  const { type } = value;
  if (!scope.unit.direct || !type) return value;
  const wanted = typeAt(of, position);
  if (type.kind === 'integer' && wanted.kind === 'integer') {
    return contains(wanted, type) ? value : accept(value, of, position, placeOf(scope));
  }
  if (wanted.kind === 'symbol' && !isAtomType(wanted) && type.kind === 'integer') {
    return typed(support('intern', STATE, value), wanted);
  }
  const fits =
    wanted.kind === 'symbol' && type.kind === 'symbol'
      ? wanted.atoms
        ? type.atoms?.every((atom) => wanted.atoms?.includes(atom))
        : !wanted.isAtom || isAtomType(type)
      : wanted.kind === type.kind || (wanted.kind === 'opaque' && type.kind !== 'symbol');
  return fits
    ? value
    : scope.refuse(term, `may not have the type of argument ${position + 1} of ${of.id}`);
}
