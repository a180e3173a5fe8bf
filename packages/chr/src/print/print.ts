// The intermediate form as JavaScript. It names things and places brackets, and decides nothing else.
import type {
  Block,
  Expression,
  Expressions,
  Label,
  Local,
  Procedure,
  Statement,
} from '../ir/ir.js';
import type { Place } from '../program.js';
import { Names } from './names.js';
import { comment, memberKey, quote } from './text.js';

const PRECEDENCE = new Map(
  [
    '?',
    '??',
    '||',
    '&&',
    '|',
    '^',
    '&',
    '=== !==',
    '< > <= >= instanceof',
    '<< >> >>>',
    '+ -',
    '* / %',
  ].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);
const PREFIX = 20;
const TIGHTEST = 21;
const LONGEST_LINE = 100;

function literalText(value: number | bigint | string | boolean | null | undefined): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The text of an expression, in parentheses if its level is looser than the place where it stands. */
function within(outer: number, level: number, text: string): string {
  return level < outer ? `(${text})` : text;
}

export class Printer {
  /** The names that the code printed so far takes from elsewhere, by their origin. */
  readonly globals = new Map<string, Set<string>>();
  /** For each line of the latest text, where it comes from. */
  places: (Place | undefined)[] = [];
  #place: Place | undefined;
  readonly #names = new Map<Local | Label, string>();
  #scope: Names;
  #lines: string[] = [];
  #margin = '';
  #loop: Label | undefined;
  /** The labels that are named, and the locals that are assigned, in the function being printed. */
  #marked = new Set<Local | Label | Expression>();

  /**
   * @param shared the names that functions use before or outside the block that declares them
   * @param reserved the names of globals
   */
  constructor(shared: Iterable<Local>, reserved: Iterable<string>) {
    this.#scope = Names.forModule(reserved);
    for (const local of shared) this.#names.set(local, this.#scope.fresh(local.hint));
  }

  nameOf(local: Local): string {
    const name = this.#names.get(local);
    if (name === undefined) throw new Error(`${local.hint} is used before it is declared`);
    return name;
  }

  print(block: Block): string {
    this.#lines = [];
    this.places = [];
    this.#statements(block);
    return this.#lines.join('\n');
  }

