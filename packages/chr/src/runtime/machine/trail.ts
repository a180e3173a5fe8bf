import { loosen } from '../terms/loosen.js';
import { type Term, Var } from '../terms/terms.js';
import type { Frame } from './frames.js';
import { Guard, isLocked } from './locks.js';

/** Brings something back to an earlier state, from what was recorded of it. */
export type Undo<A, B> = (a: A, b: B, age: number) => void;

/** A state to come back to, and what to try from there. */
export class Choice {
  /** Unset while the function that made the choice is still on the JavaScript stack. */
  alternative: Frame | null = null;
  previous: Choice | null = null;
  /** The object for the next choice after this one. A search would otherwise make more of them than of all else. */
  spare: Choice | null = null;
  stamp = 0;
  locked = 0;
  /** How much of the trail's two lists was in use. */
  bindings = 0;
  changes = 0;
}

loosen(new Choice());

/** Hears of the choices that are given up untried, and of the solutions that are taken for true. */
export interface Observer {
  /** Drops the choices made after `kept`. */
  cut(kept: Choice): void;
  /** An exception is about to undo everything since `choice`. */
  unwind(choice: Choice): void;
  /** What has been done since this time counts as a solution. */
  accept(since: number): void;
}

/** Clearing up that backtracking has undone, and that is to be done again where it will last longer. */
export interface Chore {
  /** It waits until the latest choice is older than this, */
  before: number;
  /** and until the clock says that enough other work has paid for it. */
  from: number;
  run(): void;
}

const FIRST_TIDY = 1 << 13;
/** A change takes four items: what undoes it, two values for it, and the age of the state they restore. */
const CHANGE = 4;

/** Lets go of the items from `start` to `end`, but keeps up to `room` places, which would soon be made again. */
function empty(items: unknown[], start: number, end: number, room: number): void {
  if (items.length > room) items.length = room;
  for (let i = start; i < end && i < room; i++) items[i] = null;
}

/**
 * Choices, and the changes made since each. Whatever is younger than the latest choice vanishes
 * when we return to it, so only changes to older things are recorded.
 */
export class Trail {
  /** Advances for each variable, stored constraint and choice. */
  clock = 1;
  choice = new Choice();
  /** `choice.stamp`: a change to anything of a lower age has to be recorded. */
  stamp = 0;
  /** While a guard runs, variables of a lower age may be locked. */
  locked = 0;
  /** The latest guard to lock any. It is over if it began after `locked`. */
  guard = new Guard(null);
  /** Asked before each binding, while the flag `occurs_check` is on. */
  allows: ((variable: Var, value: Term) => boolean) | undefined = undefined;
  /** Hears of each binding. */
  onBind: ((variable: Var) => void) | undefined = undefined;
  /** There once a program has used something that needs it. */
  observer: Observer | undefined = undefined;
  /** The first constrained variable that was bound and whose constraints have yet to wake. */
  woken: Var | null = null;
  /** Any further ones. */
  alsoWoken: Var[] | null = null;
  /** Whether `setarg` has changed a term that was hashed, which leaves compound keys misfiled. */
  misfiled = false;
  /** These are in use up to `bound` and `top`. They start with an object so that V8 never has to convert them. */
  private bindings: (Var | null)[] = [null];
  private changes: unknown[] = [null];
  private bound = 0;
  private top = 0;
  private tidyAt = FIRST_TIDY;
  private readonly chores = new Set<Chore>();
  /** The latest `before` of a chore. */
  private choresBefore = 0;

  variable(): Var {
    return new Var(this.clock++);
  }

  /** Gives an unbound variable a value, unless a guard may not. */
  bind(variable: Var, value: Term): boolean {
    if (variable.age < this.locked && isLocked(this, variable, value)) return false;
    if (this.allows !== undefined && !this.allows(variable, value)) return false;
    variable.value = value;
    if (this.onBind !== undefined) this.onBind(variable);
    if (variable.age < this.stamp) this.bindings[this.bound++] = variable;
    if (variable.chains === null) return true;
    if (this.woken === null) this.woken = variable;
    else if (this.alsoWoken === null) this.alsoWoken = [variable];
    else this.alsoWoken.push(variable);
    return true;
  }

  /** `bind` for a variable that will outlast a return to the latest choice, even if it is younger. */
  bindLastingly(variable: Var, value: Term): void {
    const choice = this.choose();
    this.bind(variable, value);
    this.pop(choice);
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
    if (this.top + this.bound > this.tidyAt || this.stamp < this.choresBefore) this.clearUp();
    const choice = this.choice.spare ?? this.extend();
    choice.stamp = this.stamp = ++this.clock;
    choice.locked = this.locked;
    choice.bindings = this.bound;
    choice.changes = this.top;
    this.choice = choice;
    return choice;
  }

  /** Takes back a choice that has been dropped, and that nothing will look at again. */
  recycle(choice: Choice): void {
    choice.alternative = choice.spare = null;
    (choice.previous as Choice).spare = choice;
  }

