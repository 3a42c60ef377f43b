// The ways in which a field of a vendor's event is cleaned.
import type { Layout as TreeLayout } from '../values/rewriteTree'
import type { Cleaner } from './types'

export type Layout = TreeLayout<Cleaner>

/** The form of the keys of a vendor's schema, which a weak password or a failing scrubber must not hit. */
export const SCHEMA_KEY = /^(?![a-z]{16})[a-z_][a-zA-Z_.]{0,40}$/

/** Text and keys alike, but for the scrubber, which leaves a key of that form. */
export const layoutOf = (text: Layout['text']): Layout => ({
  text,
  key: (key, cleaner) =>
    text(key, SCHEMA_KEY.test(key) ? { ...cleaner, text: cleaner.secrets } : cleaner),
})

export const cleanText: Layout['text'] = (text, cleaner) => cleaner.text(text)

/** Anything of the app's, keys and numbers included. */
export const DATA = /* @__PURE__ */ layoutOf(cleanText)
/** Written by a programmer, so only a real token goes. */
export const NAME: Layout = { text: (text, cleaner) => cleaner.name(text) }
/** Given in order to be sent, so a scrubber leaves it. */
export const VOLUNTEERED: Layout = { text: (text, cleaner) => cleaner.secrets(text) }

/** For an object whose keys are the app's, but for those that the vendor puts there. */
export const keysBut =
  (isOwn: (key: string) => boolean): NonNullable<Layout['key']> =>
  (key, cleaner) =>
    isOwn(key) ? key : (DATA.key?.(key, cleaner) ?? key)

/** Source maps are found by a script's path. The frame of an inline script has the page's URL instead. */
export const SCRIPT_URL: Layout = {
  text(url, cleaner) {
    const [path = '', query] = cleaner.name(url).split(/([?#][^]*)/)
    const isPage =
      /^https?:/.test(path) && !/\.([cm]?[jt]sx?|\w*bundle|wasm|vue|svelte)$/.test(path)
    return isPage ? cleaner.text(url) : path + (query ? cleaner.text(query) : '')
  },
}
