// Writes random Prolog text. Values have a sort (`int`, `list` or `term`) and arguments a direction,
// which are mostly respected, so that goals get somewhere before they fail or throw.
import { term, weighted } from './source.js';

export const EDGES = [
  ...['-1', '-7', '31', '32', '1023', '5000', '2147483647', '2147483648', '-2147483648'],
  ...['4294967296', '94906267', '9007199254740991', '-9007199254740991', '9007199254740992'],
  ...['-9007199254740993', '100000000000000000000', '0.0', '-0.0', '1.0', '2.5', '-1.5', '1.0e300'],
];
const ATOMS = ['a', 'b', 'a', 'b', '[]', "'[]'", '"a"', 'false', "''", "'1'"];
const COMPARISONS = ['<', '>', '=<', '>=', '=:=', '=\\='];
const INFIX = ['+', '-', '*', '//', 'mod', 'rem', 'div', '/\\', '\\/', 'xor', '<<', '>>', '/'];
const UNARY = ['-', '+', 'abs', 'sign', 'succ', '\\', 'float', 'truncate', 'floor', 'ceiling'];
const TYPES = ['var', 'nonvar', 'atom', 'atomic', 'integer', 'number', 'compound', 'ground'];

/** `deep(N)` is no tail call, and `dive(N, X, Y)` binds `Y` at the bottom of such a recursion. */
export const RECURSIONS = [
  'deep(N) :- ( N > 0 -> M is N - 1, deep(M), N > M ; true ).',
  'dive(0, X, X) :- !.',
  'dive(N, X, Y) :- M is N - 1, dive(M, X, Z), M < N, Y = Z.',
];

/** The text of one clause, rule or query. It remembers the variables written so far. */
export class Writer {
  known = [];
  count = 0;

  /** @param callees each has a `name` and `parameters`, which have a `sort` and may be `out` */
  constructor(random, callees = []) {
    this.random = random;
    this.callees = callees;
  }

  fresh(sort) {
    const name = `V${this.count++}`;
    this.known.push({ name, sort });
    return name;
  }

  /** One of the variables so far, with a liking for the latest. */
  old(sort) {
    const { chance, pick } = this.random;
    const fitting = this.known.filter((v) => sort === 'term' || v.sort === sort || chance(0.02));
    return fitting.length > 0 ? pick(chance(0.5) ? fitting.slice(-2) : fitting).name : undefined;
  }

  number(edges = 0.08) {
    const { below, chance, pick } = this.random;
    return chance(edges) ? pick(EDGES) : `${below(4)}`;
  }

  /** A term that is not a variable, with what `part` gives for its arguments. */
  shape(sort, part) {
    const { chance, pick, some } = this.random;
    if (sort === 'int') return this.number();
    if (sort === 'list')
      return chance(0.3)
        ? `[${part('int')}|${part('list')}]`
        : `[${some(0, 3, () => part('int'))}]`;
    return weighted(this.random, [
      [5, () => pick(chance(0.8) ? ['a', 'b'] : ATOMS)],
      [3, () => this.number(0.2)],
      [2, () => `f(${part('term')})`],
      [1, () => `g(${part('term')}, ${part('int')})`],
      [1, () => this.shape('list', part)],
    ]);
  }

  value(sort = 'term') {
    const { chance } = this.random;
    if (chance(sort === 'term' ? 0.1 : 0.015)) return chance(0.25) ? '_' : this.fresh(sort);
    return (chance(0.65) && this.old(sort)) || this.shape(sort, (inner) => this.value(inner));
  }

  pattern(sort, shaped = 0.3) {
    const { chance } = this.random;
    if (chance(shaped)) return this.shape(sort, (inner) => this.pattern(inner, 0.15));
    return (chance(0.15) && this.old(sort)) || (chance(0.08) ? '_' : this.fresh(sort));
  }

  /** Where a goal puts what it gives: mostly a new variable. */
  result(sort) {
    const { chance } = this.random;
    return chance(0.88) ? this.fresh(sort) : chance(0.7) ? this.value(sort) : this.pattern(sort, 1);
  }

  expression(depth = 1, rare = 0.15) {
    const { chance, pick } = this.random;
    if (depth === 0 || chance(0.3)) return (chance(0.7) && this.old('int')) || this.number(rare);
    const part = () => this.expression(depth - 1, rare);
    if (chance(rare)) return `${pick(UNARY)}(${part()})`;
    if (chance(0.15)) return `${pick(['min', 'max', 'min', 'max', 'gcd'])}(${part()}, ${part()})`;
    return `(${part()} ${pick(chance(2 * rare) ? INFIX : ['+', '-', '+', '*'])} ${part()})`;
  }

  comparison(depth = Number(this.random.chance(0.3)), rare = undefined) {
    const side = () => this.expression(depth, rare);
    return `${side()} ${this.random.pick(COMPARISONS)} ${side()}`;
  }

  test() {
    const { pick } = this.random;
    return weighted(this.random, [
      [6, () => this.comparison()],
      [4, () => `${this.value()} ${pick(['==', '\\==', '\\==', '\\='])} ${this.value()}`],
      [3, () => `${pick(TYPES)}(${this.value()})`],
      [1, () => `${this.value('int')} ${pick(['@<', '@>='])} ${this.value()}`],
      [1, () => `( ${this.test()} ${pick([';', ','])} ${this.test()} )`],
      [1, () => `\\+ ${this.test()}`],
    ]);
  }

