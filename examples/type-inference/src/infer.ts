import type { Span } from '@equiv/terms';
import { type Failure, Unifier, variablesOf } from '@equiv/unify';
import { PRELUDE, type Signature } from './builtins.js';
import { type Note, note, ProgramError } from './diagnostics.js';
import { checkDepth, type Expression } from './parse.js';
import { adapter, arrow, construct, formatTypes, type Type } from './types.js';

/** The label of an equation: a piece of the program, or the labels it was derived from. */
type Cause = Note | readonly Cause[];

/** A name in scope. Each use of it gets fresh copies of the `generic` variables. */
interface Scope {
  readonly name: string;
  readonly type: Type;
  /** Only a name bound by `let` has these. */
  readonly generic?: ReadonlySet<Type>;
  readonly outer: Scope | undefined;
}

/** Each `let` can double the size of a type, so inference gives up after copying this many nodes. */
const MOST_COPIES = 100_000;

/** Hindley-Milner inference, in which every equation is labelled with its cause. */
class Checker {
  readonly unifier = new Unifier<Type, Cause>({ adapter });
  #copies = 0;

  infer(expression: Expression, scope: Scope | undefined, depth: number): Type {
    const { unifier } = this;
    const { span } = expression;
    const infer = (part: Expression, within = scope): Type => this.infer(part, within, depth + 1);
    checkDepth(depth, span);

    switch (expression.kind) {
      case 'name':
        return this.#use(expression.name, span, scope);
      case 'form':
        return this.#apply(
          expression.signature,
          span,
          expression.operands.map((part) => infer(part)),
        );
      case 'fun': {
        const { parameter: name, body } = expression;
        const type = unifier.fresh();
        const result = infer(body, { name, type, outer: scope });
        return this.#because(arrow(type, result), note(span, 'is the parameter of a function'));
      }
      case 'call': {
        const result = unifier.fresh();
        const callee = infer(expression.callee);
        this.#equate(callee, arrow(infer(expression.argument), result), note(span, 'is a call'));
        return result;
      }
      case 'let': {
        const { name, value, body, recursive } = expression;
        const type = unifier.fresh();
        const found = infer(value, recursive ? { name, type, outer: scope } : scope);
        this.#equate(type, found, note(span, 'is defined here'));
        return infer(body, { name, type, generic: this.#generalize(type, scope), outer: scope });
      }
    }
  }

  #use(name: string, span: Span, scope: Scope | undefined): Type {
    let entry = scope;
    while (entry && entry.name !== name) entry = entry.outer;
    if (entry) return this.#because(this.#instantiate(entry, span), note(span, 'is used here'));
    const signature = PRELUDE.get(name);
    if (signature) return this.#apply(signature, span, []);
    throw new ProgramError(`\`${name}\` is not defined`, [note(span, 'is used here')]);
  }

  #apply({ text, types }: Signature, span: Span, operands: Type[]): Type {
    const [expected, result] = types(this.unifier.fresh(), this.unifier.fresh(), operands.length);
    const cause = note(span, text);
    this.#equate(construct('operands', operands), construct('operands', expected), cause);
    return this.#because(result, cause);
  }

  /** The variables of a type that nothing in scope can still constrain. */
  #generalize(type: Type, scope: Scope | undefined): Set<Type> {
    const variables = (of: Type) => variablesOf(this.unifier.resolve(of), { adapter });
    const monomorphic: Type[] = [];
    for (let entry = scope; entry; entry = entry.outer) {
      if (!entry.generic) monomorphic.push(entry.type);
    }
    const fixed = variables(construct('scope', monomorphic));
    return new Set([...variables(type).values()].filter((variable) => !fixed.has(variable)));
  }

  /**
   * Copies a type with fresh generic variables. Each part of the copy is tied to its place by an
   * equation labelled with the causes of the original, so an error leads back into the definition.
   */
  #instantiate({ type, generic }: Scope, span: Span): Type {
    if (!generic?.size) return type;
    const { unifier } = this;
    const copies = new Map<Type, Type>();
    const copy = (part: Type): Type => {
      const head = unifier.shallowResolve(part);
      if (head.kind === 'variable' && !generic.has(head)) return part;
      if (++this.#copies > MOST_COPIES) {
        throw new ProgramError('the types grow too large', [note(span, 'is one use too many')]);
      }
      const variable = copies.get(head) ?? unifier.fresh();
      copies.set(head, variable);
      return this.#because(variable, unifier.explain(part, head) ?? []);
    };
    const instance = copy(type);
    // This loop also visits the entries that it adds.
    for (const [head, variable] of copies) {
      if (head.kind === 'variable') continue;
      this.#equate(variable, construct(head.name, head.args.map(copy)), []);
    }
    return instance;
  }

  /** A variable equal to the type, so that whatever relies on it has this cause too. */
  #because(type: Type, cause: Cause): Type {
    const variable = this.unifier.fresh();
    this.#equate(variable, type, cause);
    return variable;
  }

  #equate(left: Type, right: Type, cause: Cause): void {
    const outcome = this.unifier.unify(left, right, cause);
    if (!outcome.ok)
      throw new ProgramError(this.#describe(outcome.reason), notesOf(outcome.labels));
  }

  #describe(reason: Failure<Type>): string {
    const clash = reason.kind === 'clash';
    const types = clash ? [reason.left, reason.right] : [reason.variable, reason.term];
    const [first, second] = formatTypes(...types.map((type) => this.unifier.resolve(type)));
    return clash ? `${first} does not match ${second}` : `${first} = ${second} is an infinite type`;
  }
}

/** The pieces of the program behind some causes, each once, in the order of the source. */
function notesOf(causes: readonly Cause[]): Note[] {
  const reached = new Set(causes);
  const notes: Note[] = [];
  for (const cause of reached) {
    if ('text' in cause) notes.push(cause);
    else for (const earlier of cause) reached.add(earlier);
  }
  return notes.sort((a, b) => a.start - b.start || b.end - a.end);
}

export function typeOf(program: Expression): Type {
  const checker = new Checker();
  return checker.unifier.resolve(checker.infer(program, undefined, 1));
}
