/* global print */
// The bare engine has no console, which React Native adds.
if (typeof console === 'undefined')
  globalThis.console = { log: print, info: print, warn: print, error: print }

// Nor has it TextEncoder. @sentry/react-native gives Sentry's core, and nobody else, a function in its place.
if (typeof TextEncoder === 'undefined') {
  const encodePolyfill = (text) =>
    Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0))
  globalThis.__SENTRY__ = { encodePolyfill }
}
