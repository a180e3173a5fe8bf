// A rule file, as the plugin in vite.config.ts compiles it.
declare module '*.chr' {
  export const createSolver: ReturnType<typeof import('@equiv/chr').load>['createSolver'];
}
