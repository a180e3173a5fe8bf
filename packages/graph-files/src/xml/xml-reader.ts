import sax from 'sax';
import type { Collector, Reader } from '../collector.js';
import { GraphFileError, type Place, quote } from '../error.js';
import { MAX_LINE_LENGTH, MAX_XML_DEPTH, MAX_XML_STRETCH } from '../limits.js';
import { gexf } from './gexf.js';
import { graphml } from './graphml.js';
import { type Tag, type Vocabulary, XmlGraph } from './xml-graph.js';

/** Streams XML through sax, which loads nothing external, to the vocabulary of its root element. */
export class XmlReader implements Reader {
  readonly #parser = sax.parser(true);
  readonly #out: Collector;
  #graph: XmlGraph | undefined;
  #vocabulary: Vocabulary | undefined;
  /** For each open element, the text before its first child. */
  readonly #texts: string[] = [];
  #afterStartTag = false;
  #ending = false;
  /** Where in the whole text the latest start tag ended. */
  #lastTagEnd = 0;
  /** The latest text, from the start of the line numbered `#firstLine`, for errors to quote. */
  #recent = '';
  #firstLine = 1;
  #tagStart = { line: 1, column: 1, start: 0 };

  constructor(out: Collector) {
    // sax's own limit on a value is 64 kB, less than an embedded image, and is set for all its users.
    const parser = Object.assign(this.#parser, { bufferCheckPosition: Infinity });
    this.#out = out;
    parser.onopentagstart = ({ name }) => {
      this.#tagStart = {
        line: parser.line + 1,
        column: Math.max(1, parser.column - name.length - 1),
        start: parser.startTagPosition - 1,
      };
    };
    parser.onopentag = ({ name, attributes }) => this.#open(localName(name), attributes as Tag);
    parser.onclosetag = (name) => {
      this.#afterStartTag = false;
      this.#vocabulary?.close(localName(name), this.#texts.pop() ?? '');
    };
    parser.ontext = parser.oncdata = (text) => {
      const last = this.#texts.length - 1;
      if (this.#afterStartTag && this.#texts[last].length < MAX_LINE_LENGTH)
        this.#texts[last] += text;
    };
    parser.ondoctype = (doctype) => {
      if (doctype.includes('<!ENTITY'))
        this.#fail('XML entities are declared here, and those are never expanded');
    };
    parser.onerror = ({ message }) => {
      const [fault] = message.split('\n');
      this.#fail(
        this.#ending
          ? 'the XML ends too soon; the file may be truncated'
          : `the XML is not well formed: ${fault[0].toLowerCase()}${fault.slice(1)}`,
      );
    };
  }

  write(text: string): void {
    this.#recent = this.#recent.length > MAX_LINE_LENGTH ? '' : this.#recent + text;
    if (this.#recent === '') this.#firstLine = Infinity;
    this.#parser.write(text);
    if (this.#parser.position - this.#lastTagEnd > MAX_XML_STRETCH) {
      this.#fail(`a tag or a text is longer than ${MAX_XML_STRETCH} characters`);
    }
    const lastLine = text.lastIndexOf('\n');
    if (lastLine >= 0) {
      this.#recent = text.slice(lastLine + 1);
      this.#firstLine = this.#parser.line + 1;
    }
  }

  end(): void {
    this.#ending = true;
    this.#parser.close();
    if (!this.#vocabulary)
      throw new GraphFileError('the XML has no element; the file may be truncated');
    this.#graph?.end();
  }

  #open(name: string, tag: Tag): void {
    if (this.#texts.length === 0) this.#vocabulary = this.#chooseVocabulary(name);
    if (this.#texts.push('') > MAX_XML_DEPTH)
      this.#fail(`elements are nested more than ${MAX_XML_DEPTH} deep`);
    this.#afterStartTag = true;
    this.#lastTagEnd = this.#parser.position;
    this.#vocabulary?.open(name, tag);
  }

  #chooseVocabulary(root: string): Vocabulary {
    const out = this.#out;
    const { format } = out.options;
    if (this.#vocabulary) this.#fail('the XML goes on after its root element');
    if ((root !== 'gexf' && root !== 'graphml') || (format && format !== root)) {
      this.#fail(`the root element is ${quote(root)}, not ${format ?? 'gexf or graphml'}`);
    }
    out.format = root;
    this.#graph = new XmlGraph(out, () => {
      const { line, column, start } = this.#tagStart;
      return this.#place(line, column, start, this.#parser.position);
    });
    return { gexf, graphml }[root](this.#graph);
  }

  #place(line: number, column: number, start: number, end: number): () => Place {
    const recent = this.#recent;
    const index = line - this.#firstLine;
    return () => ({ line, column, lineText: recent.split('\n')[index], span: { start, end } });
  }

  #fail(reason: string): never {
    const { line, column, position } = this.#parser;
    const place = this.#place(line + 1, Math.max(1, column), Math.max(0, position - 1), position);
    throw new GraphFileError(reason, place());
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
