// The part of a library's package.json that leads each loader to its files.

/** @typedef {import('../workspace.mjs').Manifest} Manifest */

/**
 * @typedef {object} EntryPoint
 * @property {string} subpath its key in `exports`, such as `./runtime`
 * @property {string} path its module in dist/, without the extension, such as `runtime/index`
 * @property {string} name its module in dist/node/ and dist/cjs/, such as `runtime`
 */

/**
 * The modules that a package exports.
 * @param {Manifest} manifest
 * @returns {EntryPoint[]}
 */
export function entryPoints(manifest) {
  return Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) => {
    if (typeof target === 'string') return [];
    const path = target.default.replace(/^\.\/dist\/|\.js$/g, '');
    return [{ subpath, path, name: subpath.slice(2).replaceAll('/', '-') || 'index' }];
  });
}

/**
 * A loader takes the first condition that it knows. The order gives a program one copy of the
 * library, whether its parts import or require it, so classes and `instanceof` are shared.
 * @param {EntryPoint} entry
 */
function conditions({ path, name }) {
  const esm = `./dist/${path}.js`;
  const bundled = `./dist/node/${name}.js`;
  const cjs = `./dist/cjs/${name}`;
  return {
    // Both lead to the same declarations, since a class with private members is a nominal type.
    types: { require: `${cjs}.d.ts`, default: `${cjs}.d.mts` },
    // Bundlers, and a Node that can require an ES module, take ES modules either way.
    module: esm,
    'module-sync': bundled,
    // Jest, and a Node that cannot.
    require: `${cjs}.js`,
    // An import in that Node gets the CommonJS copy too. `node` would also catch Vitest's resolver.
    'node-addons': `${cjs}.mjs`,
    // Vitest, which must find the copy that Node does.
    node: bundled,
    default: esm,
  };
}

/**
 * What the manifest should say, given the `default` of each of its exports. All but `exports` is
 * for resolvers that do not read it, such as TypeScript 5's under `module: commonjs`.
 * @param {Manifest} manifest
 */
export function entryFields(manifest) {
  const entries = entryPoints(manifest);
  const subpaths = entries
    .filter(({ subpath }) => subpath !== '.')
    .map(({ subpath, name }) => [subpath.slice(2), [`./dist/cjs/${name}.d.ts`]]);
  return {
    main: './dist/cjs/index.js',
    types: './dist/cjs/index.d.ts',
    typesVersions: subpaths.length > 0 ? { '*': Object.fromEntries(subpaths) } : undefined,
    exports: {
      ...manifest.exports,
      ...Object.fromEntries(entries.map((entry) => [entry.subpath, conditions(entry)])),
    },
  };
}
