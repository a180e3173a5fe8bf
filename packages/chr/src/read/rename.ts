// Rewrites sentences so that each name says which module's definition it means.

import { atom, compound, type Term, variable } from '@equiv/terms';
import { metaArguments } from '../prolog/meta.js';
import { privateName } from '../prolog/module-names.js';
import {
  argumentsOf,
  indicator,
  isCallable,
  items,
  match,
  nameOf,
  namesOf,
  operands,
  splitIndicator,
} from '../syntax.js';
import { clauseParts, conjunction } from './clauses.js';
import { type Module, type Modules, namedBy, type Sentence, stripModule } from './modules.js';
import type { Names } from './names.js';

/** Past this nesting, the rest of a goal is resolved when it is called. */
const DEEPEST = 200;
/** The first argument of these is a head or a clause. */
const ON_CLAUSES = /^(assert[az]?|retract|retractall|clause)$/;

function rebuilt(term: Term, name: string, args = argumentsOf(term)): Term {
  if (term.kind === 'compound') return { ...term, name, args };
  return term.kind === 'atom' ? { ...term, name } : term;
}

/** Whether a goal is a `format` that can be seen to call its arguments. */
function formatCalls(goal: Term): boolean {
  const template = (match(goal, 'format', 2) ?? match(goal, 'format', 3))?.at(-2);
  return (
    !!template && (template.kind === 'string' ? template.value : nameOf(template)).includes('~@')
  );
}

export class Renamer {
  constructor(
    private readonly modules: Modules,
    private readonly names: Names,
    private readonly main: Module,
  ) {}

