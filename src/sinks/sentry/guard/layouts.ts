// Says how each field of each Sentry item is cleaned. A `Layout` is that policy for one object:
// reports/layouts.ts has the basic ones. A field that is not listed here counts as the app's data, so
// whatever a later SDK adds is cleaned in full. docs/sentry.md lists these exceptions for users.
import {
  DATA,
  cleanKeysExcept,
  layoutOf,
  NAME,
  SCHEMA_KEY,
  SCRIPT_URL,
  SECRETS_ONLY,
  type Layout,
} from '../../../reports/layouts'
import { removeFromType } from '../../../reports/removeSecrets'
import { fieldOf, hasField } from '../../../values/fields'
import type { Fields } from '../../../values/kinds'
import { REDUX_CATEGORY } from '../add/note'

/** For a field that Sentry needs unchanged to accept, group or symbolicate a report. */
const NEVER_CLEANED = undefined
type FieldLayout = Layout | typeof NEVER_CLEANED

/** For a field that both the SDK and the app write. A value is exempt only if it matches the SDK's format. */
const ownIf = (form: RegExp): Layout => ({
  text: (text, cleaner) => (form.test(text) ? text : cleaner.text(text)),
})

/** Exempts 16 or 32 hex digits, the id of an event, a span, a replay or a profile. */
const ID = ownIf(/^([\da-f]{16}){1,2}$/)

/**
 * The SDK's names for operations, origins, mechanisms, categories and statuses, such as `pageload`,
 * `auto.http.browser` and `not_found`, and for platforms, such as `Android`.
 */
const SDK_NAME =
  /^((auto|ui|http|db|sentry|redux|replay|browser|resource|function|middleware|navigation)(\.[a-z_.]+)?|pageload|console|default|generic|manual|chained|instrument|on(error|unhandledrejection)|cancelled|[a-z]+_(error|found|denied|exceeded|argument)|Android|Windows|Ubuntu|Chrome|Firefox|Safari)$/
/** Matches `4.1.2.7`, which a scrubber would take for an IP address. */
const VERSION = /^v?\d+(\.\d+)+/
/** For a name or a version that the SDK usually writes. One that the app wrote loses all secrets. */
const LABEL: Layout = {
  text: (text, cleaner) =>
    (SDK_NAME.test(text) || VERSION.test(text) ? cleaner.name : cleaner.secrets)(text),
}

const ACTION_TYPE: Layout = { text: (text, cleaner) => removeFromType(text, cleaner.name) }
/** Exempts Sentry's placeholders, such as `{{ default }}`. */
const FINGERPRINT = ownIf(/^{{ ?[\w.]+ ?}}$/)

/**
 * Matches `https://key@o1.example.com/2`. A multiplexed transport routes by it, and a scrubber would take
 * it for a login.
 */
const DSN = /^https?:\/\/\w+@[\w.:/-]+\/\d+$/
const ROUTING = layoutOf((text, cleaner) => (DSN.test(text) ? cleaner.secrets : cleaner.text)(text))

/** The server refuses a marker in place of an address, so the field is left out. */
const IP_ADDRESS: Layout = {
  text: (text, cleaner) =>
    text === '{{auto}}' || (cleaner.text(text) === text && !text.includes('['))
      ? text
      : (undefined as never),
}

/**
 * For an object whose keys Sentry defines. Those keys lose only tokens, and `field` picks the layout of
 * each value.
 */
const schema = (field: NonNullable<Layout['field']>): Layout => ({
  text: DATA.text,
  key: (key, cleaner) =>
    !SCHEMA_KEY.test(key) ? cleaner.text(key) : field(key, {}) ? cleaner.name(key) : key,
  field,
})

/** Assigns one layout to several fields: `all(ID, 'span_id trace_id')`. */
const all = (layout: FieldLayout, names: string): Record<string, FieldLayout> =>
  Object.fromEntries(names.split(' ').map((name) => [name, layout]))

const IDS = all(
  ID,
  'event_id trace_id span_id parent_span_id segment_id replay_id profile_id profiler_id',
)
const COMMON = {
  ...IDS,
  ...all(
    NEVER_CLEANED,
    'timestamp start_timestamp end_timestamp platform environment release dist level sdk',
  ),
}

/** An object with a layout for each listed field, and with `other` for the rest. */
function listing(listed: Record<string, FieldLayout>, other: FieldLayout): Layout {
  const layouts = new Map(Object.entries(listed))
  return schema((key) => (layouts.has(key) ? layouts.get(key) : other))
}

/** An object whose unlisted fields are the app's data. */
const objectWith = (listed: Record<string, FieldLayout>): Layout => listing(listed, DATA)

