import { Interpreter, type Response } from '@equiv/smt';
import type { Span } from '@equiv/terms';
import { shorten } from '../../ui/text.js';
import type { Problem } from '../../work/problem.js';
import type { Fields } from './examples.js';

/** What a script answered. */
export interface Transcript {
  /** A `line` is absent from what was asked on the user's behalf. */
  readonly answers: readonly {
    readonly command: string;
    readonly line?: number | undefined;
    readonly text: string;
  }[];
  /** How many answers are not listed. */
  readonly omitted: number;
  readonly problems: readonly Problem[];
  /** Where the assertions of the last core are named. */
  readonly core: readonly Span[];
}

const MOST_ANSWERS = 200;
const MOST_PROBLEMS = 20;
const FOLLOW_UPS = new Map([
  ['sat', '(get-model)'],
  ['unsat', '(get-unsat-core)'],
]);

function namedIn(script: string, core: string): Span[] {
  const bare = (name: string): string => name.replaceAll('|', '');
  const names = new Set(core.match(/\|[^|]*\||[^\s()]+/g)?.map(bare));
  return [...script.matchAll(/;.*|:named\s+(\|[^|]*\||[^\s()]+)/g)]
    .filter(([, name]) => name !== undefined && names.has(bare(name)))
    .map(({ 0: text, index }) => ({ start: index, end: index + text.length }));
}

/** Runs an SMT-LIB script. If it ends on a check, the model or the core is asked for too. */
export function runSmt({ script }: Pick<Fields, 'script'>): Transcript {
  const responses: Response[] = [];
  const interpreter = new Interpreter({
    options: { 'produce-unsat-cores': true },
    onResponse: (response) => responses.push(response),
  });
  // A final `exit` would leave no chance to ask.
  const commands = script.trimEnd().replace(/\(exit\)$/, '');
  interpreter.write(`${commands}\n`);
  const asked = responses.length;
  const endsOnCheck = commands.replace(/;.*|\s/g, '').endsWith('(check-sat)');
  const followUp = endsOnCheck && FOLLOW_UPS.get(responses.at(-1)?.text ?? '');
  if (followUp) interpreter.write(followUp);
  interpreter.end();

  // A script may have turned models or cores off, and is not at fault for that.
  const relevant = responses.filter(({ error }, index) => !(error && followUp && index >= asked));
  const answers = relevant.flatMap(({ command, line, text, error }, index) =>
    error ? [] : { command, line: index < asked ? line : undefined, text: shorten(text, 20_000) },
  );
  const core = relevant.findLast(({ command, error }) => command === 'get-unsat-core' && !error);
  return {
    answers: answers.slice(0, MOST_ANSWERS),
    omitted: Math.max(0, answers.length - MOST_ANSWERS),
    problems: relevant
      .flatMap(({ error }) =>
        error ? { message: error.message, line: error.line, column: error.column } : [],
      )
      .slice(0, MOST_PROBLEMS),
    core: core ? namedIn(script, core.text) : [],
  };
}
