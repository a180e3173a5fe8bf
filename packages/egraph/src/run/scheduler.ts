/** Decides how many matches each rule may have in an iteration. Rules are known by their number. */
export interface Scheduler {
  /** The most matches that the rule may have now: 0 if it rests, `Infinity` if there is no limit. */
  allowance(rule: number, iteration: number): number;
  /** The rule had more matches than that, and none was applied. */
  exceeded(rule: number, iteration: number): void;
  /** Called when an iteration changed nothing. Wakes a resting rule, and tells if there was one. */
  wake(iteration: number): boolean;
}

/** Rests a rule that matches too often, and doubles both its allowance and its next rest. */
export function backoff(rules: number, matchLimit: number, banLength: number): Scheduler {
  const bans = new Array<number>(rules).fill(0);
  /** The first iteration in which each rule is awake again. */
  const awakeAt = new Array<number>(rules).fill(0);
  return {
    allowance: (rule, iteration) => (iteration < awakeAt[rule] ? 0 : matchLimit * 2 ** bans[rule]),
    exceeded(rule, iteration) {
      awakeAt[rule] = iteration + banLength * 2 ** bans[rule]++;
    },
    wake(iteration) {
      const soonest = awakeAt.reduce(
        (least, at) => (at > iteration ? Math.min(least, at) : least),
        Infinity,
      );
      if (soonest === Infinity) return false;
      for (let rule = 0; rule < rules; rule++) awakeAt[rule] -= soonest - (iteration + 1);
      return true;
    },
  };
}
