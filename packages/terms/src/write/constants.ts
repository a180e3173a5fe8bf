const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '\x07': 'a',
  '\b': 'b',
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
  '\\': '\\',
};

/** Puts text in quotes, escaping whatever would not read back or could not be seen. */
export function quote(text: string, mark: "'" | '"', unicodeEscapes: boolean): string {
  const escaped = text.replace(/['"\\\p{C}]|[^\P{Z} ]/gu, (character) => {
    if (character === "'" || character === '"') return character === mark ? `\\${mark}` : character;
    if (NAMED_ESCAPES[character]) return `\\${NAMED_ESCAPES[character]}`;
    const hex = (character.codePointAt(0) as number).toString(16).toUpperCase();
    if (!unicodeEscapes) return `\\x${hex}\\`;
    return hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
  return mark + escaped + mark;
}

/** The shortest digits that read back as this float, always with a fraction. */
export function formatFloat(value: number): string {
  if (Number.isNaN(value)) return '1.5NaN';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const size = Math.abs(value);
  if (size === Number.POSITIVE_INFINITY) return `${sign}1.0Inf`;
  const whole = Number.isInteger(size);
  if (whole ? size < 1e15 : size >= 1e-4) return `${sign}${size}${whole ? '.0' : ''}`;
  return sign + size.toExponential().replace(/^(\d)e/, '$1.0e');
}

/** The variable name that `'$VAR'(n)` stands for: A to Z, then A1 to Z1, and so on. */
export function numberedName(n: bigint): string {
  if (n < 0n) return `S_${-n}`;
  return String.fromCharCode(65 + Number(n % 26n)) + (n < 26n ? '' : n / 26n);
}
