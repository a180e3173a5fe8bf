import { NONE } from '@equiv/union-find/kernel';
import { type Formulas, HAS_PARAMETER, TRUE } from '../logic/formulas.js';
import { INT, REAL, type SortNode } from '../logic/sorts.js';
import { NO_SORTS } from '../logic/vocabulary.js';
import { Applier } from './applier.js';
import type { Signature } from './signature.js';
import {
  brief,
  END,
  FIELDS,
  KEYWORD,
  KIND,
  LIST,
  NUMBER,
  QUOTED,
  STRING,
  SYMBOL,
  type Syntax,
  WORD,
} from './syntax.js';
import type { Word } from './words.js';

// What a frame is reading. Up to `BINDING`, its items are terms.
const ARGUMENTS = 0;
const WHOLE = 1;
const LET_BODY = 2;
const ANNOTATED = 3;
const SUBJECT = 4;
const CASE = 5;
const BINDING = 6;
const BINDINGS = 7;
const CASES = 8;

// The fields of a frame.
const STAGE = 0;
/** The list that it belongs to. */
const ITEM = 1;
/** The item at which it is finished. */
const CLOSE = 2;
/** The height of `values` when it began; for a body or a case, the height of `hidden`. */
const BASE = 3;
const FRAME_FIELDS = 4;

/** A parameter of a definition: the item of its name, and the constant that stands for it. */
export type Parameter = readonly [item: number, constant: number];

