// How the event of an error tracker is cleaned, with no knowledge of its schema.
import { DATA, NAME, SCRIPT_URL, VOLUNTEERED, type Layout } from './layouts'

/** A key that a programmer could have written: words, with no digit and no long run of letters. */
const OWN_KEY = /^(?!.*[a-z]{16}|.*[a-zA-Z]{28})[$_a-z][a-zA-Z_.$-]{0,60}$/
/** The fields in which trackers name things, such as the kind of an event. */
const NAMING_KEY = /^_?(type|event|level|severity|platform|language|environment|source|kind)$/
/** Their ids and versions, which a scrubber could take for a card or an address. */
const IDENTIFYING_KEY = /(^|_)(id|uuid|version|release)$|[a-z](Id|Version)$/
const SCRIPT = /((?:https?|file):\/\/[^\s?#()]{1,500}\.[cm]?[jt]sx?\b)/

/** A stack, or the file of one frame. */
const cleanWithScripts: Layout['text'] = (text, cleaner) =>
  cleaner
    .name(text)
    .split(SCRIPT)
    .map((part, at) => (at % 2 ? SCRIPT_URL : DATA).text(part, cleaner))
    .join('')

const WITH_SCRIPTS: Layout = { text: cleanWithScripts }

export const VENDOR_EVENT: Layout = {
  text: DATA.text,
  key: (key, cleaner) => (OWN_KEY.test(key) ? key : cleaner.text(key)),
  field(key, owner) {
    const value = owner[key]
    if (typeof value === 'number') return DATA
    if (typeof value !== 'string')
      return Array.isArray(value) && typeof value[0] === 'number' ? DATA : VENDOR_EVENT
    if (/^(stack|file|filename|abs_path)$/.test(key)) return WITH_SCRIPTS
    if (NAMING_KEY.test(key) && /^[$\w:/.-]*$/.test(value)) return NAME
    return IDENTIFYING_KEY.test(key) && !value.includes('@') ? VOLUNTEERED : DATA
  },
}
