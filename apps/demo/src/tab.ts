import type { ComponentType } from 'preact';

/** All that a user can change in a tab. Links and saved text hold exactly this. */
export type Input = Readonly<Record<string, string>>;

/** What `about.ts` exports in a tab's folder. It is loaded with the page. */
export interface About {
  readonly title: string;
  /** The tab's place in the row. */
  readonly order: number;
  /** One or two sentences on what the tab shows. */
  readonly summary: string;
  /** The packages at work in it. */
  readonly packages: readonly string[];
  /** Its page of the manual, as the path of a Markdown file in the repository. */
  readonly manual: string;
  /** How surely a file is of the kind that the tab reads. */
  fit(file: Glimpse): Fit;
}

/** Enough of a file to tell its kind. */
export interface Glimpse {
  /** In lower case, without the dot. */
  readonly extension: string;
  /** Its first part, as text. */
  readonly head: string;
  /** The lines of that part, trimmed, without blank ones and comments. */
  readonly lines: readonly string[];
}

/** From 0, for a file that the tab cannot read, through possible and likely, to 3 for certain. */
export type Fit = 0 | 1 | 2 | 3;

/** An input that a tab offers. */
export interface Example<I extends Input> {
  readonly name: string;
  readonly input: I;
}

/** What a tab's view is given. */
export interface ViewProps<I extends Input> {
  readonly input: I;
  /** Changes text, which makes the input the user's own. */
  readonly edit: (change: Partial<I>) => void;
  /** Changes an option. On an example, that leaves the user's own text as it was saved. */
  readonly choose: (change: Partial<I>) => void;
}

/** What `tab.tsx` exports in a tab's folder. It is loaded when the tab is first opened. */
export interface Tab<I extends Input = Input> {
  /** The first is what the tab opens on, and gives the fields that a link leaves out. */
  readonly examples: readonly Example<I>[];
  readonly View: ComponentType<ViewProps<I>>;
  /** TypeScript that does what the tab does with this input. */
  snippet(input: I): string;
  /**
   * The input that a dropped or chosen file stands for. Fields that it leaves out come from the
   * first example, not from what is `shown`. The message of an error is shown.
   */
  open(file: File, shown: I): Promise<Partial<I>>;
}
