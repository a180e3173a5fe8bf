import { createInterface } from 'node:readline';
import { TermSyntaxError } from '@equiv/terms';
import { BAD_INPUT, NO, UserError } from '../io/errors.js';
import { HISTORY_SIZE, readHistory, remember } from './history.js';
import { watchForInterrupt } from './interrupt.js';
import type { Runner } from './runner.js';

const HELP = `Type a goal: constraints and Prolog calls, joined by commas. The answer is its
bindings and then the whole store, which is kept for the next goal. A goal that
fails or throws leaves the store as it was.

  true.              Shows the store.
  \\+ \\+ (Goal).      Tries a goal without keeping what it adds.
  Up, Down           Bring back earlier lines, also from earlier sessions.
  Ctrl-C             Stops the running goal, or clears the line.
  halt. or Ctrl-D    Leaves.

"equiv chr run --help" lists flags such as --trace and --all.`;

/** Whether a goal was refused only because it has not ended yet. */
function isUnfinished({ cause }: UserError, goal: string): boolean {
  return cause instanceof TermSyntaxError && cause.span.start >= goal.trimEnd().length;
}

/** Answers the goals on standard input, one after another on the same store. */
export async function prompt(runner: Runner): Promise<void> {
  const terminal = process.stdin.isTTY === true;
  runner.start();
  if (terminal) runner.interrupted = await watchForInterrupt();
  const lines = createInterface({
    input: process.stdin,
    ...(terminal && { output: process.stderr, history: readHistory(), historySize: HISTORY_SIZE }),
  });
  const invite = (text: string): void => {
    lines.setPrompt(text);
    if (terminal) lines.prompt();
  };
  let goal = '';
  let halted = false;
  let asked = false;
  let status = 0;
  if (terminal) {
    lines.on('line', remember);
    lines.on('SIGINT', () => {
      if (goal === '' && lines.line === '') console.error('\nCtrl-D or "halt." leaves.');
      goal = '';
      lines.write('', { ctrl: true, name: 'e' });
      lines.write('', { ctrl: true, name: 'u' });
      invite('?- ');
    });
    console.error('The store is kept from goal to goal. "help." helps, and "halt." leaves.');
  }
  invite('?- ');
  for await (const line of lines) {
    goal += `${line}\n`;
    asked ||= goal.trim() !== '';
    if (/^\s*halt\s*\.?\s*$/.test(goal)) {
      [goal, halted] = ['', true];
      break;
    }
    if (/^\s*help\s*\.?\s*$/.test(goal) && !runner.defines('help/0')) {
      console.error(HELP);
      goal = '';
    }
    // A Ctrl-C that came too late for the last goal is not meant for this one.
    runner.interrupted?.();
    // In raw mode, Ctrl-C would be no signal.
    if (terminal) process.stdin.setRawMode(false);
    try {
      if (!/^\s*(%.*)?\s*$/.test(goal) && !runner.ask(goal)) status = Math.max(status, NO);
      goal = '';
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (!isUnfinished(error, goal)) {
        console.error(error.message);
        [goal, status] = ['', BAD_INPUT];
      }
    }
    if (terminal) process.stdin.setRawMode(lines.terminal);
    invite(goal === '' ? '?- ' : '|  ');
  }
  lines.close();
  if (terminal && !halted) console.error();
  if (terminal) return;
  if (!asked) throw new UserError('give a goal with --query, or goals on standard input');
  if (goal !== '') runner.ask(goal);
  process.exitCode = status;
}
