import { CompileError } from '@equiv/chr';
import type { ConfluenceReport, RulePlace } from '@equiv/chr/confluence';
import { shorten } from '../../ui/text.js';
import type { Fields } from './examples.js';

/** A query that two rules lead to different results, or a question that could not be decided. */
export interface Finding {
  readonly rules: readonly RulePlace[];
  readonly query: string | undefined;
  /** For each rule, a result if it fires first. A finding has these or a `reason`. */
  readonly results?: readonly string[];
  readonly reason?: string;
}

/** What the check found. */
export interface Checked extends Pick<ConfluenceReport, 'verdict' | 'criticalPairs'> {
  /** The first findings, the witnesses before the undecided. */
  readonly findings: readonly Finding[];
  readonly omitted: number;
}

const MOST_FINDINGS = 40;
const LONGEST_RESULT = 2000;

/** Checks a program for confluence. It gives `null` if the program does not compile. */
export async function check({ program }: Pick<Fields, 'program'>): Promise<Checked | null> {
  const { checkConfluence } = await import('@equiv/chr/confluence');
  try {
    const { verdict, criticalPairs, pairs, undecided } = checkConfluence(program);
    const findings: Finding[] = [
      ...pairs.map(({ rules, query, results }) => ({
        rules,
        query,
        results: results.map(({ text }) => shorten(text, LONGEST_RESULT)),
      })),
      ...undecided.map(({ rules, query, reason }) => ({ rules, query, reason })),
    ];
    const omitted = Math.max(0, findings.length - MOST_FINDINGS);
    return { verdict, criticalPairs, findings: findings.slice(0, MOST_FINDINGS), omitted };
  } catch (error) {
    if (error instanceof CompileError) return null;
    throw error;
  }
}
