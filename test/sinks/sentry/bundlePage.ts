import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

/** Returns the script of a page in this folder, bundled with one version of the browser's SDK. */
export async function bundlePage(file, sdk) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(file, import.meta.url))],
    alias: sdk === '@sentry/browser' ? {} : { '@sentry/browser': sdk },
    nodePaths: [resolve('test/compat/node_modules')],
    bundle: true,
    write: false,
    logLevel: 'error',
  })
  return outputFiles[0].text
}
