import type { IntList } from '@equiv/union-find/kernel';

/** What a propagator makes of a full assignment. With `lemmas`, it needs a restart to add them. */
export type Judgement = 'model' | 'conflict' | 'lemmas';

/** What the search asks of the reasoning beyond its clauses. Explanations are false literals. */
export interface Propagator {
  /** Takes in the trail's new literals and assigns what they imply. False means a conflict. */
  propagate(): boolean;
  /** Called when nothing is left to propagate or decide. */
  judge(): Judgement;
  /** After a conflict: appends literals of which one has to be true. */
  explainConflict(clause: IntList): void;
  /** Appends literals, all assigned before `literal`, whose falsity implies it. */
  explain(literal: number, clause: IntList): void;
  /** Called once the trail has been cut back to a level. */
  backtrack(level: number): void;
  /** Whether it has variables or clauses to add, for which it needs a restart. */
  readonly wantsRestart: boolean;
  /** Called at level 0, where it may add variables and clauses. */
  restarted(): void;
  /** Opens a scope, at level 0. */
  push(): void;
  /** Forgets all since the matching `push`, once the trail has been cut back to it. */
  pop(): void;
}
