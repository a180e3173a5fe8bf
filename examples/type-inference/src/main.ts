import { locate, sourceLine } from '@equiv/terms';
import { inferType, TITLES } from './index.js';

const source = process.argv[2] ?? 'let twice f x = f (f x) in\ntwice (fun n -> n + 1) "one"';
const result = inferType(source);
if (result.ok) {
  console.log(result.type);
} else {
  console.log(`${TITLES[result.kind]}: ${result.message}`);
  let lastShown = '';
  for (const { start, end, text } of result.notes) {
    const { line, column, lineText } = locate(source, start);
    const [shown, carets] = sourceLine(lineText, line, column, end - start).split('\n');
    if (shown !== lastShown) console.log(shown);
    console.log(`${carets} ${text}`);
    lastShown = shown;
  }
  process.exitCode = 1;
}
