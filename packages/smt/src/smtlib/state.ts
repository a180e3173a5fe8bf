import { Context } from '../context.js';
import type { Verdict } from '../engine.js';
import { Elaborator } from './elaborator.js';
import type { ModelPrinter } from './model-printer.js';
import { initialSettings, type ScriptSettings, type Settings } from './options.js';
import { Signature, type SignatureMark } from './signature.js';
import type { Syntax } from './syntax.js';
import { Words } from './words.js';

/** What the caller fixes for a whole script. */
export interface ScriptOptions {
  /** Milliseconds after which each check answers `unknown`. Default: no limit. */
  readonly timeout?: number | undefined;
  /** Options to start with, and to return to at `reset`. */
  readonly options?: ScriptSettings | undefined;
  /** The answer to `(get-info :version)`. Default: `'unknown'`. */
  readonly version?: string | undefined;
}

/** What is known after a check, until the assertions change. */
export interface Answer extends Verdict {
  readonly reasonUnknown: 'timeout' | 'resourceout' | 'incomplete';
  /** The assumptions at fault, as they were written. */
  readonly blamed: readonly string[];
  readonly tracksNames: boolean;
  /** Made when the model is first asked about. */
  model?: ModelPrinter;
}

/** Everything that `reset` forgets. */
export class State {
  readonly context = new Context();
  readonly signature: Signature;
  readonly elaborator: Elaborator;
  readonly settings: Settings;
  logic: string | undefined;
  answer: Answer | undefined;
  /** The text of each assertion, while `:produce-assertions` is on. */
  readonly assertionTexts: string[] = [];
  /** The shallowest depth at which an assertion was refused, while that scope is open. */
  private droppedAt = Infinity;
  /** For each `push` still in force, the depth and the signature before it. */
  private readonly scopes: { readonly depth: number; readonly mark: SignatureMark }[] = [];

  constructor(
    readonly syntax: Syntax,
    readonly options: ScriptOptions,
  ) {
    syntax.words = new Words();
    this.signature = new Signature(syntax);
    this.elaborator = new Elaborator(syntax, this.context.formulas, this.signature);
    this.settings = initialSettings(options.options ?? {});
  }

  /** Whether an assertion of the script is missing from the context, so that a model proves nothing. */
  get incomplete(): boolean {
    return this.droppedAt !== Infinity;
  }

  dropAssertion(): void {
    this.droppedAt = Math.min(this.droppedAt, this.context.depth);
    this.answer = undefined;
  }

  push(count: number): void {
    if (count === 0) return;
    this.scopes.push({ depth: this.context.depth, mark: this.signature.mark() });
    this.context.push(count);
    this.answer = undefined;
  }

  pop(count: number): void {
    if (count === 0) return;
    const { context, scopes } = this;
    context.pop(count);
    // One push may have opened several scopes, of which some are still open.
    const outermost = scopes.findLastIndex(({ depth }) => depth <= context.depth);
    const { depth, mark } = scopes[outermost];
    scopes.length = depth < context.depth ? outermost + 1 : outermost;
    if (this.droppedAt > context.depth) this.droppedAt = Infinity;
    this.forget(mark);
  }

  resetAssertions(): void {
    this.context.clear();
    this.scopes.length = 0;
    this.droppedAt = Infinity;
    this.forget({ sorts: 0, bindings: 0 });
  }

  private forget(mark: SignatureMark): void {
    if (!this.settings['global-declarations']) this.signature.restore(mark);
    this.assertionTexts.splice(this.context.assertions.length);
    this.answer = undefined;
  }
}
