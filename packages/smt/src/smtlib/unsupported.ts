const THEORIES: readonly (readonly [names: RegExp, what: string])[] = [
  [/^(?:[-+*/^]|[<>]=?|div|mod|rem|abs|divisible|to_real|to_int|is_int)$/, 'arithmetic'],
  [
    /^(?:bv(?:[a-z]+|2nat|2int)|concat|extract|repeat|int2bv|(?:zero|sign)_extend|rotate_(?:left|right))$/,
    'bit-vector arithmetic',
  ],
  [/^(?:fp|fp\..+|to_fp.*|Float\d+|FloatingPoint|RoundingMode)$/, 'floating point'],
  [/^(?:(?:str|re|seq)\..+|String|RegLan|RegEx|Seq)$/, 'the theory of strings and sequences'],
];

/** What to say of a function or sort that has no declaration, such as `is not declared`. */
export function whyUnknown(name: string): string {
  const what = THEORIES.find(([names]) => names.test(name))?.[1];
  return what ? `belongs to ${what}, which is not supported` : 'is not declared';
}
