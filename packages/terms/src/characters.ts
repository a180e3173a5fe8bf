/** The part a character plays outside quotes. A `solo` character is an atom on its own. */
export type CharacterClass =
  | 'layout'
  | 'lower'
  | 'upper'
  | 'digit'
  | 'mark'
  | 'symbol'
  | 'solo'
  | 'punctuation'
  | 'quote'
  | 'illegal';

/** The first pattern that matches decides. */
const PATTERNS: readonly (readonly [RegExp, CharacterClass])[] = [
  [/\s/, 'layout'],
  [/[0-9]/, 'digit'],
  [/[()[\]{},|]/, 'punctuation'],
  [/['"`]/, 'quote'],
  [/[!;%\p{No}]/u, 'solo'],
  [/_|(?=\p{Uppercase})\p{ID_Start}/u, 'upper'],
  [/\p{ID_Start}/u, 'lower'],
  [/[\p{S}\p{P}]/u, 'symbol'],
  [/\p{ID_Continue}/u, 'mark'],
];

function matchClass(code: number): CharacterClass {
  const character = String.fromCodePoint(code);
  return PATTERNS.find(([pattern]) => pattern.test(character))?.[1] ?? 'illegal';
}

const ASCII = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => matchClass(code));

export function classOf(code: number): CharacterClass {
  return code < 128 ? ASCII[code] : matchClass(code);
}

/** The class of the character at `offset`. The end of the text counts as layout. */
export function classAt(text: string, offset: number): CharacterClass {
  return offset < text.length ? classOf(text.codePointAt(offset) as number) : 'layout';
}

function continuesName(code: number): boolean {
  const kind = classOf(code);
  if (kind === 'lower' || kind === 'upper' || kind === 'digit' || kind === 'mark') return true;
  return code > 0xff && /\p{Pc}/u.test(String.fromCodePoint(code));
}

const IN_NAMES = /* @__PURE__ */ Uint8Array.from(ASCII, (_, code) => Number(continuesName(code)));

/** Whether a character can continue a name such as `oak_2`. */
export function isAlphanumeric(code: number): boolean {
  return code < 128 ? IN_NAMES[code] === 1 : continuesName(code);
}

export function isSymbol(code: number): boolean {
  return classOf(code) === 'symbol';
}

/** Where the run of characters that pass `test` ends. */
export function skipWhile(text: string, start: number, test: (code: number) => boolean): number {
  let offset = start;
  while (offset < text.length) {
    const code = text.codePointAt(offset) as number;
    if (!test(code)) break;
    offset += code > 0xffff ? 2 : 1;
  }
  return offset;
}

/** Where the run of alphanumeric characters ends. */
export function skipName(text: string, start: number): number {
  for (let offset = start; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code >= 128) return skipWhile(text, offset, isAlphanumeric);
    if (IN_NAMES[code] === 0) return offset;
  }
  return text.length;
}

/** Whether an atom must be quoted to read back as itself. */
export function needsQuotes(name: string): boolean {
  switch (classAt(name, 0)) {
    case 'lower':
      return skipName(name, 0) < name.length;
    case 'symbol':
      return name === '.' || name.startsWith('/*') || skipWhile(name, 0, isSymbol) < name.length;
    case 'solo':
      return name.length > 1 || name === '%' || name > '\xff';
    default:
      return name !== '{}';
  }
}
