import type { Constraint } from '../../../program.js';
import type { Expression, Local, Match } from '../ir.js';
import type { Context } from './context.js';
import type { Stores } from './stores.js';
import { quote } from './text.js';

const PRECEDENCE = new Map(
  [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['===', '!=='],
    ['<', '>', '<=', '>='],
    ['+', '-'],
    ['*', '/', '%'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level + 1] as const)),
);
const TIGHTEST = 10;
const THROWING = new Set(['checkInt', 'checkFloat', 'divisor']);

/** Prints the expressions of one procedure, whose active constraint is `self`, stored at `born`. */
export class ExpressionPrinter {
  /** The name of each local, and the slot or row of each match. */
  readonly bindings = new Map<Local | Match, string>();

  constructor(
    private readonly active: Constraint,
    private readonly context: Context,
    private readonly stores: Stores,
  ) {}

  nameOf(bound: Local | Match | 'active'): string {
    const name = bound === 'active' ? 'self' : this.bindings.get(bound);
    if (name === undefined)
      throw new Error(`a variable of ${this.active.id} is used before it is declared`);
    return name;
  }

  /** Printed so that each can stand beside any operator. */
  operands(expressions: readonly Expression[]): string[] {
    return expressions.map((expression) => this.print(expression, TIGHTEST));
  }

  /** In parentheses if it binds less tightly than `outer`. */
  print(expression: Expression, outer = 0): string {
    const { context } = this;
    const infix = (left: string, operator: string, right: string): string => {
      const text = `${left} ${operator} ${right}`;
      return (PRECEDENCE.get(operator) ?? 0) < outer ? `(${text})` : text;
    };
    const born = (match: Match): string =>
      this.stores.table(match.constraint).born(this.nameOf(match));
    switch (expression.kind) {
      case 'local':
        return this.nameOf(expression);
      case 'number': {
        const text = Object.is(expression.value, -0) ? '-0' : String(expression.value);
        return text.startsWith('-') && outer === TIGHTEST ? `(${text})` : text;
      }
      case 'boolean':
        return String(expression.value);
      case 'atom':
        return context.atom(expression.name);
      case 'operator': {
        const {
          operator,
          operands: [left, right],
        } = expression;
        if (!right)
          return outer === TIGHTEST
            ? `(${operator}${this.print(left, TIGHTEST)})`
            : `${operator}${this.print(left, TIGHTEST)}`;
        const level = PRECEDENCE.get(operator) ?? 0;
        return infix(
          this.print(left, level),
          operator,
          this.print(right, operator === '&&' ? level : level + 1),
        );
      }
      case 'native':
        return `${expression.name}(${expression.operands.map((operand) => this.print(operand)).join(', ')})`;
      case 'arithmetic': {
        const { name, operands, rule } = expression;
        return context.call(
          name,
          ...operands.map((operand) => this.print(operand)),
          ...(THROWING.has(name) ? [quote(rule.name)] : []),
        );
      }
      case 'accept':
        return context.accept(this.print(expression.operand), expression.of, expression.position);
      case 'intern':
        return context.call('intern', 's', this.print(expression.operand));
      case 'foreign': {
        const { callee, operands } = expression;
        const args = operands.map((operand, i) => context.reveal(this.print(operand), callee, i));
        return `(0, s.${context.word(callee)})(${args.join(', ')})`;
      }
      case 'distinct':
        return infix(this.nameOf(expression.match), '!==', this.nameOf(expression.other));
      case 'older':
        return infix(born(expression.match), '<', 'born');
      case 'gone':
        return expression.match === 'active'
          ? infix(this.stores.table(this.active).born('self'), '!==', 'born')
          : infix(born(expression.match), '<', '0');
    }
  }
}
