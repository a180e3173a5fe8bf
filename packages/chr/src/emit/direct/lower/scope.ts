import { formatTerm, type Term } from '@equiv/terms';
import type { Planned } from '../../../front-end.js';
import type { Rule, Signature } from '../../../program.js';
import { type Expression, operator, type Value } from '../ir.js';
import { Obstacle } from '../obstacle.js';
import { contains, FLOAT, integers, typeAt } from '../types.js';

/** The values of one rule's variables at a point in its code. */
export class Scope {
  constructor(
    readonly planned: Planned,
    readonly rule: Rule,
    /** Variables that stand for `-` arguments of the active constraint. */
    readonly results: ReadonlySet<string>,
    readonly values = new Map<string, Value>(),
    /** Variables that only some branches of a conditional have bound, or not with one type. */
    readonly unsettled = new Set<string>(),
  ) {}

  branch(): Scope {
    return new Scope(
      this.planned,
      this.rule,
      this.results,
      new Map(this.values),
      new Set(this.unsettled),
    );
  }

  /** Gives the program up, because of what `term` is or does. */
  refuse(term: Term, fault: string): never {
    const text = formatTerm(term, { operators: this.planned.program.operators });
    const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
    throw new Obstacle(this.rule.source, term, `${short} in ${this.rule.name} ${fault}`);
  }

  /** The name of `term`, if it is a variable that has no value yet. */
  unbound(term: Term): string | undefined {
    if (term.kind !== 'variable' || this.values.has(term.name)) return undefined;
    if (this.unsettled.has(term.name))
      this.refuse(term, 'is not bound alike by both branches before it');
    return term.name;
  }

  bind(name: string, value: Value): void {
    if (name !== '_') this.values.set(name, value);
  }

  /** The value of a constant or bound variable. */
  value(term: Term): Value {
    switch (term.kind) {
      case 'variable':
        return this.values.get(term.name) ?? this.refuse(term, 'is used before it is bound');
      case 'atom':
        return {
          expression: { kind: 'atom', name: term.name },
          type: { kind: 'symbol', atoms: [term.name] },
        };
      case 'integer': {
        const value = Number(term.value);
        if (!Number.isSafeInteger(value)) this.refuse(term, 'needs big integers');
        return { expression: { kind: 'number', value }, type: integers(value, value) };
      }
      case 'float':
        if (!Number.isFinite(term.value)) this.refuse(term, 'is not a finite float');
        return { expression: { kind: 'number', value: term.value }, type: FLOAT };
      default:
        return this.refuse(term, 'is not a flat value');
    }
  }

  /** `term` as an argument of a call, checked at run time unless its type is known to fit. */
  argument(term: Term, of: Signature, position: number): Expression {
    const { expression, type } = this.value(term);
    const wanted = typeAt(of, position);
    if (type.kind === 'integer' && wanted.kind === 'integer') {
      return contains(wanted, type)
        ? expression
        : { kind: 'accept', operand: expression, of, position };
    }
    if (wanted.kind === 'symbol' && !wanted.atoms && type.kind === 'integer') {
      return { kind: 'intern', operand: expression };
    }
    const fits =
      wanted.kind === 'symbol' && type.kind === 'symbol'
        ? !wanted.atoms || type.atoms?.every((atom) => wanted.atoms?.includes(atom))
        : wanted.kind === type.kind || (wanted.kind === 'opaque' && type.kind !== 'symbol');
    return fits
      ? expression
      : this.refuse(term, `may not have the type of argument ${position + 1} of ${of.id}`);
  }

  /** `term` in a form that is `===` to a value held as `other` just when the two terms are equal. */
  comparable(term: Term, other: Value['type']): Expression {
    const { expression, type } = this.value(term);
    if (type.kind === 'integer' && other.kind === 'symbol')
      return { kind: 'intern', operand: expression };
    if (type.kind === other.kind && (type.kind === 'integer' || type.kind === 'symbol'))
      return expression;
    return this.refuse(term, 'is matched or compared in a way that needs terms');
  }

  /** The test that `term` is the same term as `value`. */
  same(value: Value, term: Term): Expression {
    const other = this.value(term);
    return value.type.kind === 'integer' && other.type.kind === 'symbol'
      ? operator('===', { kind: 'intern', operand: value.expression }, other.expression)
      : operator('===', value.expression, this.comparable(term, value.type));
  }
}
