/** About how many items each call is timed on, unless it names its own sizes. */
export const SIZES: readonly number[] = [10, 1000, 100_000];

/** The same work done two ways, on one input. Each is run many times, so it builds what it changes. */
export interface Sides {
  /** What a user would paste in place of the library. */
  readonly plain: () => unknown;
  readonly equiv: () => unknown;
  /** Brings both sides' results to one form, outside the timing. By default they must be equal as they are. */
  readonly digest?: (result: unknown) => unknown;
}

/** A row of the suite `everyday`. Each file of `libraries/` exports a list of them as `calls`. */
export interface Call {
  readonly name: string;
  readonly sizes?: readonly number[];
  /** Makes the input, which is not timed. */
  readonly prepare: (size: number) => Sides;
}

/**
 * Sides that run the same code on two implementations. Each gets its own copy of `work`, so that V8
 * sees one class at each call, as in a real program; `work` may therefore use only its arguments.
 */
export function alike<Subject, Input>(
  plain: () => Subject,
  equiv: () => Subject,
  input: Input,
  work: (create: () => Subject, input: Input) => unknown,
): Sides {
  const [first, second]: (typeof work)[] = ['plain', 'equiv'].map((side) =>
    new Function(`// ${side}\nreturn ${work}`)(),
  );
  return { plain: () => first(plain, input), equiv: () => second(equiv, input) };
}
