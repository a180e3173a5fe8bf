// Small questions about terms as program text. None recurses on a term's depth.
import type { Term, Variable } from '@equiv/terms';

/** The arguments of `term` if it has this name and arity. */
export function match(term: Term, name: string, arity: number): readonly Term[] | undefined {
  const fits = term.kind === 'compound' && term.name === name && term.args.length === arity;
  return fits ? term.args : undefined;
}

export function isAtom(term: Term, name: string): boolean {
  return term.kind === 'atom' && term.name === name;
}

export function argumentsOf(term: Term): readonly Term[] {
  return term.kind === 'compound' ? term.args : [];
}

/** The name of an atom or compound, and '' for any other term. */
export function nameOf(term: Term): string {
  return term.kind === 'atom' || term.kind === 'compound' ? term.name : '';
}

export function isCallable(term: Term): boolean {
  return term.kind === 'atom' || term.kind === 'compound';
}

/** `name/arity` of an atom or compound, and '' for any other term. */
export function indicator(term: Term): string {
  return isCallable(term) ? `${nameOf(term)}/${argumentsOf(term).length}` : '';
}

/** The leaves, left to right, of a tree of the binary `operator`. */
export function operands(term: Term, operator: string): Term[] {
  const leaves: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const pair = match(next, operator, 2);
    if (pair) pending.push(pair[1], pair[0]);
    else leaves.push(next);
  }
  return leaves;
}

/** The goals of a conjunction, without `true`. */
export function conjuncts(term: Term): Term[] {
  return operands(term, ',').filter((goal) => !isAtom(goal, 'true'));
}

/** The items of a list or of a comma-separated sequence, as declarations allow either. */
export function items(term: Term): Term[] {
  return operands(term, '[|]').flatMap((item) => (item.kind === 'nil' ? [] : operands(item, ',')));
}

/** Every subterm, parents first and left to right. */
export function* subterms(term: Term): Generator<Term> {
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    const args = argumentsOf(next);
    for (let i = args.length - 1; i >= 0; i--) pending.push(args[i]);
  }
}

/** Every occurrence of a variable, `_` included, left to right. */
export function variablesOf(terms: readonly Term[]): Variable[] {
  const found: Variable[] = [];
  for (const term of terms) {
    for (const part of subterms(term)) if (part.kind === 'variable') found.push(part);
  }
  return found;
}

/** The names of the variables in `terms`, without `_`. */
export function namesOf(terms: readonly Term[]): Set<string> {
  const names = new Set(variablesOf(terms).map(({ name }) => name));
  names.delete('_');
  return names;
}

const CONTROL = new Set([',/2', ';/2', '|/2', '->/2', '*->/2', '\\+/1']);

/** The goals inside conjunctions, disjunctions, conditionals and negations, left to right. */
export function simpleGoals(goals: readonly Term[]): Term[] {
  const found: Term[] = [];
  const pending = goals.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if (CONTROL.has(indicator(goal))) pending.push(...argumentsOf(goal).toReversed());
    else found.push(goal);
  }
  return found;
}
