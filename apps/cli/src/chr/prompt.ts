import { createInterface } from 'node:readline';
import { TermSyntaxError } from '@equiv/terms';
import { BAD_INPUT, NO, UserError } from '../io/errors.js';
import type { Runner } from './runner.js';

/** Whether a goal was refused only because it has not ended yet. */
function isUnfinished({ cause }: UserError, goal: string): boolean {
  return cause instanceof TermSyntaxError && cause.span.start >= goal.trimEnd().length;
}

/** Answers the goals on standard input, one after another on the same store. */
export async function prompt(runner: Runner): Promise<void> {
  const terminal = process.stdin.isTTY === true;
  const lines = createInterface({
    input: process.stdin,
    ...(terminal && { output: process.stderr }),
  });
  const invite = (text: string): void => {
    lines.setPrompt(text);
    if (terminal) lines.prompt();
  };
  let goal = '';
  let asked = false;
  let status = 0;
  runner.start();
  if (terminal) console.error('The store is kept from goal to goal. Ctrl-D or "halt." leaves.');
  invite('?- ');
  for await (const line of lines) {
    goal += `${line}\n`;
    asked ||= goal.trim() !== '';
    if (/^\s*halt\s*\.?\s*$/.test(goal)) {
      goal = '';
      break;
    }
    // In raw mode, Ctrl-C could not stop a goal that loops.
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
  if (terminal) return;
  if (!asked) throw new UserError('give a goal with --query, or goals on standard input');
  if (goal !== '') runner.ask(goal);
  process.exitCode = status;
}
