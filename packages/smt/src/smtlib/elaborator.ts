import { IntList, NONE } from '@equiv/congruence/engine';
import type { Formulas } from '../logic/formulas.js';
import type { SortNode } from '../logic/sorts.js';
import { Applier } from './applier.js';
import { type Name, NO_SORTS, type Signature } from './signature.js';
import { KEYWORD, LIST, STRING, type Syntax } from './syntax.js';

// What a frame is waiting for.
const ARGUMENTS = 0;
const BINDINGS = 1;
const LET_BODY = 2;
const ANNOTATED = 3;

// The fields of a frame.
const STAGE = 0;
const ITEM = 1;
/** The next argument or binding to read. */
const CURSOR = 2;
/** The height of `values` when the frame began; for a body, the height of `hidden`. */
const BASE = 3;
const FRAME_FIELDS = 4;

/** A parameter of a definition: the item of its name, and the constant that stands for it. */
export type Parameter = readonly [item: number, constant: number];

/** Turns the syntax of terms into sort-checked terms, with stacks of its own for any depth. */
export class Elaborator {
  readonly applier: Applier;
  /** The label of the last term read, if the whole of it was `:named`. */
  label: string | undefined;
  private readonly frames = new IntList();
  private readonly values: number[] = [];
  /** The names that are bound locally, each with the local term that it had before. */
  private readonly bound: Name[] = [];
  private readonly hidden: number[] = [];
  /** How many frames are waiting for arguments or bindings: none around the whole term. */
  private unfinished = 0;
  private binders = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly formulas: Formulas,
    private readonly signature: Signature,
  ) {
    this.applier = new Applier(syntax, formulas, signature);
  }

  /** Reads a term, of the given sort if there is one. */
  read(item: number, sort?: SortNode, parameters: readonly Parameter[] = []): number {
    const { frames, values } = this;
    this.label = undefined;
    this.unfinished = 0;
    try {
      this.binders++;
      for (const [name, constant] of parameters) this.bind(name, constant);
      this.enter(item);
      while (frames.length > 0) this.resume(frames.length - FRAME_FIELDS);
      const term = values.pop() as number;
      if (sort) this.applier.expectSort(item, term, sort);
      return term;
    } finally {
      frames.length = 0;
      if (values.length > 0) values.length = 0;
      this.unbind(0);
    }
  }

  /** Pushes the value of a term, or a frame that will. */
  private enter(item: number): void {
    const syntax: Syntax = this.syntax;
    if (syntax.isSymbol(item)) {
      this.values.push(this.applier.apply(item, item, []));
      return;
    }
    const kind = syntax.kind(item);
    if (kind === KEYWORD || (kind === LIST && syntax.end(item) === item + 1)) {
      syntax.fail(item, `expected a term, not ${syntax.describe(item)}`);
    }
    if (kind !== LIST) {
      syntax.fail(item, `${kind === STRING ? 'strings' : 'numbers'} are outside QF_UF`);
    }
    const head = syntax.head(item);
    if (head === 'let') {
      const [, bindings] = syntax.list(item, '(let ((NAME TERM) ...) TERM)', 3, 3);
      if (syntax.kind(bindings) !== LIST) syntax.fail(bindings, 'expected ((NAME TERM) ...)');
      this.begin(BINDINGS, item, bindings + 1);
    } else if (head === '!') {
      syntax.list(item, '(! TERM :KEYWORD ...)', 2);
      this.begin(ANNOTATED, item, item + 2);
    } else if (head === 'as') {
      this.values.push(this.applyQualified(item, item, []));
    } else if (head === 'forall' || head === 'exists') {
      syntax.fail(item + 1, 'quantifiers are outside QF_UF');
    } else if (head === '_' || syntax.head(item + 1) === '_') {
      syntax.fail(item, `${syntax.describe(head === '_' ? item : item + 1)} is outside QF_UF`);
    } else {
      if (syntax.head(item + 1) !== 'as') {
        syntax.symbol(item + 1);
        this.applier.expectKnown(item + 1);
      }
      this.begin(ARGUMENTS, item, syntax.end(item + 1));
    }
  }

  private begin(stage: number, item: number, cursor: number): void {
    const frame = this.frames.extend(FRAME_FIELDS);
    const { items } = this.frames;
    items[frame + STAGE] = stage;
    items[frame + ITEM] = item;
    items[frame + CURSOR] = cursor;
    items[frame + BASE] = this.values.length;
    if (stage !== ANNOTATED) this.unfinished++;
  }

  /** Takes the top frame one step further. */
  private resume(frame: number): void {
    const { syntax, values } = this;
    const { items } = this.frames;
    const stage = items[frame + STAGE];
    const item = items[frame + ITEM];
    const cursor = items[frame + CURSOR];
    const base = items[frame + BASE];
    if (stage === BINDINGS) {
      this.resumeBindings(frame, item + 2, cursor, base);
      return;
    }
    if (
      stage === ARGUMENTS ? cursor < syntax.end(item) : stage === ANNOTATED && cursor === item + 2
    ) {
      items[frame + CURSOR] = syntax.end(cursor);
      this.enter(cursor);
      return;
    }
    this.frames.length = frame;
    if (stage === ARGUMENTS) this.unfinished--;
    if (stage === LET_BODY) {
      this.unbind(base);
    } else if (stage === ANNOTATED) {
      this.annotate(item, cursor, values[base]);
    } else if (syntax.kind(item + 1) === LIST) {
      values.push(this.applyQualified(item, item + 1, values.splice(base)));
    } else {
      values.push(this.applier.apply(item, item + 1, values.splice(base)));
    }
  }

  /** Reads the next binding's term; after the last, binds them all at once and enters the body. */
  private resumeBindings(frame: number, bindings: number, cursor: number, base: number): void {
    const { syntax, values } = this;
    const { items } = this.frames;
    const end = syntax.end(bindings);
    if (cursor < end) {
      items[frame + CURSOR] = syntax.end(cursor);
      this.enter(syntax.list(cursor, '(NAME TERM)', 2, 2)[1]);
      return;
    }
    this.unfinished--;
    items[frame + STAGE] = LET_BODY;
    items[frame + BASE] = this.hidden.length;
    this.binders++;
    const terms = values.splice(base);
    for (let at = bindings + 1, i = 0; at < end; at = syntax.end(at)) this.bind(at + 1, terms[i++]);
    this.enter(end);
  }

  private applyQualified(item: number, qualified: number, args: number[]): number {
    const [, head, sort] = this.syntax.list(qualified, '(as NAME SORT)', 3, 3);
    this.syntax.symbol(head);
    return this.applier.apply(item, head, args, this.signature.sorts.read(sort));
  }

  private annotate(item: number, firstAttribute: number, term: number): void {
    const { syntax, formulas } = this;
    const end = syntax.end(item);
    for (let at = firstAttribute; at < end; ) {
      const keyword = at;
      const isName = syntax.keyword(at++) === ':named';
      const hasValue = at < end && syntax.kind(at) !== KEYWORD;
      if (isName) {
        if (!hasValue) syntax.fail(keyword, 'expected a symbol after :named');
        if (formulas.hasParameter(term)) syntax.fail(at, 'a named term cannot use a parameter');
        this.signature.add(at, 'named', NO_SORTS, formulas.sort(term), term, NONE);
        if (this.unfinished === 0) this.label = syntax.text(at);
      }
      if (hasValue) at = syntax.end(at);
    }
  }

  private bind(item: number, term: number): void {
    this.syntax.symbol(item);
    const name = this.signature.at(item);
    if (name.local !== NONE && name.binder === this.binders) {
      this.syntax.fail(item, `${this.syntax.describe(item)} is bound twice`);
    }
    this.bound.push(name);
    this.hidden.push(name.local);
    name.local = term;
    name.binder = this.binders;
  }

  private unbind(height: number): void {
    const { bound, hidden } = this;
    while (bound.length > height) (bound.pop() as Name).local = hidden.pop() as number;
  }
}
