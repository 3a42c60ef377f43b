// Bundles the app in the current folder as React Native 0.72 does, with `exports` unread.
// Usage: node metro.cjs <entry> [further node_modules folders]. Writes metro.out.js.
const { writeFileSync } = require('node:fs')
const { join } = require('node:path')
const Metro = require('metro')
const Server = require('metro/src/Server')
const { getDefaultConfig, mergeConfig } = require('metro-config')

const [entry, ...folders] = process.argv.slice(2)
const nodeModulesPaths = [...folders, join(__dirname, 'node_modules')]

async function bundle() {
  const config = mergeConfig(await getDefaultConfig(process.cwd()), {
    watchFolders: [process.cwd(), ...nodeModulesPaths],
    maxWorkers: 1,
    cacheStores: [],
    reporter: { update() {} },
    resolver: {
      nodeModulesPaths,
      resolverMainFields: ['react-native', 'browser', 'main'],
      unstable_enablePackageExports: false,
      useWatchman: false,
      requireCycleIgnorePatterns: [/node_modules/],
    },
    transformer: {
      babelTransformerPath: require.resolve('metro-react-native-babel-transformer'),
      allowOptionalDependencies: true,
    },
  })
  const server = await Metro.runMetro(config, { watch: false })
  const { code } = await server.build({
    ...Server.DEFAULT_BUNDLE_OPTIONS,
    entryFile: entry,
    platform: 'android',
    dev: true,
    minify: false,
    unstable_transformProfile: 'hermes-stable',
  })
  writeFileSync('metro.out.js', code)
  await server.end()
}

bundle().catch((error) => {
  console.error(error)
  process.exit(1)
})
