import type { IntList } from '@equiv/congruence/engine';

/** What the search asks of a theory. Explanations are lists of false literals, as in a clause. */
export interface Theory {
  /** Takes in the trail's new literals and assigns what they imply. False means a conflict. */
  propagate(): boolean;
  /** Appends literals of which the theory needs one to be true. */
  explainConflict(clause: IntList): void;
  /** Appends literals, all assigned before `literal`, whose falsity implies it. */
  explain(literal: number, clause: IntList): void;
  /** Called once the trail has been cut back to a level. */
  backtrack(level: number): void;
  /** Whether the theory has variables or clauses to add, for which it needs a restart. */
  readonly wantsRestart: boolean;
  /** Called at level 0, where the theory may add variables and clauses. */
  restarted(): void;
}
