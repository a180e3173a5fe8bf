// Neighbouring rules that start by looking up the same key do so once.

import { declare } from '../../../ir/build.js';
import type { Procedure, Statement } from '../../../ir/ir.js';
import { sameCell } from '../../../ir/walk.js';

type Let = Statement & { kind: 'let' };

export function shareLookUps(procedure: Procedure): Procedure {
  const body: Statement[] = [];
  // The steps of the latest look-up, while nothing can have changed the store since.
  let known: readonly Let[] = [];
  for (const statement of procedure.body) {
    if (statement.kind !== 'block' || !statement.tentative) {
      if (statement.kind !== 'comment') known = [];
      body.push(statement);
      continue;
    }
    const count = statement.body.findIndex((step) => step.kind !== 'let' || !step.reads);
    const steps = statement.body.slice(0, Math.max(count, 0)) as Let[];
    const own = steps[0]?.reads;
    const repeats = sameCell(own, known[0]?.reads);
    if (own && !repeats) {
      // They go above the comment that heads the rule.
      body.splice(body.at(-1)?.kind === 'comment' ? -1 : body.length, 0, ...steps);
      known = steps;
    }
    const copies = repeats ? steps.map(({ local }, i) => declare(local, known[i].local)) : [];
    body.push({ ...statement, body: [...copies, ...statement.body.slice(steps.length)] });
  }
  return { ...procedure, body };
}
