/** How many digits of a fraction are shown. */
const DIGITS = 8;

/** Whether `formatNumber` leaves out some of a number's digits. */
export function isRounded(value: number): boolean {
  return !Number.isInteger(value) && Number(value.toPrecision(DIGITS)) !== value;
}

/** A number for people, with its thousands grouped, and a sign before it if it is rounded. */
export function formatNumber(value: number): string {
  const digits = value.toLocaleString('en', {
    maximumSignificantDigits: Number.isInteger(value) ? 21 : DIGITS,
    notation: String(value).includes('e') ? 'scientific' : 'standard',
  });
  return isRounded(value) ? `≈${digits}` : digits;
}

/** A count with its noun, such as "1 edge" or "2,834 edges". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** Text cut to a length, with an ellipsis if it was longer. */
export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Text as a TypeScript string. */
export function literal(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part === '\\"' ? '"' : part))}'`;
}

/** The most that a file for an editor may hold, in bytes. */
const LARGEST_TEXT = 2_000_000;

/** Bytes as text, as the command reads them. With `isWhole` false, they may end within a character. */
export async function decode(blob: Blob, isWhole = true): Promise<string> {
  const { Decoder } = await import('@equiv/graph-files/text');
  return new Decoder().decode(new Uint8Array(await blob.arrayBuffer()), isWhole);
}

/** The text of a file, for an editor. */
export async function readText(file: File): Promise<string> {
  if (file.size > LARGEST_TEXT) {
    throw new RangeError(
      `${file.name} is over 2 MB, too large to edit here. The equiv command reads it.`,
    );
  }
  const text = await decode(file).catch(({ line }: { line?: number }) => {
    throw new TypeError(
      `${file.name} is not text in UTF-8, UTF-16 or Windows-1252, at line ${line ?? 1}.`,
    );
  });
  if (text.includes('\0')) throw new TypeError(`${file.name} is not text.`);
  return text.replace(/\r\n?/g, '\n');
}
