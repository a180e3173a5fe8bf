import { describe, expect, test } from 'vitest';
import {
  atom,
  compound,
  float,
  formatTerm,
  integer,
  list,
  nil,
  OperatorTable,
  parseTerm,
  string,
  TermReader,
  TermSyntaxError,
  variable,
} from '../src/index.js';

const canonical = (term) => formatTerm(term, { ignoreOps: true });

function faultOf(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(TermSyntaxError);
    return error;
  }
  throw new Error('expected a syntax error');
}

describe('parseTerm', () => {
  test.each([
    ['oak.', atom('oak')],
    ['日本', atom('日本')],
    ['Éa', variable('Éa')],
    ['__proto__', variable('__proto__')],
    ['constructor', atom('constructor')],
    ["'it''s'", atom("it's")],
    ["'\\x41\\\\101\\\\u00e9\\U0001F600\\e\\s'", atom('AAé😀\x1b ')],
    ["'a\\\n  b\\c \n c'", atom('abc')],
    ["'a\r\nb'", atom('a\nb')],
    ['[ ]', nil],
    ["'[]'", atom('[]')],
    ['"say ""hi"""', string('say "hi"')],
    ['`a😀`', list([integer(97), integer(0x1f600)])],
    ['f()', compound('f', [])],
    ['-8', integer(-8)],
    ['- 8', compound('-', [integer(8)])],
    ['-18446744073709551617', integer(-(2n ** 64n) - 1n)],
    ['1_000 000', integer(1e6)],
    ['0xFFFF_FFFF_FFFF_FFFF', integer(2n ** 64n - 1n)],
    ["36'zzzzzzzzzzzzzzz", integer(36n ** 15n - 1n)],
    ["[0'a,0''',0' ,0'\\n,0'😀,0b11,0o17]", list([97, 39, 32, 10, 0x1f600, 3, 15].map(integer))],
    ['[1.0,1e3,-0.0,-1.0Inf,1.5NaN]', list([1, 1000, -0, -Infinity, NaN].map(float))],
    ['\ufeff#!/usr/bin/env swipl\r\n/* a /* nested */ comment */ x % and a line', atom('x')],
  ])('reads %j', (text, expected) => {
    expect(parseTerm(text)).toStrictEqual(expected);
  });

  test.each([
    ['1-2-3', '-(-(1,2),3)'],
    ['a:b:c', ':(a,:(b,c))'],
    ['1 -1', '-(1,1)'],
    ['-1^2', '^(-1,2)'],
    ['- 1^2', '-(^(1,2))'],
    ['-(a)^2', '^(-(a),2)'],
    ['- (a,b)', "-(','(a,b))"],
    ['a =(b,c)', "=(a,','(b,c))"],
    ['h :- g | b, c ; d', ":-(h,'|'(g,;(','(b,c),d)))"],
    ['f(a:-b, dynamic c, +)', 'f(:-(a,b),dynamic(c),+)'],
    ['- = *', '=(-,*)'],
    ['\\+ \\+ a', '\\+(\\+(a))'],
    ['[a,b|[c|T]]', '[a,b,c|T]'],
    ["{a,'{}'(b)}", "{','(a,{b})}"],
  ])('groups %s as %s', (text, expected) => {
    expect(canonical(parseTerm(text))).toBe(expected);
  });

  test.each([
    ['codes', '[104,105]'],
    ['chars', '[h,i]'],
    ['atom', 'hi'],
    ['string', '"hi"'],
  ])('reads double quotes as %s', (doubleQuotes, expected) => {
    expect(canonical(parseTerm('"hi"', { doubleQuotes }))).toBe(expected);
  });

  test('gives every subterm its span', () => {
    const text = ' f((a + B) * -1, [x, "y" | T], - {z}) ';
    const slices = [];
    for (const pending = [parseTerm(text, { positions: true })]; pending.length > 0; ) {
      const { span, args = [] } = pending.pop();
      slices.push(text.slice(span.start, span.end));
      pending.push(...args.toReversed());
    }
    expect(slices.join('  ')).toBe(
      `${text.trim()}  (a + B) * -1  a + B  a  B  -1  [x, "y" | T]  x  "y" | T]  "y"  T  - {z}  {z}  z`,
    );
  });

  test.each([
    ['root(X,RX) root(Y,RY)', 11, 'root', 'a comma or operator is missing before `root`'],
    ['a :- b\nc :- d', 7, 'c', 'a comma, operator or full stop is missing'],
    ['f (a)', 2, '(', 'the space is one too many'],
    ['Foo(a)', 0, 'Foo', 'is a variable and cannot take arguments'],
    ['f(a,)', 4, ')', 'expected a term, found `)`'],
    ['f(a, [b)', 7, ')', 'the `[` at line 1, column 6 is still open'],
    ['f(a', 3, '', 'still open at the end of the text'],
    ['a)', 1, ')', 'closes nothing'],
    ['a = b = c', 6, '=', 'add parentheses'],
    ['a = \\+ b', 4, '\\+', 'clashes with `=`'],
    ['[a|b,c]', 4, ',', 'after the tail of a list'],
    ['a +', 3, '', 'expected a term'],
    ['', 0, '', 'expected a term'],
    ['a. b', 3, 'b', 'nothing after the full stop'],
    ['a.b', 1, '.', 'a full stop needs a space'],
    ["f('a)", 2, "'", 'never closed'],
    ["f('a), \n g('b')", 12, 'b', 'is the quote at line 1, column 3 left open?'],
    ['a /* /* */', 2, '/*', 'block comments nest'],
    ["'a\\qb'", 2, '\\q', 'unknown escape'],
    ["'\\u12'", 1, '\\u', '4 hexadecimal digits'],
    ["'\\xD800\\'", 1, '\\xD800\\', 'not a Unicode character'],
    ['0xg', 0, '0x', 'digits in base 16'],
    ["0'", 0, "0'", 'expected a character'],
    ['-1e999', 1, '1e999', 'too large'],
    ['1r3', 0, '1r3', 'rational numbers'],
    ['a \x01', 2, '\x01', 'U+0001'],
  ])('points at the fault in %j', (text, start, token, reason) => {
    const error = faultOf(() => parseTerm(text));
    expect(error.reason).toContain(reason);
    expect(error.span).toEqual({ start, end: start + token.length });
  });

  test('an error has a line and a column', () => {
    const error = faultOf(() => parseTerm('f(a,\r\n  b c)'));
    expect(error).toMatchObject({ name: 'TermSyntaxError', line: 2, column: 5 });
    expect(error.message).toBe('a comma or operator is missing before `c` (line 2, column 5)');
  });

  test('refuses wrong arguments', () => {
    expect(() => parseTerm(7)).toThrow(/^parseTerm: the text/);
    expect(() => parseTerm('a', { doubleQuotes: 'text' })).toThrow(RangeError);
  });
});

