import { longer, NO_INTS } from '@equiv/union-find/kernel';
import { type Bindings, type EGraph, type Id, requireEGraph } from '../core/egraph.js';
import { interpret } from './interpret.js';
import { rowsFor } from './part.js';
import { bindingsOf, planFor, type Sink } from './plan.js';

/** A place where a pattern fits. */
export interface Match {
  /** The class that holds the whole pattern. */
  readonly id: Id;
  /** The class of each named variable. */
  readonly bindings: Bindings;
}

/** Every way in which a pattern, which is a term with variables, fits a class. */
export function search<T, D>(egraph: EGraph<T, D>, pattern: T): Match[] {
  requireEGraph('search', egraph);
  const graph = egraph.current();
  const { extent } = egraph.symbols;
  const plan = planFor('search', egraph.symbols, pattern);
  const width = plan.variables.length + 1;
  const sink: Sink = {
    buffer: NO_INTS,
    length: 0,
    pause() {
      const needed = sink.length + width;
      if (needed > sink.buffer.length) sink.buffer = longer(sink.buffer, needed);
      return false;
    },
  };
  interpret(plan)(rowsFor(graph, plan.atoms), 0, sink);
  egraph.symbols.truncate(extent);
  const { buffer, length } = sink;
  for (let at = 0; at < length; at++) buffer[at] = graph.sets.find(buffer[at]);
  const matches: Match[] = [];
  for (let at = 0; at < length; at += width) {
    matches.push({ id: buffer[at], bindings: bindingsOf(plan, buffer, at + 1) });
  }
  return matches;
}
