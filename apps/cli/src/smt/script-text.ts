import { Decoder } from '@equiv/graph-files/text';
import { decodeText, readChunks } from '../io/input.js';

/**
 * The text of a script as it arrives.
 *
 * SMT-LIB allows any bytes in symbols and comments, so those that make no text are read as a
 * character each. That is refused only once a symbol may have been read as Unicode.
 */
export async function* readScript(file: string): AsyncGenerator<string> {
  let lines = 0;
  let decoder = new Decoder(undefined, () => lines);
  for await (const chunk of readChunks(file)) {
    const wasUnicode = decoder.encoding?.startsWith('utf');
    let text: string;
    try {
      text = decodeText(chunk, file, decoder);
    } catch (error) {
      if (wasUnicode) throw error;
      decoder = new Decoder('windows-1252');
      text = decodeText(chunk, file, decoder);
    }
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
    yield text;
  }
}
