import type { Span } from '@equiv/terms';
import { type Failure, type Scheme, Unifier } from '@equiv/unify';
import { PRELUDE, type Signature } from './builtins.js';
import { type Note, note, ProgramError } from './diagnostics.js';
import { Writer } from './format.js';
import { checkDepth, type Expression } from './parse.js';
import { reorderRows } from './rows.js';
import { arrow, fieldName, float, int, noFields, type Type, TypeAdapter } from './types.js';

/** A name in scope. */
interface Scope {
  readonly name: string;
  readonly scheme: Scheme<Type>;
  readonly outer: Scope | undefined;
}

/** Each `let` can double the size of a type, so inference gives up after copying this many nodes. */
const MOST_COPIES = 100_000;

function monomorphic(name: string, term: Type, outer: Scope | undefined): Scope {
  return { name, scheme: { variables: [], term }, outer };
}

/** Hindley-Milner inference, in which every equation is labelled with the source that causes it. */
class Checker {
  readonly #adapter = new TypeAdapter();
  /** A variable whose value is `number` can only become a type of number. */
  readonly #unifier: Unifier<Type, Note, number, 'number'> = new Unifier({
    adapter: this.#adapter,
    sides: true,
    values: { merge: (first) => first },
    onBind: (variable, type) =>
      type !== int && type !== float && this.#unifier.getValue(variable) ? false : undefined,
    onClash: (left, right) => reorderRows(this.#unifier, left, right),
  });
  #copies = 0;

  /** The type of a program, in which a number that could be either is an `int`. */
  typeOf(program: Expression): string {
    const type = this.#infer(program, undefined, 1);
    return this.#writer('int').write(this.#unifier.resolve(type));
  }

  #infer(expression: Expression, scope: Scope | undefined, depth: number): Type {
    const unifier = this.#unifier;
    const { span } = expression;
    const infer = (part: Expression, within = scope): Type => this.#infer(part, within, depth + 1);
    checkDepth(depth, span);

    switch (expression.kind) {
      case 'name':
        return this.#use(expression.name, span, scope);
      case 'form': {
        const operands = expression.operands.map((part) => infer(part));
        return this.#apply(expression.signature, span, operands);
      }
      case 'fun': {
        const parameter = unifier.fresh();
        const result = infer(expression.body, monomorphic(expression.parameter, parameter, scope));
        return this.#because(
          arrow(parameter, result),
          note(span, 'is the parameter of a function'),
        );
      }
      case 'call': {
        const result = unifier.fresh();
        const callee = infer(expression.callee);
        this.#equate(callee, arrow(infer(expression.argument), result), note(span, 'is a call'));
        return result;
      }
      case 'let': {
        const { name, value, body, recursive } = expression;
        unifier.enterLevel();
        const type = unifier.fresh();
        const found = infer(value, recursive ? monomorphic(name, type, scope) : scope);
        this.#equate(type, found, note(span, 'is defined here'));
        return infer(body, { name, scheme: unifier.leaveLevel(type), outer: scope });
      }
    }
  }

  #use(name: string, span: Span, scope: Scope | undefined): Type {
    const use = note(span, 'is used here');
    let entry = scope;
    while (entry && entry.name !== name) entry = entry.outer;
    if (!entry) {
      const signature = PRELUDE.get(name);
      if (!signature) throw new ProgramError('name', `\`${name}\` is not defined`, [use]);
      return this.#apply(signature, span, []);
    }
    const before = this.#adapter.copies;
    const instance = this.#unifier.instantiate(entry.scheme);
    this.#copies += this.#adapter.copies - before;
    if (this.#copies > MOST_COPIES) {
      throw new ProgramError('limit', 'the types grow too large', [
        note(span, 'is one use too many'),
      ]);
    }
    return this.#because(instance, use);
  }

  #apply({ text, types }: Signature, span: Span, operands: readonly Type[]): Type {
    const unifier = this.#unifier;
    const cause = note(span, text);
    const variables = { any: () => unifier.fresh(), number: () => unifier.fresh('number', cause) };
    const [expected, result] = types(variables, operands.length);
    for (const [i, operand] of operands.entries()) this.#equate(operand, expected[i], cause);
    return this.#because(result, cause);
  }

  /** A variable equal to the type, so that whatever relies on it has this cause too. */
  #because(type: Type, cause: Note): Type {
    const variable = this.#unifier.fresh();
    this.#equate(variable, type, cause);
    return variable;
  }

  #equate(left: Type, right: Type, cause: Note): void {
    const outcome = this.#unifier.unify(left, right, cause);
    if (outcome.ok) return;
    const writer = this.#writer('number');
    const sides = outcome.sides?.map((side) => writer.write(side)) ?? [];
    const message = this.#describe(outcome.reason, (type) =>
      writer.write(this.#unifier.resolve(type)),
    );
    const notes = outcome.labels.toSorted((a, b) => a.start - b.start || b.end - a.end);
    // The whole types add nothing if they are the parts that differ.
    const context = outcome.reason.path.length > 0 && outcome.reason.kind !== 'occurs';
    throw new ProgramError(
      'type',
      context ? `${message}, in ${sides.join(' against ')}` : message,
      notes,
    );
  }

  #describe(reason: Failure<Type>, write: (type: Type) => string): string {
    if (reason.kind === 'refused') return `${write(reason.term)} is not a number`;
    if (reason.kind === 'occurs') {
      return `${write(reason.variable)} = ${write(reason.term)} is an infinite type`;
    }
    const { left, right } = reason;
    const missing = fieldName(left === noFields ? right : left);
    if (missing !== undefined) return `one record has a field ${missing} and the other has not`;
    return `${write(left)} does not match ${write(right)}`;
  }

  #writer(forNumbers: string): Writer {
    return new Writer((variable) => this.#unifier.getValue(variable) && forNumbers);
  }
}

/** The most general type of a program, as text. */
export function typeOf(program: Expression): string {
  return new Checker().typeOf(program);
}
