// Bundles the app in the current folder with webpack 4 and no loader.
// Usage: node webpack.cjs <entry>. Writes webpack.out.js.
const { resolve } = require('node:path')
const webpack = require('webpack')

const config = {
  mode: 'production',
  entry: resolve(process.argv[2]),
  output: { path: process.cwd(), filename: 'webpack.out.js' },
  optimization: { minimize: false, concatenateModules: false, namedModules: true },
  performance: false,
}

webpack(config, (error, stats) => {
  if (!error && !stats.hasErrors() && !stats.hasWarnings()) return
  console.error(error ?? stats.toString('errors-warnings'))
  process.exitCode = 1
})
