// Which fields of an item are Sentry's own, and which hold the app's text. Whatever is not listed here
// is the app's, so a field or an item that a later SDK adds is cleaned in full.
import {
  DATA,
  keysBut,
  layoutOf,
  NAME,
  SCHEMA_KEY,
  SCRIPT_URL,
  VOLUNTEERED,
  type Layout,
} from '../../../reports/layouts'
import { removeFromType } from '../../../reports/removeSecrets'
import { fieldOf, hasField } from '../../../values/fields'
import type { Fields } from '../../../values/kinds'
import { REDUX_CATEGORY } from '../add/note'

/** Sentry needs it as it is to accept, group or symbolicate the report. */
const OWN = undefined
type FieldLayout = Layout | typeof OWN

const ACTION_TYPE: Layout = { text: (text, cleaner) => removeFromType(text, cleaner.name) }
const FINGERPRINT: Layout = {
  text: (text, cleaner) => (/^{{ ?[\w.]+ ?}}$/.test(text) ? text : cleaner.text(text)),
}

/** A multiplexed transport routes by a DSN in an event's `extra` or tags, which a scrubber takes for a login. */
const DSN = /^https?:\/\/\w+@[\w.:/-]+\/\d+$/
const ROUTING = layoutOf((text, cleaner) => (DSN.test(text) ? cleaner.secrets : cleaner.text)(text))

/** The server refuses a marker in place of an address, so the field is left out. */
const IP_ADDRESS: Layout = {
  text: (text, cleaner) =>
    text === '{{auto}}' || (cleaner.text(text) === text && !text.includes('['))
      ? text
      : (undefined as never),
}

/** An object of Sentry's schema, whose bare numbers stay, and of whose keys only a real token goes. */
const schema = (field: NonNullable<Layout['field']>): Layout => ({
  text: DATA.text,
  key: (key, cleaner) =>
    !SCHEMA_KEY.test(key) ? cleaner.text(key) : field(key, {}) ? cleaner.name(key) : key,
  field,
})

/** The same layout for each of the names in a text. */
const all = (layout: FieldLayout, names: string): Record<string, FieldLayout> =>
  Object.fromEntries(names.split(' ').map((name) => [name, layout]))

const COMMON = all(
  OWN,
  'event_id trace_id span_id parent_span_id segment_id replay_id profile_id profiler_id timestamp ' +
    'start_timestamp end_timestamp platform environment release dist level sdk',
)

/** An object of Sentry's schema with these fields, and this layout for any other. */
function listing(listed: Record<string, FieldLayout>, other: FieldLayout): Layout {
  const layouts = new Map(Object.entries(listed))
  return schema((key) => (layouts.has(key) ? layouts.get(key) : other))
}

const only = (listed: Record<string, FieldLayout>): Layout => listing(listed, DATA)

/** The same, with the common fields too. */
const fields = (listed: Record<string, FieldLayout>): Layout => only({ ...COMMON, ...listed })

export const UNKNOWN_ITEM = fields({})

export const ENVELOPE_HEADER = fields({
  ...all(OWN, 'sent_at dsn'),
  trace: fields(all(OWN, 'public_key org_id sampled sample_rate sample_rand')),
})

export const ITEM_HEADER = only({
  filename: VOLUNTEERED,
  ...all(OWN, 'type length item_count content_type attachment_type'),
})

// Spans, logs and metrics

const OWN_ATTRIBUTE =
  /^sentry\.(release|environment|dist|platform|kind|trace_lifecycle|previous_trace|(sdk|timestamp|_internal)\..*|.*(source|sample_rate|(segment|span|replay|profiler?)[._]id))$/
const NAMED_ATTRIBUTE =
  /^sentry\.(op|origin)$|^(os|browser|device|process\.runtime|app|service)\.(name|version|build)$/
/** An attribute is a bare value until it is buffered, and then `{ value, type }`. */
const TYPED_ATTRIBUTE: Layout = {
  ...only(all(OWN, 'type unit')),
  // Sentry drops an attribute whose value is not of its stated type.
  mend: (copy) => typeof copy.value === 'string' && (copy.type = 'string'),
}
const ATTRIBUTES = schema((key, owner) => {
  if (OWN_ATTRIBUTE.test(key)) return OWN
  if (NAMED_ATTRIBUTE.test(key)) return NAME
  return isTypedAttribute(owner[key]) ? TYPED_ATTRIBUTE : DATA
})

const ATTRIBUTE_TYPES: unknown[] = ['string', 'integer', 'double', 'boolean', 'array']
const isTypedAttribute = (value: unknown): boolean =>
  hasField(value, 'value') && ATTRIBUTE_TYPES.includes(fieldOf(value, 'type'))

const MEASUREMENTS = listing({}, OWN)
const SPAN_FIELDS = {
  ...all(NAME, 'op origin status'),
  exclusive_time: OWN,
  measurements: MEASUREMENTS,
  data: ATTRIBUTES,
  attributes: ATTRIBUTES,
}
export const SPAN = fields({ ...SPAN_FIELDS, links: fields(SPAN_FIELDS) })
export const LOG = fields({ ...all(OWN, 'severity_number severityNumber'), attributes: ATTRIBUTES })
export const METRIC = fields({ ...all(OWN, 'type unit value'), name: NAME, attributes: ATTRIBUTES })

