import { Closure, IntList, NONE, type Watcher, withRoom } from '@equiv/congruence/engine';
import { type Search, TRUE_LITERAL } from '../search/search.js';
import type { Theory } from '../search/theory.js';
import { BY_THEORY, type Trail } from '../search/trail.js';
import { ALL_DISTINCT, Atoms, EQUALITY, PREDICATE } from './atoms.js';
import { Explainer } from './explainer.js';
import { Lemmas } from './lemmas.js';

/** The congruence closure as the search's theory. The closure's reasons are true literals. */
export class Bridge implements Theory, Watcher {
  readonly closure = new Closure({ watcher: this });
  readonly atoms: Atoms;
  readonly trueNode: number;
  readonly falseNode: number;
  private readonly trail: Trail;
  private readonly lemmas: Lemmas;
  private readonly explainer: Explainer;
  /** How many literals of the trail the closure has been given. */
  private head = 0;
  /** The decision level of each open scope of the closure. A level without atoms gets none. */
  private readonly scopeLevels = new IntList();
  /** By variable implied false: the disequality behind it, as `~it` if its sides are swapped. */
  private witnesses: Int32Array = new Int32Array(16);

  constructor(search: Search) {
    this.trail = search.trail;
    this.atoms = new Atoms(search, this.closure, (variable) => {
      this.witnesses = withRoom(this.witnesses, variable + 1);
    });
    this.trueNode = this.freshNode();
    this.falseNode = this.freshNode();
    this.closure.separate(this.trueNode, this.falseNode, TRUE_LITERAL);
    this.lemmas = new Lemmas(search, this.atoms, this.closure, this.trueNode);
    this.explainer = new Explainer(this.trail, this.closure, this.atoms, this.lemmas);
  }

  get wantsRestart(): boolean {
    return this.lemmas.urgent;
  }

  /** Declared functions get the closure's odd symbols, and fresh constants the even ones. */
  application(operator: number, args: readonly number[]): number {
    return this.closure.add(2 * operator + 1, args);
  }

  freshNode(): number {
    return this.closure.add(2 * this.closure.size, []);
  }

  equality(left: number, right: number): number {
    return left === right ? TRUE_LITERAL : this.atoms.relate(EQUALITY, left, right);
  }

  /** The literal that says a node of sort Bool is true. */
  predicate(node: number): number {
    return this.atoms.relate(PREDICATE, node, this.trueNode);
  }

  propagate(): boolean {
    const { trail, closure, scopeLevels } = this;
    const { kinds, lefts, rights, groups } = this.atoms;
    const level = trail.starts.length;
    while (this.head < trail.length && closure.conflict === NONE) {
      const literal = trail.literals[this.head++];
      const variable = literal >> 1;
      if (variable >= kinds.length || kinds[variable] === 0) continue;
      // The closure knows what it implied, except that a node which is not true is false.
      if (trail.reasons[variable] === BY_THEORY && kinds[variable] === EQUALITY) continue;
      if (level > this.scopeLevel) {
        scopeLevels.push(level);
        closure.push();
      }
      const kind = kinds[variable];
      const left = lefts[variable];
      if ((literal & 1) === 0) {
        if (kind === ALL_DISTINCT) closure.separateAll(groups[left], literal);
        else closure.merge(left, rights[variable], literal);
      } else if (kind === EQUALITY) {
        closure.separate(left, rights[variable], literal);
      } else if (kind === PREDICATE) {
        closure.merge(left, this.falseNode, literal);
      }
    }
    return closure.conflict === NONE;
  }

  // A watched literal that is already false needs no report: the closure has yet to be given it,
  // and will find the conflict then.
  equal(literal: number): void {
    if (this.trail.values[literal] === 0) this.trail.assign(literal, BY_THEORY);
  }

  unequal(literal: number, disequality: number): void {
    const { closure, trail } = this;
    if (trail.values[literal] !== 0) return;
    const variable = literal >> 1;
    // Which way round the sides lie has to be settled now: in a conflict, all four may be equal.
    const straight = closure.equal(this.atoms.lefts[variable], closure.leftOf(disequality));
    this.witnesses[variable] = straight ? disequality : ~disequality;
    trail.assign(literal ^ 1, BY_THEORY);
  }

  explainConflict(clause: IntList): void {
    const { closure, explainer } = this;
    const { conflict } = closure;
    this.lemmas.sawConflict();
    explainer.begin(clause, this.trail.length);
    explainer.because(closure.reasonOf(conflict));
    explainer.connect(closure.leftOf(conflict), closure.rightOf(conflict));
  }

  explain(literal: number, clause: IntList): void {
    const { closure, explainer } = this;
    const variable = literal >> 1;
    const left = this.atoms.lefts[variable];
    const right = this.atoms.rights[variable];
    explainer.begin(clause, this.trail.positions[variable]);
    if ((literal & 1) === 0) {
      explainer.connect(left, right);
      return;
    }
    const straight = this.witnesses[variable] >= 0;
    const disequality = straight ? this.witnesses[variable] : ~this.witnesses[variable];
    explainer.because(closure.reasonOf(disequality));
    explainer.connect(straight ? left : right, closure.leftOf(disequality));
    explainer.connect(straight ? right : left, closure.rightOf(disequality));
  }

  backtrack(level: number): void {
    this.head = Math.min(this.head, this.trail.length);
    while (this.scopeLevel > level) {
      this.scopeLevels.pop();
      this.closure.pop();
    }
  }

  restarted(): void {
    this.lemmas.add();
  }

  private get scopeLevel(): number {
    const { items, length } = this.scopeLevels;
    return length === 0 ? 0 : items[length - 1];
  }
}
