import {
  IntList,
  longer,
  longerBytes,
  longerDoubles,
  NO_BYTES,
  NO_DOUBLES,
  NO_INTS,
} from '@equiv/union-find/kernel';
import { type Clauses, GLUE, HEADER, PRECIOUS_GLUE, SIZE, TEMPORARY, USED } from './clauses.js';
import type { VariableOrder } from './order.js';
import type { Propagator } from './propagator.js';
import { BY_THEORY, DECIDED, type Trail } from './trail.js';

// Marks on variables, which are all clear between calls.
const SEEN = 1;
const REDUNDANT = 2;
const NEEDED = 3;

/** Learns from conflicts. Its lists hold a variable at most once, so they never overflow. */
export class Analysis {
  /** After `learn`: the literal to assert, then one of the highest level left, then the rest. */
  learned = NO_INTS;
  size = 0;
  /** After `learn`: the number of decision levels in the learned clause. */
  glue = 0;
  private marks = NO_BYTES;
  private marked = NO_INTS;
  private markedCount = 0;
  /** In `isRedundant`: the variables under way, each with the place reached in its reason. */
  private path = NO_INTS;
  private readonly explanation = new IntList();
  /** By level: the number of the last count of levels that met it. */
  private levelStamps = NO_DOUBLES;
  private stamp = 0;

  constructor(
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly order: VariableOrder,
    private readonly propagator: Propagator,
  ) {}

  /** Resolves a false clause, with a literal of the current level, back to the first dominator. */
  learn(conflict: number, conflictNumber: number): void {
    this.makeRoom();
    const { trail, learned, marks, marked, order } = this;
    const { levels, literals } = trail;
    const level = trail.starts.length;
    let size = 1;
    let count = 0;
    let open = 0;
    let position = trail.length;
    let clause = conflict;
    while (true) {
      const { arena } = this.clauses;
      arena[clause + USED] = conflictNumber;
      const end = clause + HEADER + arena[clause + SIZE];
      if (arena[clause + GLUE] > PRECIOUS_GLUE) {
        const glue = this.countLevels(arena, clause + HEADER, end);
        if (glue < arena[clause + GLUE]) arena[clause + GLUE] = glue;
      }
      for (let at = clause + HEADER; at < end; at++) {
        const variable = arena[at] >> 1;
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        marks[variable] = SEEN;
        marked[count++] = variable;
        order.bump(variable);
        if (levels[variable] === level) open++;
        else learned[size++] = arena[at];
      }
      do position--;
      while (marks[literals[position] >> 1] === 0);
      if (--open === 0) break;
      clause = this.reasonOf(literals[position] >> 1);
    }
    learned[0] = literals[position] ^ 1;
    this.markedCount = count;
    this.size = this.minimize(size);
    this.glue = this.countLevels(learned, 0, this.size);
    this.clearMarks();
  }

  /** The decisions, all of them assumptions, that made an assumption false, and itself. */
  blame(assumption: number): number[] {
    this.makeRoom();
    const { trail, marks, marked } = this;
    const blamed = [assumption];
    const visit = (variable: number): void => {
      if (marks[variable] !== 0 || trail.levels[variable] === 0) return;
      marks[variable] = SEEN;
      marked[this.markedCount++] = variable;
    };
    visit(assumption >> 1);
    for (let i = 0; i < this.markedCount; i++) {
      const variable = marked[i];
      if (trail.reasons[variable] === DECIDED) {
        blamed.push(trail.literals[trail.positions[variable]]);
        continue;
      }
      const clause = this.reasonOf(variable);
      const { arena } = this.clauses;
      for (let at = 0; at < arena[clause + SIZE]; at++) visit(arena[clause + HEADER + at] >> 1);
    }
    this.clearMarks();
    return blamed;
  }

  /** The clause that implied a variable. It may or may not hold the variable itself. */
  private reasonOf(variable: number): number {
    const { trail, explanation } = this;
    if (trail.reasons[variable] === BY_THEORY) {
      explanation.length = 0;
      this.propagator.explain(trail.literals[trail.positions[variable]], explanation);
      const { items, length } = explanation;
      trail.reasons[variable] = this.clauses.add(items, length, TEMPORARY, 0);
    }
    return trail.reasons[variable];
  }

  /** Drops the literals that the others imply, and moves one of the highest level to index 1. */
  private minimize(size: number): number {
    const { learned } = this;
    const { levels, reasons } = this.trail;
    this.countLevels(learned, 1, size);
    let kept = 1;
    for (let i = 1; i < size; i++) {
      const literal = learned[i];
      if (reasons[literal >> 1] !== DECIDED && this.isRedundant(literal >> 1)) continue;
      learned[kept] = literal;
      if (levels[literal >> 1] > levels[learned[1] >> 1]) {
        learned[kept] = learned[1];
        learned[1] = literal;
      }
      kept++;
    }
    return kept;
  }

  /** Searches depth first through reasons, for a path that ends outside the learned clause. */
  private isRedundant(start: number): boolean {
    const { marks, marked, path, levelStamps, stamp, clauses } = this;
    const { levels, reasons } = this.trail;
    let depth = 0;
    let variable = start;
    let clause = this.reasonOf(start);
    let at = clause + HEADER;
    while (true) {
      const { arena } = clauses;
      if (at === clause + HEADER + arena[clause + SIZE]) {
        if (depth === 0) return true;
        marks[variable] = REDUNDANT;
        marked[this.markedCount++] = variable;
        at = path[--depth];
        variable = path[--depth];
        clause = reasons[variable];
        continue;
      }
      const next = arena[at++] >> 1;
      const mark = marks[next];
      if (mark === SEEN || mark === REDUNDANT || next === variable || levels[next] === 0) continue;
      path[depth++] = variable;
      path[depth++] = at;
      if (mark === NEEDED || reasons[next] === DECIDED || levelStamps[levels[next]] !== stamp)
        break;
      variable = next;
      clause = this.reasonOf(next);
      at = clause + HEADER;
    }
    for (let step = 2; step < depth; step += 2) {
      marks[path[step]] = NEEDED;
      marked[this.markedCount++] = path[step];
    }
    return false;
  }

  /** Counts and stamps the levels of some literals. */
  private countLevels(literals: Int32Array, start: number, end: number): number {
    const { levelStamps } = this;
    const { levels } = this.trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = start; at < end; at++) {
      const level = levels[literals[at] >> 1];
      if (levelStamps[level] !== stamp) count++;
      levelStamps[level] = stamp;
    }
    return count;
  }

  private clearMarks(): void {
    const { marks, marked } = this;
    for (let i = this.markedCount - 1; i >= 0; i--) marks[marked[i]] = 0;
    this.markedCount = 0;
  }

  private makeRoom(): void {
    const { variableCount, starts } = this.trail;
    if (starts.length >= this.levelStamps.length) {
      this.levelStamps = longerDoubles(this.levelStamps, variableCount + starts.length);
    }
    if (variableCount <= this.marks.length) return;
    this.marks = longerBytes(this.marks, variableCount);
    this.marked = longer(this.marked, this.marks.length);
    this.learned = longer(this.learned, this.marks.length);
    this.path = longer(this.path, 2 * this.marks.length);
  }
}
