import {
  abbreviate,
  classGraph,
  type Derivation,
  prove,
  type Statement,
  statementsBehind,
} from '@equiv/congruence';
import type { Span } from '@equiv/terms';
import { type ClassDrawing, drawClasses } from '../../ui/class-drawing.js';
import { counted } from '../../ui/text.js';
import type { Fields } from './examples.js';

/** One `=` of a chain. */
export interface ProofStep {
  readonly to: string;
  readonly reason: string;
  /** Every fact that it rests on, through its lemmas too. */
  readonly uses: readonly Span[];
}

/** A goal or a contradiction, with its proof. */
export interface Finding {
  readonly claim: string;
  readonly holds: boolean;
  readonly verdict: string;
  readonly uses: readonly Span[];
  /** The proof and then its lemmas. */
  readonly chains: readonly { readonly from: string; readonly steps: readonly ProofStep[] }[];
  /** What is said after the proof. */
  readonly remark?: string | undefined;
}

/** What follows from a problem's facts. */
export interface Proved {
  readonly findings: readonly Finding[];
  /** How many goals are not among the findings. */
  readonly omitted: number;
  readonly classCount: number;
  /** Absent if there are too many terms to draw. */
  readonly drawing: ClassDrawing | undefined;
}

const MOST_GOALS = 50;
const MOST_STEPS = 100;

function cite(noun: string, numbers: readonly number[]): string[] {
  const distinct = [...new Set(numbers)];
  if (distinct.length === 0) return [];
  if (distinct.length > 12) return [counted(distinct.length, noun)];
  return [`${noun}${distinct.length > 1 ? 's' : ''} ${distinct.join(', ')}`];
}

function describeProof(
  { chains, lines, contradicts }: Derivation,
  facts: readonly Statement[],
): Pick<Finding, 'chains' | 'uses' | 'remark'> {
  const used = new Set(lines);
  const uses = facts.filter(({ line }) => used.has(line)).map(({ span }) => span);
  const length = chains.reduce((sum, { links }) => sum + links.length, 0);
  if (length > MOST_STEPS) {
    return {
      uses,
      chains: [],
      remark: `The proof has ${counted(length, 'step')}, too many to show. equiv prove prints it.`,
    };
  }
  return {
    uses,
    remark: contradicts && `But line ${contradicts.line} says that these differ.`,
    chains: chains.map(({ from, links }) => ({
      from: abbreviate(from),
      steps: links.map((link) => {
        const given = link.statements.filter(({ goal }) => !goal);
        const reasons = [
          ...(link.rule === 'congruence' ? ['congruence'] : []),
          ...cite(
            'line',
            given.map(({ line }) => line),
          ),
          ...(given.length < link.statements.length ? ['supposed'] : []),
          ...cite('lemma', link.lemmas),
        ];
        const behind = statementsBehind(chains, link).map(({ span }) => span);
        return { to: abbreviate(link.to), reason: reasons.join(', '), uses: behind };
      }),
    })),
  };
}

/** Answers the goals of a problem, and draws its classes. */
export function proveGoals({ problem }: Pick<Fields, 'problem'>): Proved {
  const { statements, goals, contradiction, congruence } = prove(problem);
  const facts = statements.filter(({ goal }) => !goal);
  const findings = goals.slice(0, MOST_GOALS).map((goal): Finding => {
    const { kind, left, right } = goal.statement;
    const grounds = cite('line', goal.lines).map((lines) => ` from ${lines}`);
    const supposition = kind === 'distinct' ? '. Suppose they were equal:' : '';
    const how = goal.vacuous ? ', as anything does from a contradiction' : supposition;
    // The contradiction is shown once, above the goals.
    const shown = goal.vacuous ? { ...goal, chains: [], contradicts: undefined } : goal;
    return {
      claim: `${abbreviate(left)} ${kind === 'equal' ? '=' : '\\='} ${abbreviate(right)}`,
      holds: goal.holds,
      verdict: goal.holds ? `follows${grounds.join('')}${how}` : 'does not follow',
      ...describeProof(shown, facts),
    };
  });
  if (contradiction) {
    const verdict = `The facts contradict each other, on ${cite('line', contradiction.lines)}`;
    findings.unshift({ claim: '', holds: false, verdict, ...describeProof(contradiction, facts) });
  }
  const classes = classGraph(congruence);
  return {
    findings,
    omitted: Math.max(0, goals.length - MOST_GOALS),
    classCount: classes.length,
    drawing: drawClasses(classes),
  };
}