/** As `objectWith`, with the fields that all items have. */
const itemWith = (listed: Record<string, FieldLayout>): Layout =>
  objectWith({ ...COMMON, ...listed })

export const UNKNOWN_ITEM = itemWith({})

export const ENVELOPE_HEADER = itemWith({
  ...all(NEVER_CLEANED, 'sent_at dsn'),
  trace: itemWith(all(NEVER_CLEANED, 'public_key org_id sampled sample_rate sample_rand')),
})

export const ITEM_HEADER = objectWith({
  filename: SECRETS_ONLY,
  ...all(NEVER_CLEANED, 'type length item_count content_type attachment_type'),
})

// Spans, logs and metrics

/** Matches the SDK's bookkeeping, such as `sentry.release`, `sentry.sdk.name` and `sentry.segment.id`. */
const OWN_ATTRIBUTE =
  /^sentry\.(release|environment|dist|platform|kind|trace_lifecycle|previous_trace|(sdk|timestamp|_internal)\..*|.*(source|sample_rate|(segment|span|replay|profiler?)[._]id))$/
/** Matches `sentry.op`, `os.name`, `browser.version` and the like. */
const NAMED_ATTRIBUTE =
  /^sentry\.(op|origin)$|^(os|browser|process\.runtime|app|service)\.(name|version|build)$/
/** Exempts `millisecond`, `kibibyte` and the like. */
const UNIT = ownIf(/^([a-z]*(second|byte)|percent|minute)$/)
/** An attribute is a bare value until it is buffered, and then `{ value, type }`. */
const TYPED_ATTRIBUTE: Layout = {
  ...objectWith({ type: NEVER_CLEANED, unit: UNIT }),
  // Sentry drops an attribute whose value is not of its stated type.
  mend: (copy) => typeof copy.value === 'string' && (copy.type = 'string'),
}
const ATTRIBUTES = schema((key, owner) => {
  if (OWN_ATTRIBUTE.test(key)) return NEVER_CLEANED
  if (NAMED_ATTRIBUTE.test(key)) return LABEL
  return isTypedAttribute(owner[key]) ? TYPED_ATTRIBUTE : DATA
})

const ATTRIBUTE_TYPES: unknown[] = ['string', 'integer', 'double', 'boolean', 'array']
const isTypedAttribute = (value: unknown): boolean =>
  hasField(value, 'value') && ATTRIBUTE_TYPES.includes(fieldOf(value, 'type'))

const MEASUREMENTS = listing({}, NEVER_CLEANED)
const SPAN_FIELDS = {
  ...all(LABEL, 'op origin status'),
  exclusive_time: NEVER_CLEANED,
  measurements: MEASUREMENTS,
  data: ATTRIBUTES,
  attributes: ATTRIBUTES,
}
export const SPAN = itemWith({ ...SPAN_FIELDS, links: itemWith(SPAN_FIELDS) })
export const LOG = itemWith({
  ...all(NEVER_CLEANED, 'severity_number severityNumber'),
  attributes: ATTRIBUTES,
})
export const METRIC = itemWith({
  ...all(NEVER_CLEANED, 'type value'),
  unit: UNIT,
  name: SECRETS_ONLY,
  attributes: ATTRIBUTES,
})

/** Cleans only an item's attributes, and skips the named ones, which have been cleaned already. */
export const attributesExcept = (names: readonly string[]): Layout =>
  listing(
    {
      attributes: schema((key, owner) =>
        names.includes(key) ? NEVER_CLEANED : ATTRIBUTES.field?.(key, owner),
      ),
    },
    NEVER_CLEANED,
  )

// Breadcrumbs

/**
 * Takes a payload for a list of actions if every `type` in it has a `/` or `_`, as `cart/added` has.
 */
const isBatch = ({ payload }: Fields): boolean =>
  Array.isArray(payload) && payload.every((inner) => /^\S*[/_]\S*$/.test(inner?.type))
const ACTION: Layout = schema((key, action) => {
  if (key === 'type') return ACTION_TYPE
  return key === 'payload' && isBatch(action) ? ACTION : DATA
})
const CRUMB_DATA: Layout = {
  // Replay's node ids are numbers, which `objectWith` leaves alone. A text in that field is cleaned.
  ...objectWith({ nodeId: objectWith({}) }),
  key: cleanKeysExcept((key) => /^(nodeId|arguments|logger|method|status_code)$/.test(key)),
}
export const BREADCRUMB = schema((key, crumb) => {
  if (key === 'data') return crumb.category === REDUX_CATEGORY ? ACTION : CRUMB_DATA
  if (key === 'category' || key === 'type') return LABEL
  if (key === 'event_id') return ID
  return key === 'level' || key === 'timestamp' ? NEVER_CLEANED : DATA
})

// Events

