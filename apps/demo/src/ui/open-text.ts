import { createContext } from 'preact';

/** One example, draft, link or file, for as long as it is edited. Nothing passes from one to another. */
export class OpenText {
  /** The undo history and cursor that each editor had when it last showed this text, by label. */
  readonly editors = new Map<string, { readonly doc: string }>();
}

/** The text that a tab shows. */
export const OpenTextContext = createContext(new OpenText());
