import { type Term, Var } from '../terms/terms.js';
import type { Frame } from './frames.js';

/** Brings something back to an earlier state, from what was recorded of it. */
export type Undo<A, B> = (a: A, b: B, age: number) => void;

/** A state to come back to, and what to try from there. */
export class Choice {
  /** Unset while the function that made the choice is still on the JavaScript stack. */
  alternative: Frame | null = null;

  constructor(
    readonly previous: Choice | null,
    readonly stamp: number,
    readonly locked: number,
    public bindings: number,
    public changes: number,
  ) {}
}

const FIRST_TIDY = 1 << 16;
/** A change takes four items: what undoes it, two values for it, and the age of the state they restore. */
const CHANGE = 4;

/**
 * Choices, and the changes made since each. Whatever is younger than the latest choice vanishes
 * when we return to it, so only changes to older things are recorded.
 */
export class Trail {
  /** Advances for each variable, stored constraint and choice. */
  clock = 1;
  choice = new Choice(null, 0, 0, 0, 0);
  /** `choice.stamp`: a change to anything of a lower age has to be recorded. */
  stamp = 0;
  /** While a guard runs, variables of a lower age cannot be bound. */
  locked = 0;
  /** Constrained variables that were bound and whose constraints have yet to wake. */
  woken: Var[] | null = null;
  /** Whether `setarg` has changed a term that was hashed, which leaves compound keys misfiled. */
  misfiled = false;
  private readonly bindings: Var[] = [];
  /** In use up to `top`. It starts with an object so that V8 never has to convert it. */
  private changes: unknown[] = [null];
  private top = 0;
  private tidyAt = FIRST_TIDY;

  variable(): Var {
    return new Var(this.clock++);
  }

  /** Gives an unbound variable a value, unless a guard may not. */
  bind(variable: Var, value: Term): boolean {
    if (variable.age < this.locked) return false;
    variable.value = value;
    if (variable.age < this.stamp) this.bindings.push(variable);
    if (variable.chains !== null) {
      if (this.woken === null) this.woken = [variable];
      else this.woken.push(variable);
    }
    return true;
  }

  record<A, B>(undo: Undo<A, B>, a: A, b: B, age: number): void {
    const changes = this.changes;
    const top = this.top;
    if (top + CHANGE > changes.length) changes.push(null, null, null, null);
    changes[top] = undo;
    changes[top + 1] = a;
    changes[top + 2] = b;
    changes[top + 3] = age;
    this.top = top + CHANGE;
  }

  choose(): Choice {
    if (this.top + this.bindings.length > this.tidyAt) this.tidy();
    this.stamp = ++this.clock;
    this.choice = new Choice(this.choice, this.stamp, this.locked, this.bindings.length, this.top);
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
    while (this.bindings.length > 0) this.bindings.pop();
    if (this.changes.length > 1024) this.changes = [null];
    this.top = 0;
  }

  /** Undoes everything since `choice`, and drops it. */
  restore(choice: Choice): void {
    const bindings = this.bindings;
    while (bindings.length > choice.bindings) (bindings.pop() as Var).value = undefined;
    const changes = this.changes;
    for (let at = this.top - CHANGE; at >= choice.changes; at -= CHANGE) {
      const undo = changes[at] as Undo<unknown, unknown>;
      undo(changes[at + 1], changes[at + 2], changes[at + 3] as number);
    }
    this.top = choice.changes;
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
    const [bindings, changes] = [this.bindings, this.changes];
    const choices: Choice[] = [];
    for (let at: Choice | null = this.choice; at; at = at.previous) choices.push(at);
    let [bound, changed] = [0, 0];
    for (let i = choices.length - 1; i >= 0; i--) {
      const choice = choices[i];
      const end = i > 0 ? choices[i - 1] : { bindings: bindings.length, changes: this.top };
      const { stamp, bindings: firstBinding, changes: firstChange } = choice;
      choice.bindings = bound;
      choice.changes = changed;
      for (let j = firstBinding; j < end.bindings; j++) {
        if (bindings[j].age < stamp) bindings[bound++] = bindings[j];
      }
      for (let j = firstChange; j < end.changes; j += CHANGE) {
        if ((changes[j + 3] as number) >= stamp) continue;
        for (let k = 0; k < CHANGE; k++) changes[changed++] = changes[j + k];
      }
    }
    bindings.length = bound;
    changes.length = this.top = changed;
    this.tidyAt = FIRST_TIDY + 2 * (bound + changed + choices.length);
  }
}