/**
 * Matches `render`, `new Cart` and `async a.b [as c]`. Any other text came from a line of a message, and is
 * cleaned.
 */
const REAL_FUNCTION = /^(?!(\D*\d){3})((new|async|get|set) )?\S+( \[as \S+])?$/
const FUNCTION: Layout = {
  text: (text, cleaner) => (REAL_FUNCTION.test(text) ? text : cleaner.secrets(text)),
}

const FRAME = itemWith({
  function: FUNCTION,
  ...all(NEVER_CLEANED, 'lineno colno debug_id instruction_addr addr_mode'),
  ...all(NAME, 'module context_line pre_context post_context module_metadata'),
  ...all(SCRIPT_URL, 'filename abs_path'),
})
const STACK = objectWith({ frames: FRAME })
const EXCEPTIONS = objectWith({
  values: objectWith({
    ...all(LABEL, 'type module'),
    ...all(NEVER_CLEANED, 'id thread_id'),
    mechanism: listing({ data: DATA }, LABEL),
    stacktrace: STACK,
  }),
})
const DEBUG_META = objectWith({ images: listing({ code_file: SCRIPT_URL }, NEVER_CLEANED) })
const PRODUCT = objectWith(
  all(LABEL, 'name version build kernel_version app_name app_version app_build app_identifier'),
)
/** An app may set a context of any name, so none has a field that is never cleaned. */
const CONTEXTS = listing(
  {
    ...all(PRODUCT, 'os browser runtime app react angular'),
    ...all(objectWith(IDS), 'replay profile device'),
    trace: objectWith({ ...IDS, ...SPAN_FIELDS }),
    feedback: objectWith({
      ...IDS,
      associated_event_id: ID,
      ...all(SECRETS_ONLY, 'contact_email name source'),
    }),
  },
  // The app's own contexts, whose keys are data, and those of the state.
  {
    ...objectWith({ type: ownIf(/^state$/), state: objectWith({ type: ownIf(/^redux$/) }) }),
    key: cleanKeysExcept((key) => /^(type|state|value)$/.test(key)),
  },
)

export const EVENT = itemWith({
  ...all(NEVER_CLEANED, 'type modules transaction_info sdkProcessingMetadata'),
  ...all(NEVER_CLEANED, 'replay_type replay_start_timestamp error_ids trace_ids'),
  ...all(EXCEPTIONS, 'exception threads'),
  ...all(objectWith({}), 'request logentry'),
  ...all(ROUTING, 'extra tags'),
  user: objectWith({ ip_address: IP_ADDRESS }),
  logger: LABEL,
  measurements: MEASUREMENTS,
  fingerprint: FINGERPRINT,
  stacktrace: STACK,
  debug_meta: DEBUG_META,
  breadcrumbs: BREADCRUMB,
  contexts: CONTEXTS,
  spans: SPAN,
})

const SESSION = itemWith({
  ...all(NEVER_CLEANED, 'sid started status duration errors abnormal_mechanism aggregates'),
  attrs: itemWith({ ip_address: IP_ADDRESS }),
})

const PROFILE = itemWith({
  ...all(NEVER_CLEANED, 'version chunk_id client_sdk measurements'),
  ...all(PRODUCT, 'os runtime device'),
  profile: listing({ frames: FRAME }, NEVER_CLEANED),
  transactions: itemWith(
    all(NEVER_CLEANED, 'id active_thread_id relative_start_ns relative_end_ns'),
  ),
  debug_meta: DEBUG_META,
})

/** By the type in an item's header. */
export const ITEMS = new Map<unknown, FieldLayout>(
  Object.entries({
    ...all(EVENT, 'event transaction feedback replay_event'),
    ...all(SESSION, 'session sessions'),
    ...all(PROFILE, 'profile profile_chunk'),
    span: SPAN,
    client_report: NEVER_CLEANED,
    check_in: itemWith({
      ...all(NEVER_CLEANED, 'check_in_id status duration monitor_config'),
      monitor_slug: SECRETS_ONLY,
      contexts: CONTEXTS,
    }),
    user_report: itemWith(all(SECRETS_ONLY, 'email name')),
  }),
)

// Replay recordings. Their numbers are node ids, times and positions.

/** Matches the keys under which a recording has CSS. */
const STYLING = /^(_cssText|class|style|rule|replace|replaceSync)$/
export const RECORDING: Layout = schema((key, owner) => {
  if (key === 'payload' && owner.tag === 'breadcrumb') return BREADCRUMB
  if (key === 'body' || key === 'headers') return DATA
  if (key === 'tagName' || key === 'tag' || key === 'op') return NEVER_CLEANED
  const isStyle = STYLING.test(key) || (key === 'textContent' && owner.isStyle)
  return isStyle || key === 'type' || key === 'rel' ? NAME : RECORDING
})