  /** Drops the choices made after `choice`. */
  cut(choice: Choice): void {
    if (this.observer === undefined) this.keep(choice);
    else this.observer.cut(choice);
  }

  /** Drops `choice` and those made after it. */
  commit(choice: Choice): void {
    this.cut(choice.previous as Choice);
  }

  /** `cut` where the choices that go stood for no other solution. */
  keep(choice: Choice): void {
    // Frames may still know the choices that go.
    choice.spare = null;
    this.choice = choice;
    this.stamp = choice.stamp;
  }

  /** Takes out one choice, and leaves those made after it. */
  omit(choice: Choice): void {
    if (this.choice === choice) this.keep(choice.previous as Choice);
    else {
      let later: Choice | null = this.choice;
      while (later !== null && later.previous !== choice) later = later.previous;
      if (later !== null) later.previous = choice.previous;
      (choice.previous as Choice).spare = null;
    }
  }

  /** Notes that what has been done since this time counts as a solution. */
  accept(since: number): void {
    this.observer?.accept(since);
  }

  /** `restore` that passes over open choices, as an exception does. */
  unwind(choice: Choice): void {
    this.observer?.unwind(choice);
    this.restore(choice);
  }

  /** Forgets all changes, if there is no choice to come back to. */
  release(): void {
    if (this.choice.previous !== null) return;
    if (this.bindings.length > 1024) this.bindings = [null];
    if (this.changes.length > 1024) this.changes = [null];
    this.bound = this.top = 0;
  }

  /** Undoes everything since `choice`, and drops it. */
  restore(choice: Choice): void {
    this.revert(choice);
    this.woken = this.alsoWoken = null;
    this.locked = choice.locked;
    this.keep(choice.previous as Choice);
  }

  /** After a failure: restores `choice` and returns true, unless it has been cut. It is not to be used again. */
  retreat(choice: Choice): boolean {
    if (this.choice !== choice) return false;
    if (this.bound !== choice.bindings || this.top !== choice.changes) this.revert(choice);
    this.woken = this.alsoWoken = null;
    this.pop(choice);
    return true;
  }

  /** Drops the latest choice and any locks taken since. It is not to be used again. */
  pop(choice: Choice): void {
    const previous = choice.previous as Choice;
    this.locked = choice.locked;
    this.choice = previous;
    this.stamp = previous.stamp;
  }

  putOff(chore: Chore): void {
    this.chores.add(chore);
    this.choresBefore = Math.max(this.choresBefore, chore.before);
  }

  private extend(): Choice {
    const choice = new Choice();
    choice.previous = this.choice;
    this.choice.spare = choice;
    return choice;
  }

  /** @noinline */
  private revert(choice: Choice): void {
    const { bindings, changes } = this;
    const { bindings: bound, changes: top } = choice;
    for (let at = this.bound - 1; at >= bound; at--) (bindings[at] as Var).value = undefined;
    for (let at = this.top - CHANGE; at >= top; at -= CHANGE) {
      const undo = changes[at] as Undo<unknown, unknown>;
      undo(changes[at + 1], changes[at + 2], changes[at + 3] as number);
    }
    this.bound = bound;
    this.top = top;
  }

  /** @noinline */
  private clearUp(): void {
    if (this.top + this.bound > this.tidyAt) this.tidy();
    if (this.stamp >= this.choresBefore) return;
    this.choresBefore = 0;
    for (const chore of this.chores) {
      if (this.stamp >= chore.before || this.clock < chore.from) this.putOff(chore);
      else {
        this.chores.delete(chore);
        chore.run();
      }
    }
  }

  /** Forgets the changes that only choices since cut would have needed. */
  private tidy(): void {
    const [bindings, changes] = [this.bindings, this.changes];
    const choices: Choice[] = [];
    for (let at: Choice | null = this.choice; at; at = at.previous) choices.push(at);
    let [bound, changed] = [0, 0];
    for (let i = choices.length - 1; i >= 0; i--) {
      const choice = choices[i];
      const end = i > 0 ? choices[i - 1] : { bindings: this.bound, changes: this.top };
      const { stamp, bindings: firstBinding, changes: firstChange } = choice;
      choice.bindings = bound;
      choice.changes = changed;
      for (let j = firstBinding; j < end.bindings; j++) {
        // JavaScript can still hold a variable that is younger than its mark.
        const { age, handle } = bindings[j] as Var;
        if (age < stamp || (handle !== undefined && stamp > 0)) bindings[bound++] = bindings[j];
      }
      for (let j = firstChange; j < end.changes; j += CHANGE) {
        if ((changes[j + 3] as number) >= stamp) continue;
        for (let k = 0; k < CHANGE; k++) changes[changed++] = changes[j + k];
      }
    }
    this.tidyAt = FIRST_TIDY + 2 * (bound + changed + choices.length);
    empty(bindings, bound, this.bound, 2 * this.tidyAt);
    empty(changes, changed, this.top, 2 * this.tidyAt);
    this.bound = bound;
    this.top = changed;
  }
}

loosen(new Trail());
