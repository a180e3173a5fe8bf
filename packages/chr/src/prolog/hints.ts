// Better words for the syntax errors that the habits of JavaScript lead to.
import { TermSyntaxError } from '@equiv/terms';

/** The text on either side of the place of an error, within its line. */
interface Context {
  readonly before: string;
  readonly after: string;
  /** The token at fault. */
  readonly token: string;
}

const REACH = 200;
const DICTS = 'dicts are not supported; use a compound term, or a list of Key-Value pairs';

/** Each has what comes before the place, what starts there, and the advice. The first that fits is given. */
const HABITS: readonly (readonly [before: RegExp, after: RegExp, advice: string])[] = [
  [/^\s*\/[/]/, /^/, 'a comment starts with `%`, not `//`'],
  [/$/, /^<=(?![=>])/, '"less than or equal" is `=<`, not `<=`, and the arrow of a rule is `<=>`'],
  [/$/, /^!=/, '"not equal" is `=\\=` for numbers and `\\==` for any terms, not `!=`'],
  [/$/, /^===/, '"equal" is `=:=` for numbers and `==` for any terms, not `===`'],
  [/$/, /^&&/, '"and" is a comma, not `&&`'],
  [/\|$/, /^\|/, '"or" is `;`, as in `( A ; B )`, not `||`'],
  [/!$/, /^[\p{L}(]/u, '"not" is `\\+`, not `!`'],
  [/(<=>|==>).*$/, /^=>/, '"greater than or equal" is `>=`, not `=>`'],
  [
    /@.*$/,
    /^=>/,
    'the arrow of a rule is `==>` to keep its heads or `<=>` to replace them, not `=>`',
  ],
  [/(^|[^\p{IDC}])[\p{Lu}_]\p{IDC}*$|\}$/u, /^\.\p{IDC}/u, `this reads a dict, and ${DICTS}`],
  [/\p{IDC}$/u, /^\{/, `this is a dict, and ${DICTS}`],
];

/** A name between two terms, as in `X leq Y`. */
function undeclaredOperator({ token, after }: Context): string | undefined {
  const isSymbol = /^[-+*/\\^<>=~:?@#&$]+$/.test(token);
  const operand = isSymbol ? /^\s*[\p{IDC}[({'"]/u : /^\s+[\p{IDC}[({'"]/u;
  if (!(isSymbol || /^\p{Ll}\p{IDC}*$/u.test(token)) || !operand.test(after.slice(token.length)))
    return undefined;
  return `\`${token}\` is not an infix operator; write \`${token}(A, B)\`, or first declare \`:- op(700, xfx, ${token}).\``;
}

/** The same error, with advice in place of its reason if a habit explains it. */
export function withHint(error: TermSyntaxError, text: string): TermSyntaxError {
  const { reason, span } = error;
  if (!/^(a comma|a full stop|expected a term|the priority)/.test(reason)) return error;
  if (reason.endsWith('left open?')) return error;
  const context: Context = {
    before: text.slice(Math.max(0, span.start - REACH), span.start).replace(/^.*\n/s, ''),
    after: text.slice(span.start, span.start + REACH).replace(/\n.*$/s, ''),
    token: text.slice(span.start, span.end),
  };
  const habit = HABITS.find(
    ([before, after]) => before.test(context.before) && after.test(context.after),
  );
  const joinsNothing = reason.startsWith('a comma or operator');
  const advice = habit?.[2] ?? (joinsNothing ? undeclaredOperator(context) : undefined);
  return advice ? new TermSyntaxError(advice, text, span) : error;
}
