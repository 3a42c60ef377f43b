// How `reportSink` cleans the event of any error tracker. Trackers agree on enough field names for one
// layout to serve them all: their own keys and fixed values stay, and all that the app fills in is cleaned.
// test/trackers checks it against what the real SDKs send.
import { fieldOf } from '../values/fields'
import { isRecord, type Fields } from '../values/kinds'
import { quietly } from '../values/quietly'
import {
  cleanText,
  DATA,
  cleanKeysExcept,
  NAME,
  SCRIPT_URL,
  SECRETS_ONLY,
  type Layout,
} from './layouts'

/**
 * Matches a key or name that a programmer could have written, such as `releaseStage` or `$lib`, but no
 * token.
 */
const OWN_KEY = /^(?!.*[a-z]{16}|.*[a-zA-Z]{28})[$_a-z][a-zA-Z_.:$-]{0,60}$/
/**
 * Matches the fields whose values a tracker picks from a fixed list, such as `type`, `$event_type` and
 * `severity`.
 */
const NAMING_KEY =
  /(^|[$_])(type|level|source|status)$|^(event|severity|handling|platform|framework|language|environment|releaseStage|service|domain|user_ip)$/
/**
 * Matches `session_id`, `appVersion` and the like, whose values a scrubber could take for a card or an IP
 * address.
 */
const IDENTIFYING_KEY = /(^|_)(ids?|uuid|version|release|agent)$|[a-z](Id|Version|Agent)$|^browser$/
/** Matches `stack`, `component_stack` and `filename`. */
const STACK_KEY = /(^|_)stack$|^(file|filename|abs_path)$/
/** Captures a script's URL inside a stack, such as `https://example.com/main.js`. */
const SCRIPT = /((?:https?|file):\/\/[^\s?#()]{1,500}\.[cm]?[jt]sx?\b)/

const USER_KEY = /^(_?user|usr|person|account)$/
/** Matches the objects that the app fills, such as `context`, `metaData` and `properties`. */
const APP_MAP_KEY =
  /^(context|custom|extra|_?meta[dD]ata|attributes|properties|\$set|\$set_once|\$exception_steps)$/
/** Matches the keys that trackers put into those objects themselves, such as `$browser` and `errorClass`. */
const SHARED_KEY =
  /^(\$[a-z_]+|(distinct|anonymous)_id|username|method|status|duration|severity|prevState|(error|target)[A-Z][a-z]+)$/
/** Matches `$feature/new-checkout`, which PostHog adds to each event for a flag of its server's. */
const FEATURE_FLAG_KEY = /^\$feature\/[\w-]+$/

const isOwnKey = (key: string): boolean => OWN_KEY.test(key)
const isSharedKey = (key: string): boolean =>
  FEATURE_FLAG_KEY.test(key) || (SHARED_KEY.test(key) && isOwnKey(key))

/** A stack, or the file of one frame. */
const WITH_SCRIPTS: Layout = {
  text: (text, cleaner) =>
    cleaner
      .name(text)
      .split(SCRIPT)
      .map((part, at) => (at % 2 ? SCRIPT_URL : DATA).text(part, cleaner))
      .join(''),
}

/** PostHog's session recording. It is not scrubbed, which would ruin its style sheets. */
const RECORDING: Layout = {
  text: (text, cleaner) => cleaner.secrets(text),
  key: /* @__PURE__ */ cleanKeysExcept(isOwnKey),
}

/** All in it is the app's, but for PostHog's fields, which start with `$`. */
const APP_MAP: Layout = {
  text: cleanText,
  key: /* @__PURE__ */ cleanKeysExcept(isSharedKey),
  field(key, owner, value) {
    // PostHog's project key, without which it refuses the event.
    if (key === 'token' && 'distinct_id' in owner) return undefined
    return /^\$|^distinct_id$/.test(key) ? ownField(key, owner, value) : DATA
  },
}

/** The app gave the id in order to have it sent, so a scrubber leaves it. */
const USER: Layout = {
  text: cleanText,
  key: /* @__PURE__ */ cleanKeysExcept(isSharedKey),
  field: (key, owner, value) =>
    /^(anonymous_)?id$/.test(key) ? ownField(key, owner, value) : DATA,
}

export const VENDOR_EVENT: Layout = {
  text: cleanText,
  key: /* @__PURE__ */ cleanKeysExcept(isOwnKey),
  field: ownField,
}

/** The layout of a field that the tracker itself has named. */
function ownField(key: string, owner: Fields, value: unknown): Layout | undefined {
  if (key === '$snapshot_data') return RECORDING
  if (typeof value === 'string') return ownText(key, owner, value)
  // A time could pass for a card's number.
  if (typeof value === 'number') return SECRETS_ONLY
  if (!quietly(() => hasFields(value))) return IDENTIFYING_KEY.test(key) ? SECRETS_ONLY : DATA
  if (USER_KEY.test(key)) return USER
  return isAppMap(key, owner) ? APP_MAP : VENDOR_EVENT
}

function ownText(key: string, owner: Fields, text: string): Layout | undefined {
  // Bugsnag reads its API key from the event, so that must stay.
  if (key === 'apiKey' && 'errors' in owner) return undefined
  if (STACK_KEY.test(key)) return WITH_SCRIPTS
  // Any other name may be a person's, or the label of a button.
  const namesProduct = key === 'name' && ('version' in owner || 'domain' in owner)
  if ((namesProduct || NAMING_KEY.test(key)) && /^[$\w:/.-]*$/.test(text))
    return OWN_KEY.test(text) ? undefined : NAME
  return IDENTIFYING_KEY.test(key) && !text.includes('@') ? SECRETS_ONLY : DATA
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
