import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked, type Token } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import type { Plugin } from 'vite';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

/** Gives a page the theme that was chosen in the playground, before it is first drawn. */
const THEME_SCRIPT = `try {
  document.documentElement.style.colorScheme = localStorage.getItem('equiv/theme') ?? '';
} catch {}
`;

/** Where a file of the repository is in the site's manual. Source files are served as text. */
function addressOf(path: string): string {
  if (path.endsWith('.md')) return path.replace(/\.md$/, '.html');
  // Static hosts often hide folders whose names begin with a dot.
  return /\.(png|svg)$/.test(path) ? path : `${path.replace(/(^|\/)\./g, '$1_')}.txt`;
}

function page(path: string, body: string): string {
  const up = '../'.repeat(path.split('/').length - 1);
  const title = /<h1.*?>(.*?)<\/h1>/.exec(body)?.[1].replace(/<.*?>/g, '') ?? path;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; img-src 'self' data:">
<title>${title} · Equiv manual</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${up}manual.css">
<script src="${up}theme.js"></script>
<nav><a href="${up}README.html">Equiv manual</a> <a href="${up}../index.html">Playground</a></nav>
<main>
${body}</main>
</html>
`;
}

/** The repository's README, its docs and all that they link to, by their addresses in `manual/`. */
export function renderManual(root: string): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>();
  files.set('manual.css', readFileSync(join(root, 'apps/demo/src/styles/manual.css')));
  files.set('theme.js', THEME_SCRIPT);
  const paths = new Set([
    'README.md',
    ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
    ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
  ]);
  const isFile = (path: string): boolean =>
    !path.startsWith('..') && existsSync(join(root, path)) && statSync(join(root, path)).isFile();

  for (const path of paths) {
    if (!isFile(path)) continue;
    const contents = readFileSync(join(root, path));
    if (!path.endsWith('.md')) {
      files.set(addressOf(path), contents);
      continue;
    }
    const folder = posix.dirname(path);
    const walkTokens = (token: Token): void => {
      if ((token.type !== 'link' && token.type !== 'image') || /^(\w+:|#)/.test(token.href)) return;
      const [file, fragment] = token.href.split('#');
      const target = [file, `${file}/README.md`]
        .map((name) => posix.join(folder, name))
        .find(isFile);
      // A link to a folder has nowhere to lead, so only its words stay.
      if (!target) return void Object.assign(token, { type: 'text' });
      paths.add(target);
      token.href = posix.relative(folder, addressOf(target)) + (fragment ? `#${fragment}` : '');
    };
    const body = new Marked(gfmHeadingId(), { walkTokens }).parse(contents.toString()) as string;
    files.set(addressOf(path), page(path, body));
  }
  return files;
}

/** Puts the manual in the site, so that the tabs' links to it work wherever the site is served. */
export function manual(root: string): Plugin {
  return {
    name: 'manual',
    configureServer({ middlewares }) {
      middlewares.use('/manual', ({ url = '' }, response, next) => {
        const contents = renderManual(root).get(url.slice(1));
        if (contents === undefined) return next();
        response.setHeader(
          'Content-Type',
          TYPES[posix.extname(url)] ?? 'text/plain; charset=utf-8',
        );
        response.end(contents);
      });
    },
    generateBundle() {
      for (const [address, source] of renderManual(root)) {
        this.emitFile({ type: 'asset', fileName: `manual/${address}`, source });
      }
    },
  };
}
