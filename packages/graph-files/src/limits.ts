/** The most nodes that a file may have or declare. */
export const MAX_NODES = 100_000_000;
/** The most nodes whose names are not plain integers. */
export const MAX_NAMED_NODES = 10_000_000;
/** The most nodes that JSON or XML may list, each with its attributes. */
export const MAX_LISTED_NODES = 5_000_000;
/** The most characters in a line, or a quoted row, of a line-based format. */
export const MAX_LINE_LENGTH = 1_000_000;
/** The most lines that one quoted row may span. */
export const MAX_ROW_LINES = 1000;
/** The most columns in a table. */
export const MAX_COLUMNS = 10_000;
/** The most characters of JSON, which is parsed whole. */
export const MAX_JSON_LENGTH = 250_000_000;
/** The deepest nesting of XML elements. */
export const MAX_XML_DEPTH = 1000;
/** The most characters in one XML tag and the text before it, give or take a piece of input. */
export const MAX_XML_STRETCH = 5_000_000;