  call({ name, parameters } = this.random.pick(this.callees)) {
    const inputs = parameters.map(({ sort, out }) => !out && this.value(sort));
    return term(
      name,
      parameters.map(({ sort }, i) => inputs[i] || this.result(sort)),
    );
  }

  /** A call whose last argument is given apart, or by each item of a list. */
  metaCall() {
    const { name, parameters } = this.random.pick(this.callees);
    const closure = this.call({ name, parameters: parameters.slice(0, -1) });
    const { sort, out } = parameters.at(-1);
    const last = () => (out ? this.result(sort) : this.value(sort));
    return this.random.chance(0.4)
      ? `call(${closure}, ${last()})`
      : `maplist(${closure}, [${this.random.some(0, 2, last)}])`;
  }

  show() {
    return `writeq(${term(
      's',
      this.random.some(1, 3, () => this.old('term') ?? 'a'),
    )})`;
  }

  /** Goals whose new variables are then mostly forgotten. */
  aside(depth, most = 2) {
    const { length } = this.known;
    const text = this.goals(1, most, depth - 1).join(', ');
    if (this.random.chance(0.8)) this.known.length = length;
    return text;
  }

  /** Branches that mostly each bind one new variable. */
  branches(depth, join) {
    const { chance, pick } = this.random;
    if (chance(0.5)) return join(() => this.aside(depth));
    const [name, sort] = [`V${this.count++}`, pick(['int', 'term'])];
    const text = join(() => {
      const binding = `${name} = ${this.value(sort)}`;
      return chance(0.5) ? binding : pick([`${binding}, ${this.aside(depth)}`, this.aside(depth)]);
    });
    this.known.push({ name, sort });
    return text;
  }

  control(depth) {
    const { chance, pick } = this.random;
    const inner = () => this.goals(1, 2, depth - 1).join(', ');
    const conditional = (arrow) => {
      const condition = chance(0.5) ? this.test() : inner();
      return this.branches(
        depth,
        (branch) => `( ${condition} ${arrow} ${branch()} ; ${branch()} )`,
      );
    };
    const collect = () => {
      const { length } = this.known;
      const [goal, template] = [inner(), this.value()];
      this.known.length = length;
      return `findall(${template}, (${goal}), ${this.result('list')})`;
    };
    const ball = () => pick(['error(E, _)', 'error(E, _)', 'ball(E)', 'ball(a)']);
    return weighted(this.random, [
      [8, () => conditional('->')],
      [1, () => conditional('*->')],
      [5, () => this.branches(depth, (branch) => `( ${branch()} ; ${branch()} )`)],
      [1, () => `( ${inner()} -> ${inner()} )`],
      [2, () => `( ${this.aside(depth)}, fail ; true )`],
      [2, () => `${pick(['\\+', '\\+ \\+'])} (${this.aside(depth)})`],
      [4, () => `${pick(['once', 'ignore', 'ignore', 'call'])}((${inner()}))`],
      [1, () => `forall((${inner()}), (${this.aside(depth)}))`],
      [3, collect],
      [1, () => `aggregate_all(count, (${this.aside(depth)}), ${this.result('int')})`],
      [this.callees.length > 0 ? 4 : 0, () => this.metaCall()],
      [2, () => `catch((${inner()}), ${ball()}, writeq(caught(E)))`],
    ]);
  }

  goal(depth) {
    const { below, chance, pick } = this.random;
    const sort = pick(['int', 'term', 'term', 'list']);
    const giving = (resultSort, value, write) => write(this.result(resultSort), value);
    const levels = () => (chance(0.15) ? 590 + below(40) : below(4));
    return weighted(this.random, [
      [this.callees.length > 0 ? 30 : 0, () => this.call()],
      [depth > 0 ? 18 : 0, () => this.control(depth)],
      [3, () => this.test()],
      [7, () => giving('int', this.expression(), (x, e) => `${x} is ${e}`)],
      [
        7,
        () =>
          giving(sort, this.value(sort), (x, v) => (chance(0.8) ? `${x} = ${v}` : `${v} = ${x}`)),
      ],
      [3, () => `${this.old('term') ?? '_'} = ${this.pattern(sort, 0.7)}`],
      [8, () => this.show()],
      [3, () => giving('int', this.value('list'), (x, items) => `member(${x}, ${items})`)],
      [2, () => giving('term', [this.value(), this.value()], (x, xs) => `member(${x}, [${xs}])`)],
      [3, () => giving('int', this.value('int'), (x, low) => `between(${low}, 3, ${x})`)],
      [1, () => giving('list', this.value('list'), (x, l) => `append(${l}, [1], ${x})`)],
      [1, () => giving(sort, this.value(sort), (x, v) => `copy_term(${v}, ${x})`)],
      [2, () => '!'],
      [1, () => `deep(${levels()})`],
      [2, () => giving(sort, this.value(sort), (x, v) => `dive(${levels()}, ${v}, ${x})`)],
      [Number(chance(0.3)), () => `throw(ball(${this.value()}))`],
    ]);
  }

  goals(least, most, depth = 2) {
    return this.random.some(least, most, () => this.goal(depth));
  }
}
