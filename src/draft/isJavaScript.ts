/** Matches `store.js`, `store.jsx`, `store.mjs` and `store.cjs`. */
export const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file)
