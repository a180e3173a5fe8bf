import { withRoom } from '@equiv/congruence/engine';
import { type Bindings, type EGraph, type Id, requireEGraph } from './egraph.js';
import { interpret } from './match/interpret.js';
import { bindingsOf, planFor, type Sink } from './match/plan.js';
import { Snapshot } from './match/snapshot.js';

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
  const plan = planFor('search', egraph.symbols, pattern);
  const width = plan.variables.length + 1;
  const sink: Sink = {
    buffer: new Int32Array(width),
    length: 0,
    pause() {
      sink.buffer = withRoom(sink.buffer, sink.length + width);
      return false;
    },
  };
  interpret(plan)(new Snapshot(egraph.current()), 0, sink);
  const classes = sink.buffer.subarray(0, sink.length).map((id) => egraph.find(id));
  return Array.from({ length: sink.length / width }, (_, i) => ({
    id: classes[i * width],
    bindings: bindingsOf(plan, classes, i * width + 1),
  }));
}
