import { VERSION } from '../../generated/version.js';

/** Whether `runtime` is in the range `^compiler`, as npm reads that. A prerelease fits only itself. */
export function runsOn(compiler: string, runtime: string): boolean {
  const [made, own] = [compiler, runtime].map((version) => version.split('.').map(Number));
  const differs = made.findIndex((part, i) => part !== own[i]);
  const isPlain = ![...made, ...own].some(Number.isNaN);
  const isAddition = made.slice(0, differs).some(Boolean) && made[differs] < own[differs];
  return compiler === runtime || (isPlain && isAddition);
}

/** Refuses a module that this runtime may not serve. */
export function requireFit(compiler: string | undefined): void {
  if (compiler !== undefined && runsOn(compiler, VERSION)) return;
  const maker = compiler === undefined ? 'an older @equiv/chr' : `@equiv/chr ${compiler}`;
  throw new Error(
    `createSolver: ${maker} made this module, which does not fit the runtime of ${VERSION}; compile it again`,
  );
}
