import type { Term, Variable } from '@equiv/terms';
import type { Generalization } from '@equiv/unify';

/** Robinson's unifier over `@equiv/terms`, with the occurs check and a trail. */
export class PlainUnifier {
  readonly bound = new Map<string, Term>();
  readonly trail: string[] = [];

  walk(start: Term): Term {
    let term = start;
    while (term.kind === 'variable') {
      const next = this.bound.get(term.name);
      if (next === undefined) break;
      term = next;
    }
    return term;
  }

  occurs(name: string, within: Term): boolean {
    const term = this.walk(within);
    if (term.kind === 'variable') return term.name === name;
    if (term.kind === 'compound')
      for (const arg of term.args) if (this.occurs(name, arg)) return true;
    return false;
  }

  unify(left: Term, right: Term): boolean {
    const a = this.walk(left);
    const b = this.walk(right);
    if (a === b) return true;
    if (a.kind !== 'variable' && b.kind === 'variable') return this.unify(b, a);
    if (a.kind === 'variable') {
      if (b.kind === 'variable' && a.name === b.name) return true;
      if (this.occurs(a.name, b)) return false;
      this.bound.set(a.name, b);
      this.trail.push(a.name);
      return true;
    }
    if (!agree(a, b)) return false;
    if (a.kind !== 'compound' || b.kind !== 'compound') return true;
    for (let i = 0; i < a.args.length; i++) if (!this.unify(a.args[i], b.args[i])) return false;
    return true;
  }

  resolve(start: Term): Term {
    const term = this.walk(start);
    if (term.kind !== 'compound') return term;
    return { kind: 'compound', name: term.name, args: term.args.map((arg) => this.resolve(arg)) };
  }

  rollback(mark: number): void {
    while (this.trail.length > mark) this.bound.delete(this.trail.pop() as string);
  }
}

type Loose = { kind: string; name?: string; value?: unknown; args?: readonly Term[] };

function agree(a: Loose, b: Loose): boolean {
  if (a.kind !== b.kind || a.name !== b.name || a.value !== b.value) return false;
  return a.kind !== 'compound' || a.args?.length === b.args?.length;
}

/** The most general unifier with every binding resolved. */
export function plainUnify(a: Term, b: Term): Map<string, Term> | undefined {
  const unifier = new PlainUnifier();
  if (!unifier.unify(a, b)) return undefined;
  for (const [name, value] of unifier.bound) unifier.bound.set(name, unifier.resolve(value));
  return unifier.bound;
}

export function plainEqual(a: Loose, b: Loose): boolean {
  return agree(a, b) && (a.args?.every((arg, i) => plainEqual(arg, b.args?.[i] as Term)) ?? true);
}

export function plainMatch(
  pattern: Term,
  term: Loose,
  bound = new Map<string, Term>(),
): Map<string, Term> | undefined {
  if (pattern.kind === 'variable') {
    const earlier = bound.get(pattern.name);
    if (earlier === undefined) return bound.set(pattern.name, term as Term);
    return plainEqual(earlier, term) ? bound : undefined;
  }
  if (!agree(pattern, term)) return undefined;
  if (pattern.kind !== 'compound') return bound;
  const matches = pattern.args.every((arg, i) => plainMatch(arg, term.args?.[i] as Term, bound));
  return matches ? bound : undefined;
}

/** A copy of the term, with what `replace` gives in the place of each variable. */
export function plainReplace(term: Term, replace: (name: string) => Term | undefined): Term {
  if (term.kind === 'variable') return replace(term.name) ?? term;
  if (term.kind !== 'compound') return term;
  return {
    kind: 'compound',
    name: term.name,
    args: term.args.map((arg) => plainReplace(arg, replace)),
  };
}

export function plainVariables(term: Term, found = new Map<string, Term>()): Map<string, Term> {
  if (term.kind === 'variable' && !found.has(term.name)) found.set(term.name, term);
  if (term.kind === 'compound') for (const arg of term.args) plainVariables(arg, found);
  return found;
}

function text(term: Loose): string {
  return term.args ? `${term.name}(${term.args.map(text)})` : `${term.name ?? term.value}`;
}

/** Plotkin's generalization, which knows a pair of subterms again by its text. */
export function plainGeneralize(first: Term, second: Term): Generalization {
  const seen = new Map<string, Variable>();
  const left = new Map<Variable, Term>();
  const right = new Map<Variable, Term>();
  const visit = (a: Term, b: Loose): Term => {
    if (agree(a, b)) {
      if (a.kind !== 'compound') return a;
      const args = a.args.map((arg, i) => visit(arg, b.args?.[i] as Term));
      return { kind: 'compound', name: a.name, args };
    }
    const key = `${text(a)} ${text(b)}`;
    let variable = seen.get(key);
    if (variable === undefined) {
      variable = { kind: 'variable', name: '_' };
      seen.set(key, variable);
      left.set(variable, a);
      right.set(variable, b as Term);
    }
    return variable;
  };
  return { term: visit(first, second), left, right };
}
