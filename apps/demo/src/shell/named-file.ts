// A graph file that is large or compressed does not become text: the input only names it.
import type { Input } from '../tab.js';

/** The file that an input names but does not hold, so that no link or draft has its contents. */
export function namedFile({ graph, name }: Input): string | undefined {
  return graph === 'file' ? name : undefined;
}

/** The fields of a file that was opened, with the settings on screen if those are for that file. */
export function withSettings(opened: Partial<Input>, shown: Input): Partial<Input> {
  const { graph, name, text } = opened;
  return name !== undefined && name === namedFile(shown) ? { ...shown, graph, text } : opened;
}
