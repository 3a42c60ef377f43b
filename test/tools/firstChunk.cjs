// Bundles the app in the current folder for production, and prints the gzipped size of its first chunk.
// Usage: node firstChunk.cjs <folder of test/ that has webpack> <entry>
const { readFileSync } = require('node:fs')
const { resolve } = require('node:path')
const { gzipSync } = require('node:zlib')

const [name, entry] = process.argv.slice(2)
const path = resolve(`${name}.out`)
const config = {
  mode: 'production',
  entry: resolve(entry),
  output: { path },
  externals: { '@sentry/browser': 'Sentry', '@reduxjs/toolkit': 'RTK' },
  performance: false,
}

require(resolve(__dirname, '..', name, 'node_modules/webpack'))(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'))
  console.log(String(gzipSync(readFileSync(resolve(path, 'main.js'))).length))
})