/** Turns syntax into sort-checked terms, in one pass over the items and for any depth. */
export class Elaborator {
  readonly applier: Applier;
  /** The label of the last term read, if the whole of it was `:named`. */
  label: string | undefined = undefined;
  private readonly frames: number[] = [0];
  /** Where the innermost frame starts in `frames`. */
  private top = 0;
  /** How many outermost frames have the value of their body as their own. */
  private transparent = 0;
  private readonly values: number[] = [0];
  private height = 0;
  /** The words that are bound locally, each with the local term that it had before. */
  private readonly bound: Word[] = [];
  private readonly hidden: number[] = [];
  private binders = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly formulas: Formulas,
    private readonly signature: Signature,
  ) {
    this.applier = new Applier(syntax, formulas, signature.sorts, this.values);
  }

  /** Reads a term, of the given sort if there is one. */
  read(item: number, sort?: SortNode, parameters?: readonly Parameter[]): number {
    this.label = undefined;
    this.height = 0;
    this.top = -FRAME_FIELDS;
    this.transparent = 1;
    // The last term may have left its parameters bound, or after a fault, any word.
    if (this.bound.length > 0) this.unbind(0);
    if (parameters) this.bindAll(parameters);
    this.begin(WHOLE, item, this.syntax.end(item), 0);
    const term = this.run(item);
    return sort ? this.applier.asSort(item, term, sort) : term;
  }

  /** Reads symbols and plain applications itself, and leaves all else to `enter` and `finish`. */
  private run(first: number): number {
    const { frames, values, applier } = this;
    const { fields } = this.syntax;
    const words = this.syntax.words.all;
    for (let item = first; ; ) {
      const { top } = this;
      const stage = frames[top + STAGE];
      if (item === frames[top + CLOSE]) {
        if (stage === WHOLE) return values[0];
        const list = frames[top + ITEM];
        const head = (list + 1) * FIELDS;
        if (stage !== ARGUMENTS || fields[head + KIND] === LIST) {
          item = this.finish(stage, list, item);
          continue;
        }
        const base = frames[top + BASE];
        values[base] = applier.apply(list, list + 1, words[fields[head + WORD]], base, this.height);
        this.height = base + 1;
        this.top = top - FRAME_FIELDS;
        continue;
      }
      const at = item * FIELDS;
      const kind = stage <= BINDING ? fields[at + KIND] : NONE;
      if (kind === SYMBOL || kind === QUOTED) {
        const { local, constant } = words[fields[at + WORD]];
        const term = local === NONE ? constant : local;
        if (term !== NONE) {
          values[this.height++] = term;
          item++;
          continue;
        }
      } else if (
        kind === LIST &&
        fields[at + END] > item + 1 &&
        fields[at + FIELDS + KIND] === SYMBOL
      ) {
        const word = words[fields[at + FIELDS + WORD]];
        if (!word.isForm && (word.connective !== undefined || word.binding !== undefined)) {
          this.begin(ARGUMENTS, item, fields[at + END], this.height);
          item += 2;
          continue;
        }
      }
      item = this.enter(stage, item);
    }
  }

  private begin(stage: number, item: number, close: number, base: number): void {
    const { frames } = this;
    const top = this.top + FRAME_FIELDS;
    frames[top + STAGE] = stage;
    frames[top + ITEM] = item;
    frames[top + CLOSE] = close;
    frames[top + BASE] = base;
    this.top = top;
  }

  /** Begins a frame whose body's value will be its own. */
  private beginTransparent(stage: number, item: number, close: number, base: number): void {
    this.begin(stage, item, close, base);
    if (this.top === this.transparent * FRAME_FIELDS) this.transparent++;
  }

  /** Pushes the value of an item, or a frame that will. Returns the next item to read. */
  private enter(stage: number, item: number): number {
    const syntax: Syntax = this.syntax;
    const { applier, height } = this;
    const end = syntax.end(item);
    const kind = syntax.kind(item);
    if (stage === BINDINGS) {
      const isPair = kind === LIST && end > item + 2 && syntax.end(syntax.end(item + 1)) === end;
      if (!isPair || syntax.end(item + 1) === end) syntax.list(item, '(NAME TERM)', 2, 2);
      this.begin(BINDING, item, end, 0);
      return syntax.end(item + 1);
    }
    if (stage === CASES) return this.enterCase(item);
    if (kind === KEYWORD || (kind === LIST && end === item + 1)) {
      syntax.fail(item, `expected a term, not ${syntax.describe(item)}`);
    }
    if (kind === STRING) syntax.fail(item, 'strings are not supported');
    const head = syntax.head(item);
    if (kind === LIST && head !== 'as' && head !== '_') return this.enterList(item, head);
    const word = kind === LIST || kind === NUMBER ? undefined : syntax.name(item);
    this.values[height] =
      kind === NUMBER
        ? applier.literals.read(item)
        : applier.apply(item, item, word, height, height);
    this.height++;
    return end;
  }

  private enterList(item: number, head: string): number {
    const { syntax, height } = this;
    if (head === 'let') {
      const [, bindings] = syntax.list(item, '(let ((NAME TERM) ...) TERM)', 3, 3);
      if (syntax.kind(bindings) !== LIST) syntax.fail(bindings, 'expected ((NAME TERM) ...)');
      this.begin(BINDINGS, item, syntax.end(bindings), height);
      return bindings + 1;
    }
    if (head === '!') {
      syntax.list(item, '(! TERM :KEYWORD ...)', 2);
      this.beginTransparent(ANNOTATED, item, syntax.end(item + 2), height);
    } else if (head === 'match' && !syntax.name(item + 1).binding) {
      syntax.list(item, '(match TERM ((PATTERN TERM) ...))', 3, 3);
      this.begin(SUBJECT, item, syntax.end(item + 2), height);
    } else if (head === 'forall' || head === 'exists') {
      syntax.fail(item + 1, 'quantifiers are not supported');
    } else {
      this.applier.expectKnown(item + 1);
      this.begin(ARGUMENTS, item, syntax.end(item), height);
    }
    return syntax.end(item + 1);
  }

  /** Ends the top frame, which has reached the item `at`. Returns the next item to read. */
  private finish(stage: number, list: number, at: number): number {
    const { syntax, values } = this;
    const base = this.frames[this.top + BASE];
    const isWhole = this.top < this.transparent * FRAME_FIELDS;
    if (isWhole) this.transparent--;
    this.top -= FRAME_FIELDS;
    if (stage === BINDING) return at;
    if (stage === BINDINGS) {
      this.beginTransparent(LET_BODY, list, syntax.end(list), this.hidden.length);
      this.binders++;
      for (let pair = list + 3, i = base; pair < at; pair = syntax.end(pair)) {
        this.bind(pair + 1, values[i++]);
      }
      this.height = base;
      return at;
    }
    if (stage === SUBJECT) {
      syntax.list(at, '((PATTERN TERM) ...)', 1);
      this.begin(CASES, list, syntax.end(list), base);
      return at + 1;
    }
    if (stage === LET_BODY || stage === CASE) {
      this.unbind(base);
    } else if (stage === ANNOTATED) {
      this.annotate(list, at, values[base], isWhole);
    } else {
      values[base] =
        stage === CASES
          ? this.choose(list, base)
          : this.applier.apply(list, list + 1, undefined, base, this.height);
      this.height = base + 1;
    }
    return syntax.end(list);
  }

  /** Pushes the index of a case's constructor, or `NONE` if it takes anything, and binds its names. */
  private enterCase(item: number): number {
    const { syntax, formulas } = this;
    const subject = this.values[this.frames[this.top + BASE]];
    const sort = brief(formulas.sort(subject).name);
    const [pattern, body] = syntax.list(item, '(PATTERN TERM)', 2, 2);
    const isList = syntax.kind(pattern) === LIST;
    const [name, ...names] = isList ? syntax.list(pattern, '(CONSTRUCTOR NAME ...)', 1) : [pattern];
    const maker = this.applier.constructorOf(subject, syntax.symbol(name));
    if (formulas.sort(subject).kind !== 'datatype') {
      syntax.fail(this.frames[this.top + ITEM] + 2, `match needs a datatype, not the sort ${sort}`);
    }
    if (isList && !maker)
      syntax.fail(name, `${syntax.describe(name)} is not a constructor of ${sort}`);
    const terms = maker ? formulas.fields(maker, subject) : [subject];
    if (maker && terms.length !== names.length) {
      const count = `${terms.length} field${terms.length === 1 ? '' : 's'}`;
      syntax.fail(pattern, `${syntax.describe(name)} has ${count}, not ${names.length}`);
    }
    this.values[this.height++] = maker?.index ?? NONE;
    this.begin(CASE, item, syntax.end(item), this.hidden.length);
    const pairs = (maker ? names : [name]).map((variable, i): Parameter => [variable, terms[i]]);
    this.bindAll(pairs.filter(([variable]) => syntax.text(variable) !== '_'));
    return body;
  }

  /** The value of a `match`, from its subject at `base` and then each case's constructor and body. */
  private choose(item: number, base: number): number {
    const { syntax, formulas } = this;
    const [subject, ...parts] = this.values.slice(base, this.height);
    const makers = formulas.vocabulary.constructors(formulas.sort(subject));
    const indexes = parts.filter((_, at) => at % 2 === 0);
    const bodies = parts.filter((_, at) => at % 2 === 1);
    const covered = new Set(indexes);
    const missing = covered.has(NONE) ? undefined : makers.find(({ index }) => !covered.has(index));
    if (missing) syntax.fail(item + 1, `this match has no case for ${brief(missing.name)}`);
    const sorts = bodies.map((body) => formulas.sort(body));
    const sort = sorts[0] === INT && sorts.includes(REAL) ? REAL : sorts[0];
    return syntax
      .list(syntax.end(item + 2), 'cases')
      .map((pair, i) => this.applier.asSort(syntax.end(pair + 1), bodies[i], sort))
      .reduceRight((otherwise, body, i) => {
        const applies = indexes[i] === NONE ? TRUE : formulas.is(makers[indexes[i]], subject);
        return formulas.ite(applies, body, otherwise);
      });
  }

  private annotate(item: number, firstAttribute: number, term: number, isWhole: boolean): void {
    const { syntax, formulas } = this;
    const end = syntax.end(item);
    for (let at = firstAttribute; at < end; ) {
      const keyword = at;
      const isName = syntax.keyword(at++) === ':named';
      const hasValue = at < end && syntax.kind(at) !== KEYWORD;
      if (isName) {
        if (!hasValue) syntax.fail(keyword, 'expected a symbol after :named');
        if (formulas.has(term, HAS_PARAMETER))
          syntax.fail(at, 'a named term cannot use a parameter');
        this.signature.add(at, 'named', NO_SORTS, formulas.sort(term), term, NONE);
        if (isWhole) this.label = syntax.text(at);
      }
      if (hasValue) at = syntax.end(at);
    }
  }

  private bindAll(pairs: readonly Parameter[]): void {
    this.binders++;
    for (const [item, term] of pairs) this.bind(item, term);
  }

  private bind(item: number, term: number): void {
    const word = this.syntax.name(item);
    if (word.local !== NONE && word.binder === this.binders) {
      this.syntax.fail(item, `${this.syntax.describe(item)} is bound twice`);
    }
    this.bound.push(word);
    this.hidden.push(word.local);
    word.local = term;
    word.binder = this.binders;
  }

  private unbind(height: number): void {
    const { bound, hidden } = this;
    while (bound.length > height) (bound.pop() as Word).local = hidden.pop() as number;
  }
}
