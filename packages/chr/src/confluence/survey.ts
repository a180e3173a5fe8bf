import type { Program, Rule } from '../program.js';
import { assume, type Form } from './assume.js';
import { Describer } from './describe.js';
import { Effort, OUT_OF_BOUND } from './effort.js';
import { interferences } from './interference.js';
import { Judge, SMALL_SHARE } from './judge.js';
import { mayOverlap, type Overlap, overlaps, pairKey } from './overlaps.js';
import { type Premises, premisesOf } from './premises.js';
import type { CriticalPair, Undecided } from './report.js';
import { type Prepared, prepare } from './rules.js';
import { Beyond } from './terms.js';

/** The work of building an overlap and solving its guards. */
const OVERLAP = 400;
const MOST_GUESSES = 500;

/** One check of a program: every overlap of every two rules, and what the proof presumes. */
export class Survey {
  criticalPairs = 0;
  readonly pairs: CriticalPair[] = [];
  readonly undecided: Undecided[] = [];
  readonly #describer: Describer;
  readonly #rules: Prepared[] = [];
  /** The overlaps that gave no witness. */
  readonly #harmless: { overlap: Overlap; forms: readonly Form[] }[] = [];
  readonly #effort: Effort;
  #hasGivenUp = false;

  constructor(program: Program, maxStates: number) {
    this.#effort = new Effort(maxStates);
    this.#describer = new Describer(program);
    for (const [index, rule] of program.rules.entries()) {
      this.#within([rule], () => this.#rules.push(prepare(program, rule, index)));
    }
    // Without all the rules, no state is known to be final.
    if (this.#rules.length < program.rules.length) return;
    const premises = premisesOf(program, this.#rules);
    const judge = new Judge(this.#rules, premises.binders.length === 0, this.#effort);
    this.#judgeAll(judge);
    if (this.pairs.length === 0) this.#lookFurther(judge, premises);
    this.undecided.push(...premises.doubts.map((doubt) => this.#describer.doubt(doubt)));
  }

  /** Runs `work`, and notes it against these rules if that is beyond the checker. */
  #within(rules: readonly Rule[], work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Beyond)) throw error;
      const places = rules.map((rule) => this.#describer.place(rule));
      this.undecided.push({ rules: places, reason: error.message });
    }
  }

  #judgeAll(judge: Judge): void {
    for (const [i, first] of this.#rules.entries()) {
      for (const second of this.#rules.slice(i)) {
        if (!mayOverlap(first, second)) continue;
        this.#within([first.rule, second.rule], () => this.#judgeRules(judge, first, second));
        if (this.#hasGivenUp) return;
      }
    }
  }

  #judgeRules(judge: Judge, first: Prepared, second: Prepared): void {
    const counted = new Set<string>();
    const reported = new Set<string>();
    for (const overlap of overlaps(first, second)) {
      this.#hasGivenUp = this.#effort.isExhausted;
      if (this.#hasGivenUp) throw new Beyond(`${OUT_OF_BOUND}, so no later pair was checked`);
      this.#effort.note(OVERLAP);
      const forms = assume(overlap.condition, overlap.bindings);
      if (forms.length === 0) continue;
      const key = pairKey(overlap);
      if (!counted.has(key)) this.criticalPairs++;
      counted.add(key);
      // Like pairs are still judged one by one, since their constraints may differ in history.
      if (reported.has(key)) continue;
      const judgement = judge.judge(overlap, forms);
      if (judgement.kind !== 'joins') reported.add(key);
      if (judgement.kind === 'diverges') {
        this.pairs.push(this.#describer.pair(overlap, judgement.witness));
        continue;
      }
      this.#harmless.push({ overlap, forms });
      if (judgement.kind === 'undecided') {
        this.undecided.push(this.#describer.undecidedPair(overlap, judgement.reason));
      }
    }
  }

  /**
   * Looks for any one query with two results: where a binding upsets a sensitive test, or among
   * the overlaps whose sides can join but need not, through a propagation or a loop.
   */
  #lookFurther(judge: Judge, { doubts, binders }: Premises): void {
    const diverges = (overlap: Overlap, forms: () => readonly Form[]): boolean => {
      if (this.#effort.isExhausted) return false;
      try {
        const [form] = forms();
        const witness = form && judge.refute(overlap, form.known, 2 * SMALL_SHARE, true);
        if (witness) this.pairs.push(this.#describer.pair(overlap, witness));
        return witness !== undefined;
      } catch (error) {
        if (error instanceof Beyond) return false;
        throw error;
      }
    };
    if (this.#harmless.some(({ overlap, forms }) => diverges(overlap, () => forms))) return;
    let guesses = 0;
    for (const doubt of doubts.filter(({ kind }) => kind === 'sensitive')) {
      for (const binder of binders) {
        for (const overlap of interferences(doubt, binder)) {
          if (++guesses > MOST_GUESSES) return;
          if (diverges(overlap, () => assume(overlap.condition, overlap.bindings))) return;
        }
      }
    }
  }
}
