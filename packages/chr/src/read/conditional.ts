import type { Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Source } from '../program.js';
import { argumentsOf, indicator, nameOf, namesOf, operands } from '../syntax.js';

interface Block {
  readonly opening: Term;
  /** `waiting` until a branch is taken, `reading` inside that branch, `done` after it. */
  state: 'waiting' | 'reading' | 'done';
}

/** Follows `:- if`, `:- elif`, `:- else` and `:- endif` through one file. */
export class Conditionals {
  readonly #open: Block[] = [];

  constructor(
    private readonly source: Source,
    private readonly reporter: Reporter,
    /** Runs any other condition. It gives `undefined` if it cannot tell. */
    private readonly decide: (condition: Term) => boolean | undefined,
  ) {}

  get skipping(): boolean {
    return (this.#open.at(-1)?.state ?? 'reading') !== 'reading';
  }

  /** Takes a directive, and tells whether it was one of the four. */
  take(directive: Term): boolean {
    const id = indicator(directive);
    const [condition] = argumentsOf(directive);
    if (id === 'if/1') {
      const state = this.skipping ? 'done' : this.#holds(condition) ? 'reading' : 'waiting';
      this.#open.push({ opening: directive, state });
      return true;
    }
    if (id !== 'elif/1' && id !== 'else/0' && id !== 'endif/0') return false;
    const block = this.#open.at(-1);
    if (!block)
      this.reporter.add('unbalanced-if', this.source, directive, 'no `:- if` is open here');
    else if (id === 'endif/0') this.#open.pop();
    else if (block.state !== 'waiting') block.state = 'done';
    else if (id === 'else/0' || this.#holds(condition)) block.state = 'reading';
    return true;
  }

  finish(): void {
    for (const { opening } of this.#open) {
      this.reporter.add('unbalanced-if', this.source, opening, 'this `:- if` has no `:- endif`');
    }
  }

  #holds(condition: Term, depth = 0): boolean {
    const args = argumentsOf(condition);
    const holds = (part: Term): boolean => this.#holds(part, depth + 1);
    switch (depth < 100 && indicator(condition)) {
      case 'true/0':
        return true;
      case 'fail/0':
      case 'false/0':
        return false;
      case ',/2':
      case ';/2': {
        // Parts that share a variable cannot be decided one by one.
        const parts = operands(condition, nameOf(condition));
        const apart =
          parts.reduce((sum, part) => sum + namesOf([part]).size, 0) === namesOf(parts).size;
        if (!apart) return this.#run(condition);
        return nameOf(condition) === ',' ? parts.every(holds) : parts.some(holds);
      }
      case '\\+/1':
        return !holds(args[0]);
      default:
        return this.#run(condition);
    }
  }

  #run(condition: Term): boolean {
    const holds = this.decide(condition);
    const message = 'this condition cannot be decided at compile time, and counts as false';
    if (holds === undefined)
      this.reporter.add('ignored-declaration', this.source, condition, message);
    return holds === true;
  }
}
