import { type Frame, Frames } from './frames.js';
import { type Term, Var } from './terms.js';

/** A change that backtracking reverses. `age` is that of the state it brings back. */
interface Change {
  readonly age: number;
  undo(): void;
}

/** A state to come back to, and what to try from there. */
export class Choice {
  /** Unset while the function that made the choice is still on the JavaScript stack. */
  alternative: Frame | null = null;

  constructor(
    readonly previous: Choice | null,
    readonly stamp: number,
    readonly locked: number,
    public trailLength: number,
  ) {}
}

const FIRST_TIDY = 1 << 16;

/**
 * Choices, and the changes made since each. Whatever is younger than the latest choice vanishes
 * when we return to it, so only changes to older things are recorded.
 */
export class Trail extends Frames {
  /** Advances for each variable, stored constraint and choice. */
  clock = 1;
  choice = new Choice(null, 0, 0, 0);
  /** `choice.stamp`: a change to anything of a lower age has to be recorded. */
  stamp = 0;
  /** While a guard runs, variables of a lower age cannot be bound. */
  locked = 0;
  /** Constrained variables that were bound and whose constraints have yet to wake. */
  woken: Var[] | null = null;
  protected readonly changes: (Var | Change)[] = [];
  private tidyAt = FIRST_TIDY;

  variable(): Var {
    return new Var(this.clock++);
  }

  variables(count: number): Term[] {
    const variables: Term[] = [];
    while (variables.length < count) variables.push(this.variable());
    return variables;
  }

  record(change: Change): void {
    this.changes.push(change);
  }

  choose(): Choice {
    if (this.changes.length > this.tidyAt) this.tidy();
    this.stamp = ++this.clock;
    this.choice = new Choice(this.choice, this.stamp, this.locked, this.changes.length);
    return this.choice;
  }

  /** Drops the choices made after `choice`. */
  cut(choice: Choice): void {
    this.choice = choice;
    this.stamp = choice.stamp;
  }

  /** Drops `choice` and those made after it. */
  commit(choice: Choice): void {
    this.cut(choice.previous as Choice);
  }

  /** Forgets all changes, if there is no choice to come back to. */
  release(): void {
    if (this.choice.previous !== null) return;
    while (this.changes.length > 0) this.changes.pop();
  }

  /** Undoes everything since `choice`, and drops it. */
  restore(choice: Choice): void {
    const { changes } = this;
    for (let left = changes.length - choice.trailLength; left > 0; left--) {
      const change = changes.pop() as Var | Change;
      if (change instanceof Var) change.value = undefined;
      else change.undo();
    }
    this.woken = null;
    this.locked = choice.locked;
    this.commit(choice);
  }

  /** After a failure: restores `choice` and returns true, unless it has been cut. */
  retreat(choice: Choice): boolean {
    if (this.choice !== choice) return false;
    this.restore(choice);
    return true;
  }

  /** Forgets the changes that only choices since cut would have needed. */
  private tidy(): void {
    const { changes } = this;
    const choices: Choice[] = [];
    for (let at: Choice | null = this.choice; at; at = at.previous) choices.push(at);
    let kept = 0;
    for (let i = choices.length - 1; i >= 0; i--) {
      const choice = choices[i];
      const start = choice.trailLength;
      const end = i > 0 ? choices[i - 1].trailLength : changes.length;
      choice.trailLength = kept;
      for (let j = start; j < end; j++) {
        if (changes[j].age < choice.stamp) changes[kept++] = changes[j];
      }
    }
    changes.length = kept;
    this.tidyAt = FIRST_TIDY + 2 * (kept + choices.length);
  }
}