describe('TermReader', () => {
  function readAll(text) {
    const reader = new TermReader(text);
    const results = [];
    for (;;) {
      try {
        const term = reader.read();
        if (!term) return results;
        results.push(canonical(term));
      } catch (error) {
        results.push(`${error.line}:${error.column}`);
      }
    }
  }

  test('sees changes to its table and flag between clauses', () => {
    const operators = new OperatorTable();
    const reader = new TermReader('a is "b". a likes "b". 3 kg.', { operators });
    expect(canonical(reader.read())).toBe('is(a,"b")');
    operators.add(700, 'xfx', 'likes');
    reader.doubleQuotes = 'atom';
    expect(canonical(reader.read())).toBe('likes(a,b)');
    reader.operators.add(100, 'xf', 'kg');
    expect(canonical(reader.read())).toBe('kg(3)');
    expect(reader.read()).toBeUndefined();
  });

  test('resumes after a faulty clause', () => {
    const text = "a b '. ' 0'. c.\nok(1).\nf(a .\nok(2).\n'\\q. '.\nok(3).\n. ok(4).%\nlast";
    expect(readAll(text).join(' ')).toBe('1:3 ok(1) 3:5 ok(2) 5:2 ok(3) 7:1 ok(4) 8:5');
  });

  test('ends at the end of the text, or at end_of_file', () => {
    expect(readAll(' % nothing\n')).toEqual([]);
    expect(readAll("a. end_of_file. it's over")).toEqual(['a']);
    expect(readAll('a. /* open')).toEqual(['a', '1:4']);
  });
});

describe('OperatorTable', () => {
  test('adds, removes and clones without touching other tables', () => {
    const table = new OperatorTable().add(200, 'xfy', '__proto__');
    const copy = table.clone().add(0, 'yfx', '-');
    expect(copy.infix('__proto__')).toEqual({ priority: 200, type: 'xfy' });
    expect(copy.infix('-')).toBeUndefined();
    expect(copy.prefix('-')).toEqual({ priority: 200, type: 'fy' });
    expect(table.infix('-')).toEqual({ priority: 500, type: 'yfx' });
    expect(new OperatorTable().infix('__proto__')).toBeUndefined();
  });

  test.each([
    [1201, 'xfx', 'a'],
    [1.5, 'xfx', 'a'],
    [200, 'yfy', 'a'],
    [200, 'xfx', ','],
    [200, 'xfx', '|'],
  ])('refuses op(%s, %s, %s)', (...definition) => {
    expect(() => new OperatorTable().add(...definition)).toThrow(RangeError);
  });
});

test("`[](a)` is refused, and not taken for `'[]'(a)`", () => {
  expect(() => parseTerm('[](a)')).toThrow(/`\[\]` as the name of a compound/);
});

test('a change to a table reaches neither its clone nor a new table', () => {
  const table = new OperatorTable().add(700, 'xfx', 'first');
  const clone = table.clone();
  table.add(700, 'xfx', 'second');
  clone.add(0, 'xfx', 'first');
  const known = (each) => ['first', 'second'].filter((name) => each.infix(name));
  expect([table, clone, new OperatorTable()].map(known)).toEqual([['first', 'second'], [], []]);
});
