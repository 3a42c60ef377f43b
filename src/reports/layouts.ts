// The basic policies for cleaning a field of a vendor's event. Each vendor's layouts assign these to its
// fields.
import type { Layout as TreeLayout } from '../redact/rewriteTree'
import type { Cleaner } from './types'

export type Layout = TreeLayout<Cleaner>

/**
 * Matches a key that a vendor's schema could have, such as `status_code` or `user.id`. A scrubber leaves
 * these.
 */
export const SCHEMA_KEY = /^(?![a-z]{16})[a-z_][a-zA-Z_.]{0,40}$/

/** Applies one function to strings and keys. A key that matches `SCHEMA_KEY` is not scrubbed. */
export const layoutOf = (text: Layout['text']): Layout => ({
  text,
  key: (key, cleaner) =>
    text(key, SCHEMA_KEY.test(key) ? { ...cleaner, text: cleaner.secrets } : cleaner),
})

export const cleanText: Layout['text'] = (text, cleaner) => cleaner.text(text)

/** For the app's data: strings, keys and numbers lose all secrets, and are scrubbed. */
export const DATA = /* @__PURE__ */ layoutOf(cleanText)
/** For a name that a programmer wrote: it loses tokens but no words, and is not scrubbed. */
export const NAME: Layout = { text: (text, cleaner) => cleaner.name(text) }
/**
 * For what was given in order to be sent, such as a feedback form's email: it loses secrets, but is not
 * scrubbed.
 */
export const SECRETS_ONLY: Layout = { text: (text, cleaner) => cleaner.secrets(text) }

/** Cleans an object's keys as the app's data, except those that the vendor puts there. */
export const cleanKeysExcept =
  (isOwn: (key: string) => boolean): NonNullable<Layout['key']> =>
  (key, cleaner) =>
    isOwn(key) ? key : (DATA.key?.(key, cleaner) ?? key)

/**
 * For a frame's file. The path of `/assets/main.js` loses only tokens, since source maps are found by it. A
 * query, and a page's URL such as `/verify/481516`, are the app's data.
 */
export const SCRIPT_URL: Layout = {
  text(url, cleaner) {
    const [path = '', query] = cleaner.name(url).split(/([?#][^]*)/)
    const isPage =
      /^https?:/.test(path) && !/\.([cm]?[jt]sx?|\w*bundle|wasm|vue|svelte)$/.test(path)
    return isPage ? cleaner.text(url) : path + (query ? cleaner.text(query) : '')
  },
}
