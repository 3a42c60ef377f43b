import type { Options } from 'tsup'

/** Leaves the imports between source files as they are, with the ending that Node needs. */
export const oneModulePerFile: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'one-module-per-file',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, kind }) =>
      kind === 'entry-point' ? undefined : { path: `${path}.js`, external: true },
    )
  },
}
