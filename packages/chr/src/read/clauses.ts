// Grammar rules and single-sided rules, as the clauses they stand for.
import { atom, compound, type Term, variable } from '@equiv/terms';
import { argumentsOf, match, nameOf, operands } from '../syntax.js';
import { translateGrammarRule } from './grammar.js';
import { stripModule } from './modules.js';

export function conjunction(goals: readonly Term[]): Term {
  return goals.reduceRight((rest, goal) => compound(',', [goal, rest]));
}

/** `name(_Argument1, _Argument2, ...)` */
export function mostGeneral(name: string, arity: number): Term {
  const args = Array.from({ length: arity }, (_, i) => variable(`_Argument${i + 1}`));
  return arity > 0 ? compound(name, args) : atom(name);
}

/** `Head, Guard => Body` matches its head one way, and commits after its guard. */
function translateSingleSided([pattern, ...guard]: readonly Term[], body: Term): Term {
  const head = mostGeneral(nameOf(pattern), argumentsOf(pattern).length);
  const matching = [compound('subsumes_term', [pattern, head]), compound('=', [pattern, head])];
  return compound(':-', [head, conjunction([...matching, ...guard, atom('!'), body])]);
}

/** The clause that throws when none of a predicate's single-sided rules matches. */
export function unmatchedClause(like: Term): Term {
  const head = mostGeneral(nameOf(like), argumentsOf(like).length);
  const formal = compound('existence_error', [atom('matching_rule'), head]);
  return compound(':-', [head, compound('throw', [compound('error', [formal, variable('_')])])]);
}

/** Whether a body is that of `unmatchedClause`. */
export function isUnmatched([goal]: readonly Term[]): boolean {
  const [ball] = (goal && match(goal, 'throw', 1)) ?? [];
  const [formal] = (ball && match(ball, 'error', 2)) ?? [];
  const [kind] = (formal && match(formal, 'existence_error', 2)) ?? [];
  return kind !== undefined && !kind.span && nameOf(kind) === 'matching_rule';
}

export interface ClauseParts {
  readonly head: Term;
  readonly body: Term;
  /** Whether it was written with `=>`. */
  readonly singleSided?: boolean;
  /** The module that the clause is for. */
  readonly owner: string;
  /** The module in which its body runs. */
  readonly context: string;
}

/** Takes apart a clause of any form, which was read in `module`. */
export function clauseParts(written: Term, module: string): ClauseParts {
  const [context, sentence] = stripModule(written, module);
  const sides = match(sentence, '-->', 2) ?? match(sentence, '=>', 2);
  if (!sides) {
    const [qualified = sentence, body = atom('true')] = match(sentence, ':-', 2) ?? [];
    const [owner, head] = stripModule(qualified, context);
    return { head, body, owner, context };
  }
  const [qualified, ...rest] = operands(sides[0], ',');
  const [owner, first] = stripModule(qualified, context);
  const clause =
    nameOf(sentence) === '=>'
      ? translateSingleSided([first, ...rest], sides[1])
      : translateGrammarRule(conjunction([first, ...rest]), sides[1]);
  const [head, body] = argumentsOf(clause);
  return { head, body, owner, context, singleSided: nameOf(sentence) === '=>' };
}
