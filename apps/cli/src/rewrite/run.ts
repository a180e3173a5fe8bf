import {
  EGraph,
  type Explanation,
  explain,
  extract,
  type Id,
  type Progress,
  type Report,
  saturate,
  serialize,
} from '@equiv/egraph';
import { parseRules } from '@equiv/egraph/text';
import {
  formatTerm,
  locate,
  OperatorTable,
  parseTerm,
  type Term,
  TermSyntaxError,
} from '@equiv/terms';
import { NO, UserError } from '../io/errors.js';
import { displayName, readText } from '../io/input.js';
import { printJson, writeFiles } from '../io/output.js';
import { drawEGraph } from './dot.js';
import { describeRun, describeSteps, sizeOf, stepsAsJson } from './report.js';

export interface Flags {
  readonly goal?: string;
  readonly iterations: number;
  readonly nodes: number;
  readonly timeout?: number;
  readonly scheduler: 'simple' | 'backoff';
  readonly explain?: boolean;
  readonly json?: boolean;
  readonly dot?: boolean;
  readonly output?: string;
}

const QUIET_MILLISECONDS = 500;
const CLEAR_LINE = '\r\x1b[K';

export async function runRewrite(file: string, text: string, flags: Flags): Promise<void> {
  const operators = new OperatorTable();
  const source = await readText(file);
  const rules = read(displayName(file), source, () => parseRules(source, { operators }));
  if (rules.length === 0) console.error(`note: ${displayName(file)} has no rules`);
  const egraph = new EGraph({ explanations: flags.explain });
  const add = (name: string, term: string): Id =>
    egraph.add(read(name, term, () => parseTerm(term, { operators })));
  const root = add('<term>', text);
  const goal = flags.goal === undefined ? undefined : add('<goal>', flags.goal);

  const report = withProgress((onIteration) =>
    saturate(egraph, rules, {
      iterations: flags.iterations,
      nodes: flags.nodes,
      timeout: flags.timeout && flags.timeout * 1000,
      scheduler: flags.scheduler,
      goal: goal === undefined ? undefined : [root, goal],
      onIteration,
    }),
  );
  const { term: best, cost } = extract(egraph, root);
  const equal = goal === undefined ? undefined : egraph.equal(root, goal);
  const steps = flags.explain ? why(egraph, root, goal ?? egraph.add(best)) : undefined;
  const roots = goal === undefined ? [root] : [root, goal];
  const data = () => serialize(egraph, roots, { label });
  if (flags.output !== undefined) await writeFiles([flags.output, `${JSON.stringify(data())}\n`]);

  if (flags.json) {
    const { nodes, classes, iterations, stop } = report;
    const explanation = flags.explain ? (steps ? stepsAsJson(steps) : null) : undefined;
    const plain = formatTerm(best, { ignoreOps: true });
    printJson({ best: plain, cost, nodes, classes, iterations, stop, equal, explanation });
  } else {
    if (flags.dot) console.log(drawEGraph(data()));
    else if (steps) console.log(describeSteps(steps, operators));
    else if (equal === undefined) console.log(formatTerm(best, { operators }));
    else if (equal) console.log('equal');
    else console.log(report.stop === 'saturated' ? 'not equal by these rules' : 'unknown');
    console.error(describeRun(report, cost));
  }
  if (equal === false) process.exitCode = NO;
}

function read<R>(file: string, text: string, parse: () => R): R {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    throw new UserError(error.reason, { file, ...locate(text, error.span.start) });
  }
}

function label(node: Term): string {
  return node.kind === 'compound' ? node.name : formatTerm(node);
}

function why(egraph: EGraph, from: Id, to: Id): Explanation<Term> | undefined {
  try {
    return explain(egraph, from, to);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError('the steps are too many to write out; leave out --explain');
  }
}

/** If a run takes a while, a terminal shows how far it has come. */
function withProgress(run: (show: (progress: Progress) => void) => Report): Report {
  let drawn = false;
  const report = run((progress) => {
    if (!process.stderr.isTTY || progress.milliseconds < QUIET_MILLISECONDS) return;
    process.stderr.write(`${CLEAR_LINE}iteration ${progress.iterations}: ${sizeOf(progress)}`);
    drawn = true;
  });
  if (drawn) process.stderr.write(CLEAR_LINE);
  return report;
}