  get #rewrites(): boolean {
    return this.names.differ || this.names.assertsUnseen;
  }

  clause(sentence: Sentence): Term {
    const parts = clauseParts(sentence.term, sentence.module);
    const owner = this.modules.home(parts.owner);
    const kinds = owner.metaArguments.get(indicator(parts.head));
    if (!this.#rewrites && !kinds) return sentence.term;
    // A caller whose names are all plain passes its goals without a module.
    const prologue: Term[] = [];
    const taken = kinds ? namesOf([sentence.term]) : undefined;
    const args = argumentsOf(parts.head).map((arg, i) => {
      const matters = this.#isApart(parts.context) || match(arg, ':', 2);
      if (!kinds || kinds[i] === '.' || !matters) return arg;
      let name = `_Goal${i}`;
      while (taken?.has(name)) name += '_';
      prologue.push(compound('$qualify', [atom(this.main.name), variable(name), arg]));
      return variable(name);
    });
    const head = this.#head(rebuilt(parts.head, nameOf(parts.head), args), owner.name);
    const body = conjunction([...prologue, this.goal(parts.body, parts.context)]);
    return {
      ...compound(':-', [head, body]),
      ...(sentence.term.span && { span: sentence.term.span }),
    };
  }

  rule(term: Term, module: string, depth = 0): Term {
    const [left, right] = argumentsOf(term);
    const id = this.#rewrites && depth < 3 && indicator(term);
    if (id === '@/2') return rebuilt(term, '@', [left, this.rule(right, module, depth + 1)]);
    if (id === 'pragma/2')
      return rebuilt(term, 'pragma', [this.rule(left, module, depth + 1), right]);
    if (id !== '<=>/2' && id !== '==>/2') return term;
    const head = (marked: Term): Term => {
      const [bare, mark] = match(marked, '#', 2) ?? [marked];
      return mark
        ? rebuilt(marked, '#', [this.#head(bare, module), mark])
        : this.#head(bare, module);
    };
    const heads = (side: Term): Term => conjunction(operands(side, ',').map(head));
    const split = match(left, '\\', 2);
    const renamed = split ? rebuilt(left, '\\', split.map(heads)) : heads(left);
    return rebuilt(term, nameOf(term), [renamed, this.goal(right, module)]);
  }

  /** One item of `dynamic`, `chr_key` or `chr_operation`. */
  indicator(term: Term, module: string): Term {
    const [owner, id] = namedBy(term, module) ?? [];
    if (owner === undefined || id === undefined) return term;
    const [name, arity] = splitIndicator(id);
    const own = this.names.nameIn(owner, name, arity);
    const [, bare] = stripModule(term, module);
    return own === name ? term : rebuilt(bare, nameOf(bare), [atom(own), argumentsOf(bare)[1]]);
  }

  declaration({ term, module }: Sentence): Term {
    const each = (rename: (item: Term) => Term, count = Number.POSITIVE_INFINITY): Term => {
      const args = argumentsOf(term).map((arg, i) =>
        i < count && items(arg).length > 0 ? conjunction(items(arg).map(rename)) : arg,
      );
      return rebuilt(term, nameOf(term), args);
    };
    const parameters = (signature: Term): Term[] =>
      argumentsOf(signature).map((mode) =>
        rebuilt(
          mode,
          nameOf(mode),
          argumentsOf(mode).map((type) => this.#type(type, module)),
        ),
      );
    switch (nameOf(term)) {
      case 'chr_key':
      case 'chr_operation':
        return each(
          (item) => this.indicator(item, module),
          nameOf(term) === 'chr_key' ? 1 : undefined,
        );
      case 'chr_function':
        return each((item) =>
          namedBy(item, module) ? item : rebuilt(item, nameOf(item), parameters(item)),
        );
      case 'chr_type':
        return each((item) => {
          const [name, meaning] = match(item, '==', 2) ?? match(item, '--->', 2) ?? [];
          if (!name) return this.#type(item, module);
          const inside = (one: Term): Term =>
            rebuilt(
              one,
              nameOf(one),
              argumentsOf(one).map((type) => this.#type(type, module)),
            );
          const alias =
            nameOf(item) === '=='
              ? this.#type(meaning, module)
              : operands(meaning, ';')
                  .map(inside)
                  .reduceRight((rest, one) => compound(';', [one, rest]));
          return rebuilt(item, nameOf(item), [this.#type(name, module), alias]);
        });
      default:
        return each((annotated) => {
          const item = signatureOf(annotated);
          if (namedBy(item, module)) return this.indicator(item, module);
          return this.#head(rebuilt(item, nameOf(item), parameters(item)), module);
        });
    }
  }

  /** @param extra how many more arguments it will be called with */
  goal(written: Term, outer: string, extra = 0, depth = 0): Term {
    if (!this.#rewrites) return written;
    const [module, goal] = stripModule(written, outer);
    const isOpen = (part: Term): boolean => match(part, ':', 2)?.[0].kind === 'variable';
    if (!isCallable(goal) || isOpen(written)) {
      const later = this.#inside(written, outer);
      return extra === 0 && match(later, ':', 2) ? compound('call', [later]) : later;
    }
    if (depth > DEEPEST) return this.#inside(written, outer);
    const inner = (part: Term, more = 0): Term => this.goal(part, module, more, depth + 1);
    if (extra === 0 && match(goal, ',', 2))
      return conjunction(operands(goal, ',').map((part) => inner(part)));
    const args = argumentsOf(goal);
    const arity = args.length + extra;
    const name = this.names.nameIn(module, nameOf(goal), arity);
    const provided =
      extra === 0 && formatCalls(goal)
        ? ':'.padStart(arity, '.')
        : metaArguments(nameOf(goal), arity);
    const kinds = this.names.metaArguments(name, arity, provided);
    if (!kinds) return rebuilt(goal, name);
    if (/[^.]/.test(kinds.slice(args.length))) return this.#inside(written, outer);
    const isOwn = this.names.metaArguments(name, arity, undefined) !== undefined;
    const resolve = (arg: Term, i: number): Term => {
      const kind = kinds[i];
      if (kind === '.') return arg;
      if (!isOwn && /\d/.test(kind)) return inner(arg, Number(kind));
      const isHead = isCallable(arg) && !match(arg, ':', 2) && !match(arg, ':-', 2);
      return !isOwn && isHead && ON_CLAUSES.test(name)
        ? this.#head(arg, module)
        : this.#inside(arg, module);
    };
    return rebuilt(goal, name, args.map(resolve));
  }

  /** Whether a goal that only exists at run time may mean something else in this module than in a query. */
  #isApart(module: string): boolean {
    const asserts = module !== this.main.name && this.modules.get(module).assertsUnseen;
    return asserts || this.names.renamesIn(module);
  }

  /** A term that is to be read in `module` at run time. */
  #inside(term: Term, module: string): Term {
    const plain = !this.#isApart(module) || match(term, ':', 2)?.[0].kind === 'atom';
    return plain ? term : compound(':', [atom(module), term]);
  }

  #head(head: Term, module: string): Term {
    return rebuilt(head, this.names.nameIn(module, nameOf(head), argumentsOf(head).length));
  }

  /** A type that another module declares too is the module's own. */
  #type(type: Term, name: string, depth = 0): Term {
    const id = indicator(type);
    const module = this.modules.get(name);
    const clashes =
      module !== this.main &&
      module.types.has(id) &&
      this.modules.all.some((m) => m !== module && m.types.has(id));
    const args = argumentsOf(type).map((arg) =>
      depth < DEEPEST ? this.#type(arg, name, depth + 1) : arg,
    );
    return rebuilt(type, clashes ? privateName(name, nameOf(type)) : nameOf(type), args);
  }
}

/** An item of `chr_constraint` without its annotation, as in `c/1 # stored`. */
export function signatureOf(item: Term): Term {
  const [annotated] = match(item, '#', 2) ?? [];
  return annotated && !/^[-+?]$/.test(nameOf(annotated)) ? annotated : item;
}