/** Only the attributes of an item, and not these. */
export const attributesBut = (names: readonly string[]): Layout =>
  listing(
    {
      attributes: schema((key, owner) =>
        names.includes(key) ? OWN : ATTRIBUTES.field?.(key, owner),
      ),
    },
    OWN,
  )

// Breadcrumbs

const isBatch = ({ payload }: Fields): boolean =>
  Array.isArray(payload) && payload.every((inner) => typeof inner?.type === 'string')
const ACTION: Layout = schema((key, action) => {
  if (key === 'type') return ACTION_TYPE
  return key === 'payload' && isBatch(action) ? ACTION : DATA
})
const CRUMB_DATA: Layout = {
  ...only({ nodeId: OWN }),
  key: keysBut((key) => /^(nodeId|arguments|logger|method|status_code)$/.test(key)),
}
export const BREADCRUMB = schema((key, crumb) => {
  if (key === 'data') return crumb.category === REDUX_CATEGORY ? ACTION : CRUMB_DATA
  if (key === 'category' || key === 'type') return NAME
  return key === 'level' || key === 'timestamp' || key === 'event_id' ? OWN : DATA
})

// Events

/** A stack may still have the lines of a message that its error no longer has, and these become frames. */
const REAL_FUNCTION = /^(?!(\D*\d){3})((new|async|get|set) )?\S+( \[as \S+])?$/
const FUNCTION: Layout = {
  text: (text, cleaner) => (REAL_FUNCTION.test(text) ? text : cleaner.secrets(text)),
}

const FRAME = fields({
  function: FUNCTION,
  ...all(OWN, 'lineno colno debug_id instruction_addr addr_mode'),
  ...all(NAME, 'module context_line pre_context post_context module_metadata'),
  ...all(SCRIPT_URL, 'filename abs_path'),
})
const STACK = only({ frames: FRAME })
const EXCEPTIONS = only({
  values: only({
    ...all(NAME, 'type module'),
    ...all(OWN, 'id thread_id'),
    mechanism: listing({ data: DATA }, NAME),
    stacktrace: STACK,
  }),
})
const DEBUG_META = only({ images: listing({ code_file: SCRIPT_URL }, OWN) })
/** Versions look like addresses to a scrubber. */
const ENVIRONMENT = only(
  all(NAME, 'name version build kernel_version app_name app_version app_build app_identifier'),
)
const CONTEXTS = listing(
  {
    ...all(ENVIRONMENT, 'os browser runtime device app react angular'),
    ...all(fields({}), 'replay profile'),
    trace: SPAN,
    feedback: fields({
      ...all(OWN, 'associated_event_id source'),
      ...all(VOLUNTEERED, 'contact_email name'),
    }),
  },
  // The app's own contexts, whose keys are data.
  {
    ...only({ type: NAME, state: only({ type: NAME }) }),
    key: keysBut((key) => /^(type|state|value)$/.test(key)),
  },
)

export const EVENT = fields({
  ...all(OWN, 'type modules transaction_info sdkProcessingMetadata'),
  ...all(OWN, 'replay_type replay_start_timestamp error_ids trace_ids'),
  ...all(EXCEPTIONS, 'exception threads'),
  ...all(only({}), 'request logentry'),
  ...all(ROUTING, 'extra tags'),
  user: only({ ip_address: IP_ADDRESS }),
  logger: NAME,
  measurements: MEASUREMENTS,
  fingerprint: FINGERPRINT,
  stacktrace: STACK,
  debug_meta: DEBUG_META,
  breadcrumbs: BREADCRUMB,
  contexts: CONTEXTS,
  spans: SPAN,
})

const SESSION = fields({
  ...all(OWN, 'sid started status duration errors abnormal_mechanism aggregates'),
  attrs: fields({ ip_address: IP_ADDRESS }),
})

const PROFILE = fields({
  ...all(OWN, 'version chunk_id client_sdk measurements'),
  ...all(ENVIRONMENT, 'os runtime device'),
  profile: listing({ frames: FRAME }, OWN),
  transactions: fields(all(OWN, 'id active_thread_id relative_start_ns relative_end_ns')),
  debug_meta: DEBUG_META,
})

/** By the type in an item's header. */
export const ITEMS = new Map<unknown, FieldLayout>(
  Object.entries({
    ...all(EVENT, 'event transaction feedback replay_event'),
    ...all(SESSION, 'session sessions'),
    ...all(PROFILE, 'profile profile_chunk'),
    span: SPAN,
    client_report: OWN,
    check_in: fields({
      ...all(OWN, 'check_in_id status duration monitor_config'),
      monitor_slug: NAME,
      contexts: CONTEXTS,
    }),
    user_report: fields(all(VOLUNTEERED, 'email name')),
  }),
)

// Replay recordings. Their numbers are node ids, times and positions.

const STYLING = /^(_cssText|class|style|rule|replace|replaceSync)$/
export const RECORDING: Layout = schema((key, owner) => {
  if (key === 'payload' && owner.tag === 'breadcrumb') return BREADCRUMB
  if (key === 'body' || key === 'headers') return DATA
  if (key === 'tagName' || key === 'tag' || key === 'op') return OWN
  const isStyle = STYLING.test(key) || (key === 'textContent' && owner.isStyle)
  return isStyle || key === 'type' || key === 'rel' ? NAME : RECORDING
})
