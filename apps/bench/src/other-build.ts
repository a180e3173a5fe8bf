import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A library of the built checkout that `EQUIV_BESIDE` names, such as an earlier release, if it is set. */
export async function otherBuild<Module>(name: string): Promise<Module | undefined> {
  const { EQUIV_BESIDE, INIT_CWD = '.' } = process.env;
  if (!EQUIV_BESIDE) return undefined;
  const entry = join(resolve(INIT_CWD, EQUIV_BESIDE), 'packages', name, 'dist/index.js');
  return import(pathToFileURL(entry).href);
}
