import {
  type Compound,
  OperatorTable,
  type OperatorType,
  type Span,
  type Term,
  TermReader,
  TermSyntaxError,
  type Variable,
} from '@equiv/terms';
import { checkOptions, type OptionNames } from '../generated/check-options.js';
import type { PlainRule } from '../run/rule.js';

/** How to read rules. */
export interface ParseRulesOptions {
  /**
   * The operators. The text's `:- op(...)` directives are added to this table, so that terms can
   * then be read and written in the same notation. Default: SWI-Prolog's.
   */
  readonly operators?: OperatorTable | undefined;
}

const OPTIONS: OptionNames<ParseRulesOptions> = { operators: ['ops'] };

const STANDARD = /* @__PURE__ */ withArrows(/* @__PURE__ */ new OperatorTable());

type Definition = [priority: number, type: OperatorType, name: string];
type Refuse = (reason: string, place: Term) => never;

/**
 * Reads rules of the form `name @ Left => Right.`, or with `<=>` for both ways, in Prolog syntax.
 * A rule without `name @` is called by its own text.
 *
 * @throws TermSyntaxError at the first fault, such as a variable that only the right side has
 */
export function parseRules(text: string, options: ParseRulesOptions = {}): PlainRule[] {
  checkOptions('parseRules', options, OPTIONS);
  if (typeof text !== 'string') throw new TypeError('parseRules: the text must be a string');
  const operators = options.operators ? withArrows(options.operators.clone()) : STANDARD.clone();
  const refuse: Refuse = (reason, place) => {
    throw new TermSyntaxError(reason, text, place.span as Span);
  };
  // Faults are found in a copy with positions. The rules have none to pass on to extracted terms.
  const placed = new TermReader(text, { operators, positions: true });
  const plain = new TermReader(text, { operators });
  const rules: PlainRule[] = [];
  const definitions: Definition[] = [];
  for (let clause = placed.read(); clause; clause = placed.read()) {
    const bare = plain.read() as Term;
    if (is(clause, ':-', 1)) {
      definitions.push(...define(operators, clause.args[0], refuse));
      continue;
    }
    const body = bodyOf(clause);
    checkRule(body, text, refuse);
    const { start, end } = body.span as Span;
    const name = is(clause, '@', 2) ? clause.args[0] : undefined;
    if (name?.kind === 'variable') refuse('the name of a rule must not be a variable', name);
    const source = name?.span ?? { start, end };
    const { name: arrow, args } = bodyOf(bare) as Compound;
    rules.push({
      name:
        name?.kind === 'atom'
          ? name.name
          : text.slice(source.start, source.end).replace(/\s+/g, ' '),
      left: args[0],
      right: args[1],
      bothWays: arrow === '<=>',
    });
  }
  for (const definition of definitions) options.operators?.add(...definition);
  return rules;
}

function withArrows(operators: OperatorTable): OperatorTable {
  return operators.add(1200, 'xfx', '@').add(1180, 'xfx', '=>').add(1180, 'xfx', '<=>');
}

function is(term: Term, name: string, arity: number): term is Compound & { args: { 0: Term } } {
  return term.kind === 'compound' && term.name === name && term.args.length === arity;
}

function bodyOf(clause: Term): Term {
  return is(clause, '@', 2) ? clause.args[1] : clause;
}

export function isJoined(side: Term): side is Compound {
  return is(side, ',', 2) || is(side, '|', 2);
}

/**
 * Refuses a guard, and patterns that are joined by a comma: either would be read as one term, and
 * so mean something else. `side` has positions in `text`, and in brackets it may be either.
 */
export function checkSide(side: Term, text: string): void {
  if (!isJoined(side)) return;
  const { start, end } = side.span as Span;
  const inBrackets = text.slice(0, start).trimEnd().endsWith('(') && /^\s*\)/.test(text.slice(end));
  if (inBrackets || text.startsWith(`'${side.name}'(`, start)) return;
  const reason =
    side.name === '|'
      ? 'a rule in text cannot have a guard'
      : 'each side of a rule is one pattern, not several; to match the comma itself, write (A, B)';
  throw new TermSyntaxError(reason, text, side.span as Span);
}

function checkRule(body: Term, text: string, refuse: Refuse): void {
  const bothWays = is(body, '<=>', 2);
  if (!bothWays && !is(body, '=>', 2)) {
    refuse('expected a rule, as in: name @ Left => Right, or Left <=> Right', body);
  }
  const [left, right] = (body as Compound).args;
  checkSide(left, text);
  checkSide(right, text);
  const covered = (from: Term, to: Term, side: string): void => {
    const known = new Set(variablesOf(from).map(({ name }) => name));
    const stray = variablesOf(to).find(({ name }) => name === '_' || !known.has(name));
    if (stray) refuse(`the variable ${stray.name} is only on the ${side}`, stray);
  };
  covered(left, right, 'right side');
  if (bothWays) covered(right, left, 'left side, so the rule cannot go both ways');
}

/** The variables of a term that was read from text, from left to right. */
function variablesOf(term: Term): Variable[] {
  const variables: Variable[] = [];
  const stack = [term];
  for (let part = stack.pop(); part; part = stack.pop()) {
    if (part.kind === 'variable') variables.push(part);
    if (part.kind === 'compound') for (const arg of part.args) stack.push(arg);
  }
  return variables.reverse();
}

/** Carries out the directive `op(Priority, Type, Names)`. */
function define(operators: OperatorTable, directive: Term, refuse: Refuse): Definition[] {
  const fault = 'the only directive is op(Priority, Type, Name)';
  if (!is(directive, 'op', 3)) return refuse(fault, directive);
  const [priority, type, names] = directive.args;
  const list: Term[] = [];
  let rest = names;
  for (; is(rest, '[|]', 2); rest = rest.args[1]) list.push(rest.args[0]);
  if (rest.kind !== 'nil') list.push(rest);
  return list.map((name) => {
    if (priority.kind !== 'integer' || type.kind !== 'atom' || name.kind !== 'atom') {
      return refuse(fault, directive);
    }
    const definition: Definition = [Number(priority.value), type.name as OperatorType, name.name];
    try {
      operators.add(...definition);
    } catch (error) {
      refuse((error as Error).message.replace('OperatorTable.add: ', ''), directive);
    }
    return definition;
  });
}
