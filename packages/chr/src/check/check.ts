import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Program } from '../program.js';
import type { Sentences } from '../read/read.js';
import { checkCalls } from './calls.js';
import { Declarations } from './declarations.js';
import { checkModes } from './modes.js';
import { collectPredicates } from './predicates.js';
import { buildRule } from './rules.js';
import { checkSingletons } from './singletons.js';

/** Builds the program from its sentences, and reports what is wrong with it. */
export function check(sentences: Sentences, reporter: Reporter): Program {
  const { constraints, functions } = new Declarations(sentences.declarations, reporter);
  const rules = sentences.rules.flatMap(
    (rule, i) => buildRule(rule, i + 1, constraints, reporter) ?? [],
  );
  const predicates = collectPredicates(sentences, { constraints, functions }, reporter);
  const program = { ...sentences, constraints, functions, predicates, rules };
  for (const sentence of [...sentences.rules, ...sentences.clauses])
    checkSingletons(sentence, reporter);
  for (const rule of rules) checkModes(program, rule, reporter);
  checkCalls(program, sentences.renamed, reporter);
  return program;
}
