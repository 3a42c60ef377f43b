// How the event of an error tracker is cleaned. Trackers agree on enough names for one layout to serve:
// their own keys and names stay, and nothing is spared in the maps that they let the app fill.
// test/trackers holds it to what the real SDKs send.
import { fieldOf } from '../values/fields'
import { isRecord, type Fields } from '../values/kinds'
import { quietly } from '../values/quietly'
import { cleanText, DATA, keysBut, NAME, SCRIPT_URL, VOLUNTEERED, type Layout } from './layouts'

/** A key or a name that a programmer could have written: words, with no digit and no long run of letters. */
const OWN_KEY = /^(?!.*[a-z]{16}|.*[a-zA-Z]{28})[$_a-z][a-zA-Z_.:$-]{0,60}$/
/** The fields whose values a tracker picks from a list, such as the kind of an event. */
const NAMING_KEY =
  /(^|[$_])(type|level|source|status)$|^(event|severity|handling|platform|framework|language|environment|releaseStage|service|domain|user_ip)$/
/** Its ids and versions, which a scrubber could take for a card or an address. */
const IDENTIFYING_KEY = /(^|_)(ids?|uuid|version|release|agent)$|[a-z](Id|Version|Agent)$|^browser$/
const STACK_KEY = /(^|_)stack$|^(file|filename|abs_path)$/
const SCRIPT = /((?:https?|file):\/\/[^\s?#()]{1,500}\.[cm]?[jt]sx?\b)/

const USER_KEY = /^(_?user|usr|person|account)$/
const APP_MAP_KEY =
  /^(context|custom|extra|_?meta[dD]ata|attributes|properties|\$set|\$set_once|\$exception_steps)$/
/** The keys that trackers put in those maps themselves. */
const SHARED_KEY =
  /^(\$[a-z_]+|(distinct|anonymous)_id|username|method|status|duration|severity|prevState|(error|target)[A-Z][a-z]+)$/

const isOwnKey = (key: string): boolean => OWN_KEY.test(key)
const isSharedKey = (key: string): boolean => SHARED_KEY.test(key) && isOwnKey(key)

/** A stack, or the file of one frame. */
const WITH_SCRIPTS: Layout = {
  text: (text, cleaner) =>
    cleaner
      .name(text)
      .split(SCRIPT)
      .map((part, at) => (at % 2 ? SCRIPT_URL : DATA).text(part, cleaner))
      .join(''),
}

/** A scrubber would ruin its style sheets. */
const RECORDING: Layout = {
  text: (text, cleaner) => cleaner.secrets(text),
  key: /* @__PURE__ */ keysBut(isOwnKey),
}

/** All in it is the app's, but for PostHog's fields, which start with `$`. */
const APP_MAP: Layout = {
  text: cleanText,
  key: /* @__PURE__ */ keysBut(isSharedKey),
  field(key, owner, value) {
    // PostHog's project key, without which it refuses the event.
    if (key === 'token' && 'distinct_id' in owner) return undefined
    return /^\$|^distinct_id$/.test(key) ? ownField(key, owner, value) : DATA
  },
}

/** The app gave the id in order to have it sent, so a scrubber leaves it. */
const USER: Layout = {
  text: cleanText,
  key: /* @__PURE__ */ keysBut(isSharedKey),
  field: (key, owner, value) =>
    /^(anonymous_)?id$/.test(key) ? ownField(key, owner, value) : DATA,
}

export const VENDOR_EVENT: Layout = {
  text: cleanText,
  key: /* @__PURE__ */ keysBut(isOwnKey),
  field: ownField,
}

/** The layout of a field that the tracker itself has named. */
function ownField(key: string, owner: Fields, value: unknown): Layout | undefined {
  if (key === '$snapshot_data') return RECORDING
  if (typeof value === 'string') return ownText(key, owner, value)
  // A time could pass for a card's number.
  if (typeof value === 'number') return VOLUNTEERED
  if (!quietly(() => hasFields(value))) return IDENTIFYING_KEY.test(key) ? VOLUNTEERED : DATA
  if (USER_KEY.test(key)) return USER
  return isAppMap(key, owner) ? APP_MAP : VENDOR_EVENT
}

function ownText(key: string, owner: Fields, text: string): Layout | undefined {
  // Bugsnag's, which it reads from the event.
  if (key === 'apiKey' && 'errors' in owner) return undefined
  if (STACK_KEY.test(key)) return WITH_SCRIPTS
  // Any other name may be a person's, or the label of a button.
  const namesProduct = key === 'name' && ('version' in owner || 'domain' in owner)
  if ((namesProduct || NAMING_KEY.test(key)) && /^[$\w:/.-]*$/.test(text))
    return OWN_KEY.test(text) ? undefined : NAME
  return IDENTIFYING_KEY.test(key) && !text.includes('@') ? VOLUNTEERED : DATA
}

const hasFields = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isRecord) : isRecord(value)

function isAppMap(key: string, owner: Fields): boolean {
  const [type, name] = [fieldOf(owner, 'type'), fieldOf(owner, 'name')]
  // Rollbar's breadcrumbs have a body, and Faro fills the maps of its own measurements.
  if (key === 'body') return type === 'manual'
  return APP_MAP_KEY.test(key) && type !== 'web-vitals' && !isFaroName(name)
}

const isFaroName = (name: unknown): boolean => typeof name === 'string' && name.startsWith('faro.')
