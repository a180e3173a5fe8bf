import type { Constraint } from '../../../program.js';
import {
  type Block,
  type Local,
  type LookUp,
  type Match,
  type Procedure,
  type Statement,
  statementsOf,
} from '../ir.js';
import type { Context } from './context.js';
import { ExpressionPrinter } from './expressions.js';
import { type Names, upperWord } from './names.js';
import type { Search } from './store.js';
import type { Stores } from './stores.js';
import { braces, comment, indent, type Lines } from './text.js';

/** How the function being printed passes control to other procedures. */
export interface Linkage {
  /** An expression for the callee's first result. Its others are left in `s.result2` and so on. */
  call(callee: Constraint, args: readonly string[]): string;
  /** Statements that start the callee in place of the current procedure. */
  jump(callee: Constraint, args: readonly string[], names: Names): Lines;
}

/** Prints the body of one procedure. */
export class StatementPrinter {
  readonly #expressions: ExpressionPrinter;
  readonly #labels = new Map<Match, string>();
  readonly #searches = new Map<Match, Search>();
  #names: Names;
  /** Whether the statements being printed are inside an attempt that pins rows. */
  #pins = false;

  constructor(
    private readonly procedure: Procedure,
    private readonly parameters: readonly string[],
    names: Names,
    private readonly context: Context,
    private readonly stores: Stores,
    private readonly linkage: Linkage,
  ) {
    this.#names = names;
    this.#expressions = new ExpressionPrinter(procedure.constraint, context, stores);
    for (const [i, parameter] of procedure.parameters.entries())
      this.#expressions.bindings.set(parameter, parameters[i]);
  }

  print(): Lines {
    const { storesEarly, body } = this.procedure;
    return [
      ...(storesEarly ? ['let self = 0;', 'let born = Infinity;'] : []),
      ...this.#block(body),
    ];
  }

  #block(block: Block): Lines {
    return block.flatMap((statement) => this.#statement(statement));
  }

