import { defineConfig } from 'tsup'

export default defineConfig({
  entry: ['src/*.ts'],
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Shared chunks give all entries one copy of each marker and cache, in CJS too.
  splitting: true,
  treeshake: true,
  dts: true,
  clean: true,
})
