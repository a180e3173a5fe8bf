import { IntList, withRoom } from '@equiv/congruence/engine';
import { type Clauses, GLUE, HEADER, SIZE, TEMPORARY, USED } from './clauses.js';
import type { VariableOrder } from './order.js';
import type { Theory } from './theory.js';
import { BY_THEORY, DECIDED, type Trail } from './trail.js';

// Marks on variables, which are all clear between calls.
const SEEN = 1;
const REDUNDANT = 2;
const NEEDED = 3;

/** Learns from conflicts. */
export class Analysis {
  /** After `learn`: the literal to assert, then one of the highest level left, then the rest. */
  readonly learned = new IntList();
  /** After `learn`: the number of decision levels in the learned clause. */
  glue = 0;
  private marks: Int8Array = new Int8Array(16);
  private readonly marked = new IntList();
  private readonly explanation = new IntList();
  private readonly stack = new IntList();
  /** By level: the number of the last count of levels that met it. */
  private levelStamps: Float64Array = new Float64Array(16);
  private stamp = 0;

  constructor(
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly order: VariableOrder,
    private readonly theory: Theory,
  ) {}

  /**
   * Resolves a false clause, with a literal of the current level, back to the first dominator.
   *
   * @param scopeLevels How many levels start with the guards of nested scopes. The innermost guard
   * that is needed stands in the learned clause for all literals of its level and those below.
   */
  learn(conflict: number, conflictNumber: number, scopeLevels: number): void {
    this.makeRoom();
    const { trail, learned, marks } = this;
    const { levels, literals } = trail;
    const level = trail.starts.length;
    learned.length = 1;
    const scoped = Math.min(scopeLevels, level - 1);
    let scope = 0;
    let open = 0;
    let position = trail.length;
    let clause = conflict;
    while (true) {
      const arena = this.clauses.arena.items;
      arena[clause + USED] = conflictNumber;
      const end = clause + HEADER + arena[clause + SIZE];
      if (arena[clause + GLUE] > 2) {
        const glue = this.countLevels(arena, clause + HEADER, end);
        if (glue < arena[clause + GLUE]) arena[clause + GLUE] = glue;
      }
      for (let at = clause + HEADER; at < end; at++) {
        const variable = arena[at] >> 1;
        if (marks[variable] !== 0) continue;
        if (levels[variable] <= scoped) {
          scope = Math.max(scope, levels[variable]);
          continue;
        }
        this.mark(variable, SEEN);
        this.order.bump(variable);
        if (levels[variable] === level) open++;
        else learned.push(arena[at]);
      }
      do position--;
      while (marks[literals[position] >> 1] === 0);
      if (--open === 0) break;
      clause = this.reasonOf(literals[position] >> 1);
    }
    learned.items[0] = literals[position] ^ 1;
    this.minimize(scope);
    this.glue = this.countLevels(learned.items, 0, learned.length);
    if (scope > 0) learned.push(literals[trail.starts.items[scope - 1]] ^ 1);
    this.clearMarks();
  }

  /** The decisions, all of them assumptions, that made an assumption false, and itself. */
  blame(assumption: number): number[] {
    this.makeRoom();
    const { trail, marked } = this;
    const blamed = [assumption];
    if (trail.levels[assumption >> 1] > 0) this.mark(assumption >> 1, SEEN);
    for (let i = 0; i < marked.length; i++) {
      const variable = marked.items[i];
      if (trail.reasons[variable] === DECIDED) {
        blamed.push(trail.literals[trail.positions[variable]]);
        continue;
      }
      const clause = this.reasonOf(variable);
      const arena = this.clauses.arena.items;
      for (let at = clause + HEADER; at < clause + HEADER + arena[clause + SIZE]; at++) {
        const next = arena[at] >> 1;
        if (this.marks[next] === 0 && trail.levels[next] > 0) this.mark(next, SEEN);
      }
    }
    this.clearMarks();
    return blamed;
  }

  /** The clause that implied a variable. It may or may not hold the variable itself. */
  private reasonOf(variable: number): number {
    const { trail, explanation } = this;
    if (trail.reasons[variable] === BY_THEORY) {
      explanation.length = 0;
      this.theory.explain(trail.literals[trail.positions[variable]], explanation);
      trail.reasons[variable] = this.clauses.add(explanation, TEMPORARY, 0);
    }
    return trail.reasons[variable];
  }

  /** Drops the literals that the others imply, and moves one of the highest level to index 1. */
  private minimize(floor: number): void {
    const { items, length } = this.learned;
    const { levels } = this.trail;
    this.countLevels(items, 1, length);
    let kept = 1;
    for (let i = 1; i < length; i++) {
      const literal = items[i];
      if (this.isRedundant(literal >> 1, floor)) continue;
      items[kept] = literal;
      if (levels[literal >> 1] > levels[items[1] >> 1]) {
        items[kept] = items[1];
        items[1] = literal;
      }
      kept++;
    }
    this.learned.length = kept;
  }

  /** Searches depth first through reasons, for a path that ends above `floor` and outside the learned clause. */
  private isRedundant(start: number, floor: number): boolean {
    const { marks, stack, levelStamps } = this;
    const { levels, reasons } = this.trail;
    if (reasons[start] === DECIDED) return false;
    stack.length = 0;
    let variable = start;
    let index = 0;
    while (true) {
      const clause = this.reasonOf(variable);
      const arena = this.clauses.arena.items;
      if (index === arena[clause + SIZE]) {
        if (variable === start) return true;
        this.mark(variable, REDUNDANT);
        index = stack.pop();
        variable = stack.pop();
        continue;
      }
      const next = arena[clause + HEADER + index++] >> 1;
      const mark = marks[next];
      if (next === variable || levels[next] <= floor || mark === SEEN || mark === REDUNDANT)
        continue;
      stack.push(variable);
      stack.push(index);
      if (
        mark === NEEDED ||
        reasons[next] === DECIDED ||
        levelStamps[levels[next]] !== this.stamp
      ) {
        for (let at = 2; at < stack.length; at += 2) this.mark(stack.items[at], NEEDED);
        return false;
      }
      variable = next;
      index = 0;
    }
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

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private clearMarks(): void {
    const { marks, marked } = this;
    while (marked.length > 0) marks[marked.pop()] = 0;
  }

  private makeRoom(): void {
    this.marks = withRoom(this.marks, this.trail.variableCount);
    this.levelStamps = withRoom(this.levelStamps, this.trail.starts.length + 1);
  }
}
