import { inferType, type Note, TITLES } from '@equiv/examples/type-inference';
import { formatTerm, locate, parseTerm, type Span, type Term } from '@equiv/terms';
import { type Failure, substitute, unify } from '@equiv/unify';
import { UnionFind } from '@equiv/union-find';
import { shorten } from '../../ui/text.js';
import { inField } from '../../work/problem.js';
import type { Fields } from './examples.js';
import { layOut, nodeKey, subterms, type TermGraph } from './term-graph.js';

/** A unification, as text and as a drawing. */
export interface Unified {
  /** Absent if the terms are too large to draw. */
  readonly graph: TermGraph | undefined;
  /** The pairs of nodes whose classes were joined, in order. */
  readonly merges: readonly (readonly [number, number])[];
  readonly outcome:
    | {
        readonly ok: true;
        readonly bindings: [string, string][];
        readonly omitted: number;
        readonly instance: string;
      }
    | { readonly ok: false; readonly message: string; readonly culprits: readonly Culprit[] };
}

/** A subterm that makes unification fail. */
export interface Culprit {
  readonly field: 'left' | 'right';
  readonly span: Span;
  readonly node: number;
}

/** The most bindings, or notes, to show. */
const MOST_ITEMS = 200;

function write(term: Term): string {
  return shorten(formatTerm(term, { spacing: 'next_argument', priority: 699 }), 1000);
}

/** Reads a field, and notes under its span each subterm that it holds. */
function read(
  text: string,
  field: Culprit['field'],
  written: Map<Span | undefined, [Term, Culprit['field']]>,
): Term {
  const whole = inField(`${field} term`, () => parseTerm(text, { positions: true }));
  const pending = [whole];
  for (const term of pending) {
    written.set(term.span, [term, field]);
    if (term.kind === 'compound') for (const arg of term.args) pending.push(arg);
  }
  return whole;
}

function describe(reason: Failure<Term>): [message: string, ...culprits: Term[]] {
  if (reason.kind === 'clash') {
    return [`${write(reason.left)} clashes with ${write(reason.right)}`, reason.left, reason.right];
  }
  const message = `${write(reason.variable)} would have to equal ${write(reason.term)}, which contains it`;
  return [message, reason.variable, reason.term];
}

/** Unifies two terms. */
export function unifyTerms(fields: Pick<Fields, 'left' | 'right' | 'trees'>): Unified {
  const written = new Map<Span | undefined, [Term, Culprit['field']]>();
  const [left, right] = [read(fields.left, 'left', written), read(fields.right, 'right', written)];
  const drawn = subterms([left, right]);
  const keys = drawn?.map(nodeKey) ?? [];
  const index = (term: Term): number => keys.indexOf(nodeKey(term));

  const merges: [number, number][] = [];
  const classes = new UnionFind(keys.length);
  // The unifier may tell of a pair again, as it does on each way round a cycle.
  const merge = (a: number, b: number): unknown => classes.union(a, b) && merges.push([a, b]);
  const result = unify(left, right, {
    rational: fields.trees === 'rational',
    onMerge: drawn && ((a, b) => merge(index(a), index(b))),
  });
  const graph = drawn && layOut(drawn, [left, right], index);

  if (result.ok) {
    const named = [...result.bindings].flatMap(([name, value]) =>
      typeof name === 'string' ? { name, value } : [],
    );
    const bindings = named
      .slice(0, MOST_ITEMS)
      .map(({ name, value }): [string, string] => [name, write(value)]);
    const instance = write(substitute(left, result.bindings));
    return {
      graph,
      merges,
      outcome: { ok: true, bindings, omitted: named.length - bindings.length, instance },
    };
  }
  const [message, ...terms] = describe(result.reason);
  // A term that was rebuilt for the message has the span of the term that it was built from.
  const culprits = terms.flatMap(({ span }) => {
    const origin = written.get(span);
    return span && origin ? { field: origin[1], span, node: index(origin[0]) } : [];
  });
  return { graph, merges, outcome: { ok: false, message, culprits } };
}

/** A program's type, or its error with each piece of the source that has a part in it. */
export type Inferred =
  | { readonly ok: true; readonly type: string }
  | {
      readonly ok: false;
      /** What kind of error it is. */
      readonly title: string;
      readonly message: string;
      readonly notes: readonly (Note & { readonly line: number; readonly excerpt: string })[];
    };

/** Infers the type of a program. */
export function infer({ program }: Pick<Fields, 'program'>): Inferred {
  const inference = inferType(program);
  if (inference.ok) return { ok: true, type: shorten(inference.type, 20_000) };
  const notes = inference.notes.slice(0, MOST_ITEMS).map((note) => ({
    ...note,
    line: locate(program, note.start).line,
    excerpt: shorten(program.slice(note.start, note.end), 60),
  }));
  return { ok: false, title: TITLES[inference.kind], message: inference.message, notes };
}
