import {
  type DoubleQuotes,
  type FormatOptions,
  formatTerm,
  type OperatorTable,
  parseTerm,
  TermReader,
} from '@equiv/terms';
import { existenceError, Fault, indicatorTerm, permissionError } from '../faults.js';
import type { Outcome } from '../frames.js';
import { Machine } from '../machine.js';
import { deref, hasShape, type Term } from '../terms.js';
import { fromTree, toTree } from '../trees.js';
import type { Builtin, Procedure } from './builtin.js';
import { BUILTINS, isReserved } from './catalogue.js';
import { Clause } from './clause.js';
import { Delays } from './delays.js';
import { expectCallable, unqualified } from './expect.js';
import { Interpreter } from './interpreter.js';
import { LIBRARY } from './library/library.js';
import { Predicate } from './predicate.js';
import { Stream } from './stream.js';

/** Procedures by name and then arity, which needs no string to be built for a look-up. */
class Procedures {
  private readonly byName = new Map<string, Procedure[]>();

  get(name: string, arity: number): Procedure | undefined {
    return this.byName.get(name)?.[arity];
  }

  set(name: string, arity: number, procedure: Procedure): Procedure {
    const byArity = this.byName.get(name) ?? [];
    byArity[arity] = procedure;
    this.byName.set(name, byArity);
    return procedure;
  }
}

export interface HostOptions {
  readonly operators: OperatorTable;
  readonly doubleQuotes: DoubleQuotes;
  readonly onOutput?: ((text: string) => void) | undefined;
  readonly onWarning?: ((text: string) => void) | undefined;
}

/** The Prolog around the rules: predicates, the database, global variables and output. */
export class Host extends Machine {
  readonly operators: OperatorTable;
  doubleQuotes: DoubleQuotes;
  readonly userOutput: Stream;
  readonly userError: Stream;
  output: Stream;
  readonly globals = new Map<string, { readonly value: Term; readonly age: number }>();
  readonly flags = new Map<string, Term>();
  readonly delays = new Delays(this);
  /** The `name/arity` of everything that the program defines or has asserted. */
  readonly defined = new Set<string>();
  /** Of those, the ones kept as data. */
  readonly predicates = new Map<string, Predicate>();

  private readonly own = new Procedures();
  private readonly provided = new Procedures();
  readonly interpreter = new Interpreter(this, (name, arity) => this.resolve(name, arity));
  /** The library calls its own predicates, whatever the program redefines. */
  private readonly libraryInterpreter = new Interpreter(
    this,
    (name, arity) => this.provide(name, arity) ?? this.resolve(name, arity),
  );

  constructor({ operators, doubleQuotes, onOutput, onWarning }: HostOptions) {
    super();
    this.operators = operators;
    this.doubleQuotes = doubleQuotes;
    this.userOutput = new Stream(onOutput);
    this.userError = new Stream(onWarning);
    this.output = this.userOutput;
  }

  define(name: string, arity: number, procedure: Procedure): void {
    this.defined.add(`${name}/${arity}`);
    this.own.set(name, arity, procedure);
  }

  /** A predicate for emitted code to call. One that is unknown now may yet be asserted. */
  procedure(name: string, arity: number): Procedure {
    const id = `${name}/${arity}`;
    if (this.defined.has(id) || BUILTINS.has(id)) return this.resolve(name, arity);
    return (depth, ...args) => this.resolve(name, arity)(depth + 1, ...args);
  }

  /** The predicate's clauses, for changing them. An unknown predicate becomes dynamic. */
  dynamic(name: string, arity: number): Predicate {
    const id = `${name}/${arity}`;
    const known = this.predicates.get(id);
    if (known?.dynamic) return known;
    if (this.defined.has(id) || isReserved(id)) {
      throw permissionError('modify', 'static_procedure', indicatorTerm(name, arity));
    }
    return this.interpret(name, arity, true);
  }

  /** Defines a predicate whose clauses are kept as data. */
  interpret(name: string, arity: number, dynamic: boolean): Predicate {
    const predicate = new Predicate(this, dynamic);
    const { enter } = this.interpreter;
    this.predicates.set(`${name}/${arity}`, predicate);
    this.define(name, arity, (depth, ...args) => predicate.search(depth, args, enter));
    return predicate;
  }

  addClause(clause: Term, find: (name: string, arity: number) => Predicate, inFront = false): void {
    const term = unqualified(clause);
    const [head, body] = hasShape(term, ':-', 2) ? term.args : [term, 'true'];
    const { name, args } = expectCallable(head);
    const predicate = find(name, args.length);
    predicate.add(new Clause(this, args, body, ++predicate.generation), inFront);
  }

  /** Reads a term with the operators in force. */
  parse(text: string, variables?: Map<string, Term>): Term {
    const { operators, doubleQuotes } = this;
    return fromTree(this, parseTerm(text, { operators, doubleQuotes }), variables);
  }

  /** Writes a term with the operators in force. */
  format(term: Term, options: FormatOptions = {}): string {
    return formatTerm(toTree(term), { operators: this.operators, ...options });
  }

  /** Whether this is a built-in or in the library. */
  provides(name: string, arity: number): boolean {
    return this.provide(name, arity) !== undefined;
  }

  private resolve(name: string, arity: number): Procedure {
    const procedure = this.own.get(name, arity) ?? this.provide(name, arity);
    if (procedure) return procedure;
    const fault = existenceError('procedure', indicatorTerm(name, arity));
    fault.culprit = indicatorTerm(name, arity);
    throw fault;
  }

  /** A built-in or library predicate, which is made ready when it is first asked for. */
  private provide(name: string, arity: number): Procedure | undefined {
    const ready = this.provided.get(name, arity);
    if (ready) return ready;
    const builtin = BUILTINS.get(`${name}/${arity}`);
    if (builtin) return this.provided.set(name, arity, this.wrap(builtin, name, arity));
    const text = LIBRARY.get(`${name}/${arity}`);
    if (text === undefined) return undefined;
    const predicate = new Predicate(this, false);
    const reader = new TermReader(text);
    for (let tree = reader.read(); tree; tree = reader.read()) {
      this.addClause(fromTree(this, tree), () => predicate);
    }
    const { enter } = this.libraryInterpreter;
    return this.provided.set(name, arity, (depth, ...args) => predicate.search(depth, args, enter));
  }

  private wrap(builtin: Builtin, name: string, arity: number): Procedure {
    const blame = (error: unknown): unknown => {
      if (error instanceof Fault) error.culprit ??= indicatorTerm(name, arity);
      return error;
    };
    if (builtin.kind === 'control') {
      if (arity === 2) return (depth, a, b) => builtin.run(this, depth + 2, deref(a), deref(b));
      return (depth, ...args) => builtin.run(this, depth + 2, ...args.map(deref));
    }
    if (builtin.kind === 'relation') {
      return (depth, ...args) => {
        const attempt = (level: number, solution: Term[]): Outcome =>
          solution.every((term, i) => this.unify(args[i], term)) && this.settle(level);
        return this.each(depth + 2, builtin.run(this, ...args.map(deref)), attempt);
      };
    }
    const { run } = builtin;
    return (depth, a, b, c, d, e) => {
      try {
        if (!run(this, deref(a), deref(b), deref(c), deref(d), deref(e))) return false;
      } catch (error) {
        throw blame(error);
      }
      return this.settle(depth);
    };
  }
}
