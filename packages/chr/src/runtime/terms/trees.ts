// To and from the immutable terms of @equiv/terms, which are called trees here.
import { nil as nilTree, type Term as Tree } from '@equiv/terms';
import {
  type Compound,
  compound,
  deref,
  Float,
  isCompound,
  narrow,
  nil,
  Struct,
  type Term,
  Text,
  Var,
} from './terms.js';
import { STEPS_ON_TRUST, type Variables } from './walk.js';

/** The names of variables. Any other is written with its age, as in `_12`. */
export type Names = ReadonlyMap<Var, string>;

function leafTree(term: Exclude<Term, Compound>, names?: Names): Tree {
  if (typeof term === 'string') return { kind: 'atom', name: term };
  if (typeof term === 'symbol') return nilTree;
  if (typeof term !== 'object') return { kind: 'integer', value: BigInt(term) };
  if (term instanceof Var) return { kind: 'variable', name: names?.get(term) ?? `_${term.age}` };
  if (term instanceof Float) return { kind: 'float', value: term.value };
  if (term instanceof Text) return { kind: 'string', value: term.value };
  return { kind: 'atom', name: '<opaque>' };
}

/**
 * Builds the image of a term from the top down. A cyclic term gives a cyclic image.
 *
 * @param node gives a compound's image, the terms in it, and the array that is to hold their images
 */
export function mapTerm<T>(
  term: Term,
  leaf: (term: Exclude<Term, Compound>) => T,
  node: (term: Compound) => readonly [image: T, parts: readonly Term[], images: T[]],
): T {
  const result: T[] = [];
  const pending: (readonly [readonly Term[], T[]])[] = [[[term], result]];
  const known = new Map<Compound, T>();
  for (let steps = 0, next = pending.pop(); next; steps++, next = pending.pop()) {
    const [parts, images] = next;
    for (const held of parts) {
      const part = deref(held);
      if (!isCompound(part)) images.push(leaf(part));
      else if (known.has(part)) images.push(known.get(part) as T);
      else {
        const [image, ...work] = node(part);
        if (held !== part || steps > STEPS_ON_TRUST) known.set(part, image);
        images.push(image);
        pending.push(work);
      }
    }
  }
  return result[0];
}

export function toTree(term: Term, names?: Names): Tree {
  return mapTerm<Tree>(
    term,
    (leaf) => leafTree(leaf, names),
    ({ name, args }) => {
      const images: Tree[] = [];
      return [{ kind: 'compound', name, args: images }, args, images];
    },
  );
}

/** The copy of a text that the engine keeps for names, which `===` compares at a glance. */
function interned(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}

/** @param variables the variables by name; new ones are added in the order they occur */
export function fromTree(source: Variables, tree: Tree, variables = new Map<string, Term>()): Term {
  const result = new Struct('', 1);
  const pending: [Tree, Compound, number][] = [[tree, result, 0]];
  const shared = new Map<Tree, Term>();
  const convert = (part: Tree, steps: number): Term => {
    switch (part.kind) {
      case 'atom':
        return interned(part.name);
      case 'nil':
        return nil;
      case 'integer':
        return narrow(part.value);
      case 'float':
        return new Float(part.value);
      case 'string':
        return new Text(part.value);
      case 'variable': {
        const variable = variables.get(part.name) ?? source.variable();
        if (part.name !== '_') variables.set(part.name, variable);
        return variable;
      }
      default: {
        const term = compound(
          interned(part.name),
          part.args.map(() => nil),
        );
        if (steps > STEPS_ON_TRUST) shared.set(part, term);
        for (let i = part.args.length - 1; i >= 0; i--) pending.push([part.args[i], term, i]);
        return term;
      }
    }
  };
  for (let steps = 0, next = pending.pop(); next; steps++, next = pending.pop()) {
    const [part, into, index] = next;
    into.set(index, shared.get(part) ?? convert(part, steps));
  }
  return result.a1;
}
