// Neighbouring rules that start by looking up the same key do so once.
import {
  type Block,
  type Local,
  type LookUp,
  type Procedure,
  type Statement,
  sameValue,
} from '../ir.js';

/** The look-up by key with which an attempt starts, if failing to fire leaves the store as it was. */
function opening(statement: Statement): LookUp | undefined {
  if (statement.kind !== 'attempt' || !statement.active.removed) return undefined;
  const [first, ...rest] = statement.body;
  return first?.kind === 'lookUp' && !first.loops && rest.length === 0 ? first : undefined;
}

function sameKey(a: LookUp | undefined, b: LookUp | undefined): boolean {
  if (!a || !b || a.match.positions !== b.match.positions) return false;
  return a.match.keys.every((key, i) => sameValue(key, b.match.keys[i]));
}

/** Splits attempts where two neighbours' opening look-ups are not `alike`. */
function runsOf(block: Block, alike: (a?: LookUp, b?: LookUp) => boolean): Statement[][] {
  const runs: Statement[][] = [];
  for (const [i, statement] of block.entries()) {
    if (i > 0 && alike(opening(block[i - 1]), opening(statement))) runs.at(-1)?.push(statement);
    else runs.push([statement]);
  }
  return runs;
}

/** One look-up around the attempts. It reads the arguments that several of them need. */
function hoist(attempts: Block): LookUp {
  const lookUps = attempts.flatMap((attempt) => opening(attempt) ?? []);
  const fields = new Map<number, Local>();
  for (const [position, field] of lookUps.flatMap((lookUp) => [...lookUp.fields])) {
    const readers = lookUps.filter((lookUp) => lookUp.fields.has(position));
    if (readers.length > 1 && !fields.has(position)) fields.set(position, { ...field });
  }
  const match = { ...lookUps[0].match };
  const body = attempts.map((attempt, i) => ({
    ...attempt,
    body: [{ ...lookUps[i], repeats: { match, fields } }],
  }));
  return { ...lookUps[0], match, fields, body };
}

export function shareLookUps(procedure: Procedure): Procedure {
  const body = runsOf(procedure.body, sameKey).flatMap((run) => {
    if (run.length === 1) return run;
    const [first, ...others] = runsOf(
      run,
      (a, b) => a?.match.constraint === b?.match.constraint,
    ).map(hoist);
    return [first, ...others.map((lookUp) => ({ ...lookUp, sameKeyAs: first.match }))];
  });
  return { ...procedure, body };
}