  #declare(named: Local | Label): string {
    const known = this.#names.get(named);
    const name =
      known !== undefined && this.#scope.isShared(known) ? known : this.#scope.fresh(named.hint);
    this.#names.set(named, name);
    return name;
  }

  #line(text: string): void {
    this.#lines.push(text && this.#margin + text);
    this.places.push(this.#place);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1))
      this.places.push(this.#place);
  }

  /** Prints `opening {`, then a block in a scope of its own. The caller closes it. */
  #open(opening: () => string, body: Block | (() => void)): void {
    const scope = this.#scope;
    const margin = this.#margin;
    this.#scope = scope.inner();
    this.#line(`${opening()} {`.trimStart());
    this.#margin += '  ';
    if (typeof body === 'function') body();
    else this.#statements(body);
    this.#scope = scope;
    this.#margin = margin;
  }

  #braces(opening: () => string, body: Block | (() => void)): void {
    this.#open(opening, body);
    this.#line('}');
  }

  #statements(block: Block): void {
    for (let i = 0; i < block.length; i++) this.#statement(block[i]);
  }

  #parameters(parameters: readonly Local[]): string {
    return parameters
      .map((parameter) => {
        const name = this.#scope.fresh(parameter.hint);
        this.#names.set(parameter, name);
        return name;
      })
      .join(', ');
  }

  #function(opening: string, { title, place, parameters, body }: Procedure): void {
    const outer = this.#marked;
    this.#marked = new Set();
    const mark = (block: Block, loop?: Label): void => {
      for (let i = 0; i < block.length; i++) {
        const s = block[i];
        if (s.kind === 'assign') this.#marked.add(s.target);
        else if (s.kind === 'loop' && s.step) this.#marked.add(s.step.target);
        else if ((s.kind === 'break' || s.kind === 'continue') && s.label !== loop)
          this.#marked.add(s.label);
        if (s.kind === 'if') {
          mark(s.yes, loop);
          mark(s.no, loop);
        } else if ('body' in s) mark(s.body, s.kind === 'loop' ? s.label : loop);
      }
    };
    mark(body);
    this.#line('');
    this.#place = place;
    for (const line of title ? comment(title) : []) this.#line(line);
    this.#braces(() => `${opening}(${this.#parameters(parameters)})`, body);
    this.#marked = outer;
    this.#place = undefined;
  }

  #labelled(label: Label): string {
    return this.#marked.has(label) ? `${this.#declare(label)}: ` : '';
  }

  #if(prefix: string, { test, yes, no }: Statement & { kind: 'if' }): void {
    const opening = `${prefix}if (${this.#expression(test)})`;
    const simple = yes.length === 1 && no.length === 0 && !prefix && this.#simple(yes[0]);
    if (simple) {
      this.#line(`${opening} ${simple}`);
      return;
    }
    this.#open(() => opening, yes);
    if (no.length === 1 && no[0].kind === 'if') this.#if('} else ', no[0]);
    else if (no.length > 0) this.#braces(() => '} else', no);
    else this.#line('}');
  }

  /** The text of a statement that takes one line and declares nothing. */
  #simple(statement: Statement): string | undefined {
    switch (statement.kind) {
      case 'assign':
        return `${this.#expression(statement.target)} = ${this.#expression(statement.value)};`;
      case 'do':
        return `${this.#expression(statement.value)};`;
      case 'throw':
      case 'return':
        return `${statement.kind}${statement.value ? ` ${this.#expression(statement.value)}` : ''};`;
      case 'break':
      case 'continue':
        return `${statement.kind}${statement.label === this.#loop ? '' : ` ${this.#names.get(statement.label)}`};`;
      default:
        return undefined;
    }
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case 'comment':
        this.#place = statement.place ?? this.#place;
        for (const line of statement.text ? comment(statement.text) : ['']) this.#line(line);
        break;
      case 'let': {
        const { local, value } = statement;
        const keyword = value && !this.#marked.has(local) ? 'const' : 'let';
        const initial = value ? ` = ${this.#expression(value)}` : '';
        this.#line(`${keyword} ${this.#declare(local)}${initial};`);
        break;
      }
      case 'if':
        this.#if('', statement);
        break;
      case 'block':
        this.#braces(() => this.#labelled(statement.label).trimEnd(), statement.body);
        break;
      case 'loop': {
        const { label, test, step, body } = statement;
        const next = step ? ` ${this.nameOf(step.target)} = ${this.#expression(step.value)}` : '';
        const header = `for (;${test ? ` ${this.#expression(test)}` : ''};${next})`;
        const outer = this.#loop;
        this.#loop = label;
        this.#braces(() => this.#labelled(label) + header, body);
        this.#loop = outer;
        break;
      }
      case 'try': {
        const { body, error, handler } = statement;
        this.#open(() => 'try', body);
        this.#braces(
          () => (error ? `} catch (${this.#parameters([error])})` : '} finally'),
          handler,
        );
        break;
      }
      case 'update':
        this.#statements(statement.body);
        break;
      case 'function': {
        const { name, generator } = statement.procedure;
        this.#function(`function${generator ? '*' : ''} ${this.nameOf(name)}`, statement.procedure);
        break;
      }
      case 'class':
        this.#braces(
          () => `class ${this.nameOf(statement.name)}`,
          () => {
            for (const name of statement.fields) this.#line(`${name};`);
            for (const [i, method] of statement.methods.entries()) {
              this.#function(i === 0 ? 'constructor' : memberKey(method.name.hint), method);
            }
          },
        );
        break;
      case 'export':
        this.#line(
          `export { ${statement.names.map(([value, name]) => exportAs(this.#expression(value), name)).join(', ')} };`,
        );
        break;
      default: {
        const text = this.#simple(statement);
        if (text === undefined) throw new Error(`a ${statement.kind} was left for the printer`);
        this.#line(text);
      }
    }
  }

  /** The parts between brackets, one a line if they are long. */
  #members(
    opening: string,
    closing: string,
    values: Expressions,
    names?: readonly string[],
  ): string {
    const margin = this.#margin;
    this.#margin += '  ';
    const parts = values.map(
      (value, i) => (names ? `${names[i]}: ` : '') + this.#expression(value),
    );
    this.#margin = margin;
    const flat = parts.join(', ');
    if (flat.length > LONGEST_LINE) {
      return `${opening}\n${parts.map((text) => `${margin}  ${text},\n`).join('')}${margin}${closing}`;
    }
    return opening === '{' && flat ? `{ ${flat} }` : opening + flat + closing;
  }

  /** In parentheses if it binds less tightly than `outer`. */
  #expression(expression: Expression, outer = 0): string {
    switch (expression.kind) {
      case 'local':
        return this.nameOf(expression);
      case 'literal': {
        const text = literalText(expression.value);
        if (typeof expression.value !== 'number' && typeof expression.value !== 'bigint')
          return text;
        return within(outer, text[0] === '-' ? PREFIX - 1 : PREFIX, text);
      }
      case 'global': {
        const { name, origin } = expression;
        if (!this.globals.get(origin)?.add(name)) this.globals.set(origin, new Set([name]));
        return name;
      }
      case 'operator': {
        const { operator, operands } = expression;
        const { 0: a, 1: b, 2: c } = operands;
        if (operator === '') return this.#expression(a, outer);
        if (operator === 'yield') return within(outer, 0, `yield ${this.#expression(a)}`);
        if (!b)
          return within(
            outer,
            PREFIX - 1,
            `${operator}${operator === 'typeof' ? ' ' : ''}${this.#expression(a, PREFIX)}`,
          );
        const level = PRECEDENCE.get(operator) ?? 0;
        if (c)
          return within(
            outer,
            level,
            `${this.#expression(a, 2)} ? ${this.#expression(b, 2)} : ${this.#expression(c, 1)}`,
          );
        // JavaScript does not let `??` stand beside `||` or `&&`.
        const least = operator === '??' ? 5 : level;
        const right = this.#expression(
          b,
          operator === '&&' || operator === '||' ? level : least + 1,
        );
        return within(outer, level, `${this.#expression(a, least)} ${operator} ${right}`);
      }
      case 'field':
        return `${this.#expression(expression.operands[0], TIGHTEST)}.${expression.name}`;
      case 'item':
        return `${this.#expression(expression.operands[0], TIGHTEST)}[${this.#expression(expression.operands[1])}]`;
      case 'apply':
      case 'new': {
        const { kind, operands } = expression;
        let text = `${kind === 'new' ? 'new ' : ''}${this.#expression(operands[0], TIGHTEST)}(`;
        for (let i = 1; i < operands.length; i++) {
          text += i > 1 ? `, ${this.#expression(operands[i])}` : this.#expression(operands[i]);
        }
        return `${text})`;
      }
      case 'array':
        return this.#members('[', ']', expression.operands);
      case 'record':
        return this.#members('{', '}', expression.operands, expression.names);
      case 'lambda': {
        const { parameters, operands } = expression;
        const scope = this.#scope;
        this.#scope = scope.inner();
        const text = `(${this.#parameters(parameters)}) => ${this.#expression(operands[0], 1)}`;
        this.#scope = scope;
        return within(outer, 0, text);
      }
    }
  }
}

/** `word as name`, in the shortest form that is valid. */
export function exportAs(word: string, name: string): string {
  return word === name ? word : `${word} as ${/^[a-z$]\w*$/.test(name) ? name : quote(name)}`;
}
