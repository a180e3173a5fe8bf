import type { Analysis } from '@equiv/egraph';
import type { Expression } from 'estree';

/** What a class is known to evaluate to. Most of JavaScript's identities hold for only one type. */
export type Type = 'int32' | 'number' | 'boolean' | undefined;

export const isNumber = (type: Type): boolean => type === 'int32' || type === 'number';

/** What holds for a value that may come from either of two classes. */
function either(a: Type, b: Type): Type {
  if (a === b) return a;
  return isNumber(a) && isNumber(b) ? 'number' : undefined;
}

/** Works out the types, given those of the names. */
export function typesFrom(names: ReadonlyMap<string, Type>): Analysis<Expression, Type> {
  return {
    make(node, [a, b, c]) {
      switch (node.type) {
        case 'Identifier':
          return names.get(node.name);
        case 'Literal':
          if (typeof node.value !== 'number') {
            return typeof node.value === 'boolean' ? 'boolean' : undefined;
          }
          return (node.value | 0) === node.value ? 'int32' : 'number';
        case 'LogicalExpression':
          return either(a, b);
        case 'ConditionalExpression':
          return either(b, c);
        case 'UnaryExpression':
          if (node.operator === '!') return 'boolean';
          if (!isNumber(a)) return undefined;
          return node.operator === '~' ? 'int32' : 'number';
        case 'BinaryExpression':
          if (/^([=!]==?|[<>]=?)$/.test(node.operator)) return 'boolean';
          // Otherwise the operands might be strings or bigints.
          if (!isNumber(a) || !isNumber(b)) return undefined;
          return /^([&|^]|<<|>>)$/.test(node.operator) ? 'int32' : 'number';
        default:
          return undefined;
      }
    },
    // Both are true of the class, so the more exact one is kept.
    merge: (a, b) => (b === 'int32' ? b : (a ?? b)),
  };
}
