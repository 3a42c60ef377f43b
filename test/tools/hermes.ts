import { resolve } from 'node:path'

const BINARIES = {
  'linux x64': 'linux64-bin/hermes',
  'darwin x64': 'osx-bin/hermes',
  'win32 x64': 'win64-bin/hermes.exe',
}
const binary = BINARIES[`${process.platform} ${process.arch}`]

/** The command that runs a file in Hermes 0.12. Undefined where its package has no binary. */
export const hermes =
  binary && `"${resolve('test/tools/node_modules/hermes-engine-cli', binary)}" -w`
