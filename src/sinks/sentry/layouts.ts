// Which fields of an item are Sentry's own, and which hold the app's text. Whatever is not listed here
// is the app's, so a field or an item that a later SDK adds is cleaned in full.
import { fieldOf, hasField } from '../../values/fields'
import type { Fields } from '../../values/kinds'
import { removeFromType } from '../removeSecrets'
import type { Cleaner } from './cleaner'

export interface Layout {
  /** What is done to a text here and, unless there is a `field`, to everything below. */
  readonly text: (text: string, cleaner: Cleaner) => string
  /** For an object of Sentry's schema, whose keys and bare numbers stay: the layout of each field. */
  readonly field?: (key: string, owner: Fields) => Layout
}

/** Sentry needs it as it is to accept, group or symbolicate the report. */
export const OWN: Layout = { text: (text) => text }
/** Anything of the app's, keys and numbers included. */
export const DATA: Layout = { text: (text, cleaner) => cleaner.text(text) }
/** Written by a programmer, so only a real token goes. */
const NAME: Layout = { text: (text, cleaner) => cleaner.name(text) }
/** Given by a user in order to be sent, so a scrubber leaves it. */
const VOLUNTEERED: Layout = { text: (text, cleaner) => cleaner.secrets(text) }
const ACTION_TYPE: Layout = { text: (text, cleaner) => removeFromType(text, cleaner.name) }
const FINGERPRINT: Layout = {
  text: (text, cleaner) => (/^{{ ?[\w.]+ ?}}$/.test(text) ? text : cleaner.text(text)),
}

/** Source maps are found by a script's path. The frame of an inline script has the page's URL instead. */
const SCRIPT_URL: Layout = {
  text(url, cleaner) {
    const [path = '', query] = cleaner.name(url).split(/([?#][^]*)/)
    const isPage =
      /^https?:/.test(path) && !/\.([cm]?[jt]sx?|\w*bundle|wasm|vue|svelte)$/.test(path)
    return isPage ? cleaner.text(url) : path + (query ? cleaner.text(query) : '')
  },
}

const schema = (field: NonNullable<Layout['field']>): Layout => ({ text: DATA.text, field })

/** The same layout for each of the names in a text. */
const all = (layout: Layout, names: string): Record<string, Layout> =>
  Object.fromEntries(names.split(' ').map((name) => [name, layout]))

const COMMON = all(
  OWN,
  'event_id trace_id span_id parent_span_id segment_id replay_id profile_id profiler_id timestamp ' +
    'start_timestamp end_timestamp platform environment release dist level sdk',
)

/** An object of Sentry's schema with these fields. */
function only(listed: Record<string, Layout>, other = DATA): Layout {
  const layouts = new Map(Object.entries(listed))
  return schema((key) => layouts.get(key) ?? other)
}

/** The same, with the common fields too. */
const fields = (listed: Record<string, Layout>): Layout => only({ ...COMMON, ...listed })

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
const TYPED_ATTRIBUTE = only(all(OWN, 'type unit'))
const ATTRIBUTES = schema((key, owner) => {
  if (OWN_ATTRIBUTE.test(key)) return OWN
  if (NAMED_ATTRIBUTE.test(key)) return NAME
  return isTypedAttribute(owner[key]) ? TYPED_ATTRIBUTE : DATA
})

const ATTRIBUTE_TYPES: unknown[] = ['string', 'integer', 'double', 'boolean', 'array']
export const isTypedAttribute = (value: unknown): value is Fields =>
  hasField(value, 'value') && ATTRIBUTE_TYPES.includes(fieldOf(value, 'type'))

const MEASUREMENTS = only({}, OWN)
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
export const batchOf = (item: Layout): Layout =>
  only({ ...all(OWN, 'version ingest_settings'), items: item })

// Breadcrumbs

export const REDUX_CATEGORY = 'redux.action'

const isBatch = ({ payload }: Fields): boolean =>
  Array.isArray(payload) && payload.every((inner) => typeof inner?.type === 'string')
const ACTION: Layout = schema((key, action) => {
  if (key === 'type') return ACTION_TYPE
  return key === 'payload' && isBatch(action) ? ACTION : DATA
})
const CRUMB_DATA = only({ nodeId: OWN })
export const BREADCRUMB = schema((key, crumb) => {
  if (key === 'data') return crumb.category === REDUX_CATEGORY ? ACTION : CRUMB_DATA
  if (key === 'category' || key === 'type') return NAME
  return key === 'level' || key === 'timestamp' || key === 'event_id' ? OWN : DATA
})

// Events

const FRAME = fields({
  ...all(OWN, 'function lineno colno debug_id instruction_addr addr_mode'),
  ...all(NAME, 'module context_line pre_context post_context module_metadata'),
  ...all(SCRIPT_URL, 'filename abs_path'),
})
const STACK = only({ frames: FRAME })
const EXCEPTIONS = only({
  values: only({
    ...all(NAME, 'type module'),
    ...all(OWN, 'id thread_id'),
    mechanism: only({ data: DATA }, NAME),
    stacktrace: STACK,
  }),
})
const DEBUG_META = only({ images: only({ code_file: SCRIPT_URL }, OWN) })
/** Versions look like addresses to a scrubber. */
const ENVIRONMENT = only(
  all(NAME, 'name version build kernel_version app_name app_version app_build app_identifier'),
)
const CONTEXTS = only(
  {
    ...all(ENVIRONMENT, 'os browser runtime device app react angular'),
    ...all(fields({}), 'replay profile'),
    trace: SPAN,
    feedback: fields({
      ...all(OWN, 'associated_event_id source'),
      ...all(VOLUNTEERED, 'contact_email name'),
    }),
  },
  only({ state: only({ type: NAME }) }),
)

export const EVENT = fields({
  ...all(OWN, 'type modules transaction_info sdkProcessingMetadata'),
  ...all(OWN, 'replay_type replay_start_timestamp error_ids trace_ids'),
  ...all(EXCEPTIONS, 'exception threads'),
  ...all(only({}), 'user request logentry'),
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
  attrs: fields({}),
})

const PROFILE = fields({
  ...all(OWN, 'version chunk_id client_sdk measurements'),
  ...all(ENVIRONMENT, 'os runtime device'),
  profile: only({ frames: FRAME }, OWN),
  transactions: fields(all(OWN, 'id active_thread_id relative_start_ns relative_end_ns')),
  debug_meta: DEBUG_META,
})

/** By the type in an item's header. */
export const ITEMS = new Map(
  Object.entries({
    ...all(EVENT, 'event transaction feedback replay_event'),
    ...all(SESSION, 'session sessions'),
    ...all(PROFILE, 'profile profile_chunk'),
    span: SPAN,
    log: LOG,
    trace_metric: METRIC,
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