  #declare(variable: Local): string {
    const name = this.#names.fresh(upperWord(variable.hint));
    this.#expressions.bindings.set(variable, name);
    return name;
  }

  #attempt(statement: Statement & { kind: 'attempt' }): Lines {
    const { rule, active, body } = statement;
    const inner = [...statementsOf(body)];
    const outer = this.#names;
    this.#names = outer.inner();
    // Rows that a loop may still reach are not reused until the attempt is over.
    this.#pins = inner.some((s) => s.kind === 'lookUp' && s.disturbed);
    for (const s of inner)
      if (s.kind === 'leave')
        this.#labels.set(s.match, this.#labels.get(s.match) ?? this.#names.fresh('search'));
    const lines = this.#pins
      ? ['const { pinned } = s;', ...this.#block(body), 's.pinned = pinned;']
      : this.#block(body);
    this.#pins = false;
    this.#names = outer;

    const text = rule.source.text.slice(rule.span.start, rule.span.end);
    const ambiguous =
      rule.heads.filter(({ constraint }) => constraint === active.constraint).length > 1;
    const heading = [
      ...comment(`${text.startsWith(rule.name) ? '' : `${rule.name} @ `}${text}.`),
      ...(ambiguous ? comment(`(as head ${rule.heads.indexOf(active) + 1})`) : []),
    ];
    const needsScope =
      statement !== this.procedure.body.at(-1) && lines.some((line) => /^(const|let) /.test(line));
    return [...heading, ...(needsScope ? braces('', lines) : lines)];
  }

  /** Reads the arguments of what a look-up found, then runs its body. */
  #found({ match, fields, repeats, body }: LookUp, search: Search): Lines {
    const expressions = this.#expressions;
    expressions.bindings.set(match, search.place);
    this.#searches.set(match, search);
    const reads = [...fields].flatMap(([position, field]) => {
      const known = repeats?.fields.get(position);
      if (known) expressions.bindings.set(field, expressions.nameOf(known));
      return known ? [] : [`const ${this.#declare(field)} = ${search.read(position)};`];
    });
    return [...reads, ...this.#block(body)];
  }

  #lookUp(lookUp: LookUp): Lines {
    const { match, loops, disturbed, repeats, sameKeyAs } = lookUp;
    const enclosing = repeats && this.#searches.get(repeats.match);
    if (enclosing) return this.#found(lookUp, enclosing);
    const { constraint, positions } = match;
    const keys = match.keys.map((key) => this.#expressions.print(key));
    const earlier = sameKeyAs && this.#searches.get(sameKeyAs);
    const search = this.stores
      .of(constraint)
      .search({ constraint, positions, keys, loops, earlier, names: this.#names });
    const { before, opening, place } = search;
    const label = this.#labels.get(match);
    return [
      ...before,
      ...(disturbed ? ['s.pinned = s.clock;'] : []),
      ...braces(label ? `${label}: ${opening}` : opening, [
        ...(disturbed ? [`if (${this.stores.table(constraint).born(place)} < 0) continue;`] : []),
        ...this.#found(lookUp, search),
      ]),
    ];
  }

  #statement(statement: Statement): Lines {
    const expressions = this.#expressions;
    const { constraint: active } = this.procedure;
    switch (statement.kind) {
      case 'attempt':
        return this.#attempt(statement);
      case 'lookUp':
        return this.#lookUp(statement);
      case 'leave':
        return [`break ${this.#labels.get(statement.match)};`];
      case 'let': {
        const value = statement.value && expressions.print(statement.value);
        const name = this.#declare(statement.local);
        return [value ? `const ${name} = ${value};` : `let ${name};`];
      }
      case 'assign':
        return [`${expressions.nameOf(statement.local)} = ${expressions.print(statement.value)};`];
      case 'if': {
        const opening = `if (${expressions.print(statement.test)})`;
        const [yes, no] = [this.#block(statement.yes), this.#block(statement.no)];
        if (no.length > 0) return [...braces(opening, yes, '} else {'), ...indent(no), '}'];
        return yes.length === 1 && /^(return|break)\b/.test(yes[0])
          ? [`${opening} ${yes[0]}`]
          : braces(opening, yes);
      }
      case 'remove':
        return this.stores
          .of(statement.match.constraint)
          .remove(expressions.nameOf(statement.match));
      case 'add':
        return [
          `${this.stores.of(statement.constraint).add(statement.constraint, expressions.operands(statement.args))};`,
        ];
      case 'write': {
        const { constraint, args, match } = statement;
        return this.stores
          .cells(constraint)
          .write(constraint, expressions.operands(args), expressions.nameOf(match));
      }
      case 'storeActive':
        return braces('if (self === 0)', [
          `self = ${this.stores.of(active).add(active, this.parameters)};`,
          'born = s.clock;',
        ]);
      case 'removeActive':
        return [`if (self !== 0) ${this.stores.table(active).remove('self')[0]}`];
      case 'call': {
        const call = this.linkage.call(statement.constraint, expressions.operands(statement.args));
        if (statement.results.length === 0) return [`${call};`];
        return statement.results.map(
          (result, i) => `const ${this.#declare(result)} = ${i === 0 ? call : `s.result${i + 1}`};`,
        );
      }
      case 'jump':
        return this.linkage.jump(
          statement.constraint,
          expressions.operands(statement.args),
          this.#names,
        );
      case 'return': {
        const [first, ...others] = statement.values.map((value) => expressions.print(value));
        return [
          ...(this.#pins ? ['s.pinned = pinned;'] : []),
          ...others.map((value, i) => `s.result${i + 2} = ${value};`),
          first ? `return ${first};` : 'return;',
        ];
      }
      case 'throw':
        return [`throw ${this.context.error(statement.reason, active, this.parameters)};`];
    }
  }
}
