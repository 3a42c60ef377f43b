// Bundlers split an app by whole files. If the main entry and the Sentry sink shared a chunk with `reports/` in
// it, an app that loads the sink late would get that chunk first. So `reportSink` has a copy of its own.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Options } from 'tsup'

/** What the main entry needs only for `reportSink`. None of it keeps state. */
const COPIED = /[/\\]src[/\\](reports[/\\]|values[/\\](fit|verbatim|toJson|assemble|diff))/
const SUFFIX = '?main'

export const ownCopyForReportSink: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'own-copy-for-report-sink',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, importer, resolveDir, pluginData }) => {
      const file = resolve(resolveDir, `${path}.ts`)
      const isForMain = importer === resolve('src/index.ts') || pluginData === SUFFIX
      return isForMain && COPIED.test(file) ? { path: file, suffix: SUFFIX } : undefined
    })
    // An importer comes without its suffix, so each copy passes it on.
    build.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) =>
      suffix === SUFFIX
        ? { contents: readFileSync(path), loader: 'ts', pluginData: SUFFIX }
        : undefined,
    )
  },
}
