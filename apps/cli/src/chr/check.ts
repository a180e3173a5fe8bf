import type { ConfluenceReport, FinalState, RulePlace } from '@equiv/chr/confluence';
import { formatTerm, type Term } from '@equiv/terms';
import { type Command, InvalidArgumentError } from 'commander';
import { NO, UserError } from '../io/errors.js';
import { displayName, readText } from '../io/input.js';
import { printJson } from '../io/output.js';
import { filesBeside, rootOption } from './files.js';

interface Flags {
  readonly maxStates?: number;
  readonly root?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

/** How many pairs of the same two rules are shown without `--all`. */
const SHOWN = 3;

function positiveNumber(text: string): number {
  const value = Number(text);
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new InvalidArgumentError('It must be a whole number from 1.');
}

function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

function heading(rules: readonly RulePlace[], file: string): string {
  const [first, second] = rules.map(
    (rule) => `${rule.name} (${rule.file === file ? 'line ' : `${rule.file}:`}${rule.line})`,
  );
  return second === undefined ? first : `${first} with ${second === first ? 'itself' : second}`;
}

/** A paragraph for each two rules, with the lines of their first few items. */
function grouped<Item extends { readonly rules: readonly RulePlace[] }>(
  items: readonly Item[],
  title: (rules: readonly RulePlace[], size: number) => string,
  lines: (item: Item) => string[],
  all: boolean,
): string[] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = JSON.stringify(item.rules);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].map((group) => {
    const shown = all ? group : group.slice(0, SHOWN);
    const rest = group.length - shown.length;
    const more = rest > 0 ? [`and ${rest} more, which --all shows`] : [];
    return [title(group[0].rules, group.length), ...shown.flatMap(lines), ...more].join('\n  ');
  });
}

function summary({ verdict, criticalPairs, nonJoinable, undecided }: ConfluenceReport): string {
  const total = count(criticalPairs, 'critical pair');
  if (verdict === 'confluent') {
    const why =
      criticalPairs === 0
        ? 'it has no critical pairs'
        : `${total}, ${criticalPairs === 1 ? 'which joins' : 'which all join'}`;
    return `Confluent, if it terminates: ${why}.`;
  }
  const open = `${count(undecided.length, 'question')} undecided`;
  if (verdict === 'unknown') return `Unknown: ${total}, with ${open}.`;
  const found = `${nonJoinable} ${nonJoinable === 1 ? 'query' : 'queries'} with two results`;
  // Rules that share no constraint can still compete through a binding.
  const source = criticalPairs > 0 ? `, from ${total}` : '';
  return `Not confluent: ${found}${source}${undecided.length > 0 ? `; ${open}` : ''}.`;
}

function asText(report: ConfluenceReport, file: string, all: boolean): string {
  const diverging = grouped(
    report.pairs,
    (rules, size) =>
      `${heading(rules, file)}: ${count(size, 'pair')} that ${size === 1 ? 'does' : 'do'} not join`,
    ({ rules, query, results }) => {
      const names =
        rules[0].name === rules[1].name
          ? ['one way', 'the other']
          : rules.map(({ name }) => `${name} first`);
      const width = Math.max(...names.map((name) => name.length)) + 1;
      return [
        `?- ${query}.`,
        ...results.map(({ text }, i) => `   ${`${names[i]}:`.padEnd(width)} ${text}`),
      ];
    },
    all,
  );
  const open = grouped(
    report.undecided,
    (rules) => `${heading(rules, file)}: undecided`,
    ({ query, reason }) => (query === undefined ? [reason] : [`?- ${query}.`, `   ${reason}`]),
    all,
  );
  const isCut = report.undecided.some(({ reason }) => reason.includes('its bound'));
  const advice = isCut ? '\nA larger --max-states searches further.' : '';
  return [...diverging, ...open, summary(report) + advice].join('\n\n');
}

function asJson({
  verdict,
  criticalPairs,
  nonJoinable,
  pairs,
  undecided,
}: ConfluenceReport): object {
  const text = (term: Term): string => formatTerm(term, { ignoreOps: true });
  const final = ({ failed, bindings, store }: FinalState): object => ({
    failed,
    bindings: Object.fromEntries(
      Object.entries(bindings).map(([name, term]) => [name, text(term)]),
    ),
    store: store.map(text),
  });
  return {
    verdict,
    criticalPairs,
    nonJoinable,
    pairs: pairs.map(({ rules, overlap, results }) => ({
      rules,
      query: overlap.map(text).join(', '),
      results: results.map(final),
    })),
    undecided,
  };
}

async function checkFile(
  file: string,
  { maxStates, all = false, json, root }: Flags,
): Promise<void> {
  const { CompileError, formatDiagnostic } = await import('@equiv/chr');
  const { checkConfluence } = await import('@equiv/chr/confluence');
  const text = await readText(file);
  const filename = displayName(file);
  let report: ConfluenceReport;
  try {
    report = checkConfluence(text, { filename, readFile: filesBeside(file, root), maxStates });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw UserError.verbatim(error.diagnostics.map(formatDiagnostic).join('\n'));
  }
  for (const warning of report.diagnostics) console.error(formatDiagnostic(warning));
  if (json) printJson(asJson(report));
  else console.log(asText(report, filename, all));
  if (report.verdict !== 'confluent') process.exitCode = NO;
}

export function registerCheck(chr: Command): void {
  chr
    .command('check')
    .description('check whether the results of a CHR program depend on the order of firings')
    .argument('<file>', 'the program, or - for standard input')
    .option(
      '--max-states <count>',
      'the most states to visit from each side of a pair (default: 1000)',
      positiveNumber,
    )
    .option('--all', `show every pair, not only ${SHOWN} for each two rules`)
    .option('--json', 'print the result as one JSON object')
    .addOption(rootOption())
    .addHelpText(
      'after',
      `\nExample:\n  echo ':- chr_constraint toss/1. toss(C) <=> C = heads. toss(C) <=> C = tails.' | equiv chr check -`,
    )
    .action(checkFile);
}
