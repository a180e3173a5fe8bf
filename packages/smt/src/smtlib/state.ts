import { Context } from '../context.js';
import type { Status } from '../search/search.js';
import { Collector } from './collector.js';
import { Elaborator } from './elaborator.js';
import type { ModelPrinter } from './model-printer.js';
import type { ScriptSettings, Settings } from './options.js';
import { Signature } from './signature.js';
import type { Syntax } from './syntax.js';

/** What the caller fixes for a whole script. */
export interface ScriptOptions {
  /** Milliseconds after which each check answers `unknown`. Default: no limit. */
  readonly timeout?: number | undefined;
  /** Options to start with, and to return to at `reset`. */
  readonly options?: ScriptSettings | undefined;
  /** The answer to `(get-info :version)`. Default: `'unknown'`. */
  readonly version?: string | undefined;
  /** A time, as `Date.now` gives it, at which any check answers `unknown`. Default: none. */
  readonly deadline?: number | undefined;
  /** With `'z3'`, it takes z3's options and answers as its clients expect. Default: `'standard'`. */
  readonly dialect?: 'standard' | 'z3' | undefined;
}

/** What is known after a check, until the assertions change. */
export interface Answer {
  readonly status: Status;
  readonly core: readonly string[];
  readonly reasonUnknown: 'timeout' | 'resourceout' | 'incomplete';
  /** The assumptions at fault, as they were written. */
  readonly blamed: readonly string[];
  readonly tracksNames: boolean;
  /** Made when the model is first asked about. */
  model?: ModelPrinter;
}

/** The depth, and the numbers of sorts and functions, before a `push`. */
interface Scope {
  readonly depth: number;
  readonly sorts: number;
  readonly bindings: number;
}

/** Everything that `reset` forgets. */
export class State {
  readonly context = new Context();
  readonly collector = new Collector();
  readonly signature: Signature;
  readonly elaborator: Elaborator;
  readonly settings: Settings;
  readonly likeZ3: boolean;
  /** The number of open scopes. */
  depth = 0;
  logic: string | undefined;
  answer: Answer | undefined;
  /** The text of each assertion, while `:produce-assertions` is on. */
  readonly assertionTexts: string[] = [];
  /** The shallowest open depth at which an assertion was refused, so that a model proves nothing. */
  droppedAt = Infinity;
  /** One for each `push` still in force, however many scopes it opened. The context has one too. */
  private readonly scopes: Scope[] = [];

  constructor(
    readonly syntax: Syntax,
    readonly options: ScriptOptions,
    settings: Settings,
  ) {
    this.signature = new Signature(syntax, this.context.formulas.sorts);
    this.elaborator = new Elaborator(syntax, this.context.formulas, this.signature);
    this.likeZ3 = options.dialect === 'z3';
    this.settings = { ...settings };
    this.configure({});
  }

  configure(changes: Partial<Settings>): void {
    Object.assign(this.settings, changes);
    this.syntax.bendsStandard = this.likeZ3 && !this.settings['smtlib2-compliant'];
  }

  dropAssertion(): void {
    this.droppedAt = Math.min(this.droppedAt, this.depth);
    this.answer = undefined;
  }

  push(count: number): void {
    if (count === 0) return;
    const { sorts, bindings } = this.signature;
    this.scopes.push({ depth: this.depth, sorts: sorts.undos.length, bindings: bindings.length });
    this.context.push();
    this.depth += count;
    this.answer = undefined;
  }

  pop(count: number): void {
    if (count === 0) return;
    const { scopes } = this;
    const depth = this.depth - count;
    const closed = scopes.splice(scopes.findLastIndex((scope) => scope.depth <= depth));
    this.context.pop(scopes.length);
    this.forget(closed[0]);
    // One push may have opened several scopes, of which some are still open.
    this.push(depth - this.depth);
    if (this.droppedAt > depth) this.droppedAt = Infinity;
  }

  resetAssertions(): void {
    const { context, scopes } = this;
    context.clear();
    this.droppedAt = Infinity;
    if (this.likeZ3) {
      for (const _ of scopes) context.push();
      this.assertionTexts.length = 0;
      this.collector.collect(this);
    } else {
      scopes.length = 0;
      this.forget({ depth: 0, sorts: 0, bindings: 0 });
    }
  }

  private forget({ depth, sorts, bindings }: Scope): void {
    if (!this.settings['global-declarations']) this.signature.truncate(sorts, bindings);
    this.depth = depth;
    this.assertionTexts.splice(this.context.asserted.length);
    this.collector.collect(this);
  }
}
