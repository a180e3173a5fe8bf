import { compound, variable } from './constructors.js';
import type { Compound, Term, Variable } from './term.js';

/** Terms in which variables stand for shared parts. */
export interface NamedParts {
  /** The given terms, in order. */
  readonly terms: readonly Term[];
  /** Each new variable with the part it stands for. A part uses only the names before it. */
  readonly parts: readonly (readonly [name: Variable, part: Term])[];
}

interface Visit {
  readonly term: Compound;
  /** How many arguments have been looked at. */
  next: number;
  /** The size as a tree: infinite until all the arguments are measured. */
  size: number;
  references: number;
  /** What stands for the term in the result. */
  replacement: Term | undefined;
}

interface Survey {
  readonly visits: ReadonlyMap<Term, Visit>;
  /** Arguments before the terms that hold them. */
  readonly order: readonly Visit[];
  readonly variableNames: ReadonlySet<string>;
  /** How many more nodes the terms have as trees than as a graph. */
  readonly growth: number;
}

/** How many nodes a term's own symbol counts as: one, and one more for every 32 characters. */
function weight(term: Term): number {
  if (term?.kind === 'string') return 1 + (term.value.length >> 5);
  return 1 + (((term as Partial<Compound>)?.name?.length ?? 0) >> 5);
}

/** Terms are counted as trees up to this size, which is several times as quick as a survey. */
const MOST_COUNTED = 1_000_000;

function areSmallerThan(terms: readonly Term[], size: number): boolean {
  const pending = [terms];
  let left = size;
  for (let args = pending.pop(); args !== undefined; args = pending.pop()) {
    for (const arg of args) {
      left -= weight(arg);
      if (left < 0) return false;
      if (arg?.kind === 'compound') pending.push(arg.args);
    }
  }
  return true;
}

function survey(terms: readonly Term[]): Survey {
  const visits = new Map<Term, Visit>();
  const order: Visit[] = [];
  const variableNames = new Set<string>();
  const path: Visit[] = [];
  const enter = (term: Compound): void => {
    const visit = { term, next: 0, size: Infinity, references: 1, replacement: undefined };
    visits.set(term, visit);
    path.push(visit);
  };
  const sizeOf = (term: Term): number =>
    term?.kind === 'compound' ? (visits.get(term) as Visit).size : weight(term);

  let graphSize = 1;
  enter(compound('', terms));
  while (path.length > 0) {
    const visit = path[path.length - 1];
    const { args } = visit.term;
    if (visit.next === args.length) {
      visit.size = args.reduce((size, arg) => size + sizeOf(arg), weight(visit.term));
      graphSize += weight(visit.term) - 1;
      order.push(visit);
      path.pop();
      continue;
    }
    const arg = args[visit.next++];
    graphSize += arg?.kind === 'compound' ? 1 : weight(arg);
    if (arg?.kind === 'variable') variableNames.add(arg.name);
    if (arg?.kind !== 'compound') continue;
    const seen = visits.get(arg);
    if (seen) seen.references++;
    else enter(arg);
  }
  const all = order.pop() as Visit;
  return { visits, order, variableNames, growth: all.size - graphSize };
}

/**
 * Makes terms safe to print or walk as trees. If writing out their shared subterms would add
 * more than `limit` nodes, each compound object that is used twice is replaced by a new variable
 * (`_S1`, `_S2` and so on). Otherwise the terms come back as they are, with no parts.
 *
 * A long name or string counts as a node for every 32 characters. Linear in the number of
 * distinct objects, after a count of at most a million nodes.
 *
 * @param limit Default: 1,000,000.
 */
export function nameSharedParts(terms: readonly Term[], limit = 1_000_000): NamedParts {
  if (!Array.isArray(terms)) throw new TypeError('nameSharedParts: expected an array of terms');
  if (areSmallerThan(terms, Math.min(limit, MOST_COUNTED))) return { terms, parts: [] };
  const { visits, order, variableNames, growth } = survey(terms);
  if (growth <= limit) return { terms, parts: [] };

  let count = 0;
  for (const visit of order) {
    if (visit.references === 1) continue;
    do count++;
    while (variableNames.has(`_S${count}`));
    visit.replacement = variable(`_S${count}`);
  }
  const replace = (term: Term): Term => visits.get(term)?.replacement ?? term;
  const parts: [Variable, Term][] = [];
  for (const visit of order) {
    const rebuilt = compound(visit.term.name, visit.term.args.map(replace));
    if (visit.replacement?.kind === 'variable') parts.push([visit.replacement, rebuilt]);
    else visit.replacement = rebuilt;
  }
  return { terms: terms.map(replace), parts };
}
