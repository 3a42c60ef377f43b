// The vendors' sinks are in the other entries: `sentry-sdk`, `sentry`, and `analytics` for all the rest.
// `lazy` has the one function that must load at start-up.
export { createSliceTransformer } from './transform/createSliceTransformer'
export {
  createSliceTransformerFor,
  type CreateSliceTransformerFor,
} from './transform/createSliceTransformerFor'
export { combineTransformers, type CombineOptions } from './transform/combineTransformers'
export {
  combineActionTransformers,
  DEFAULT_COMBINED_ACTION_TRANSFORMER,
  ignore,
  stripPayload,
} from './transform/actions'
export { sanitizersFor } from './transform/sanitizersFor'
export { when } from './transform/when'
export type {
  ActionTransformer,
  NamedTransformer,
  SafeStateOf,
  SieveAction,
  Transformer,
} from './transform/types'

export { alias } from './rules/alias'
export { count, drop, keep, kind, mask, unreviewed } from './rules/basic'
export { keepBoolean, keepNumber, keepOneOf } from './rules/keepOnly'
export { recursive } from './rules/recursive'
export { each } from './rules/each'
export { createScrubber, scrub, type ScrubberOptions } from './rules/createScrubber'
export { rest } from './rules/rest'
export { secret } from './rules/secret'
export type { CompleteShape } from './rules/completeTypes'
export type { Rule, Sanitized, Shape } from './rules/types'

export { persistActions } from './presets/persistActions'
export { requestActions } from './presets/requestActions'
export { rtkQueryTransformer } from './presets/rtkQueryTransformer'
export { safeError } from './presets/safeError'
export { undoHistory } from './presets/undoHistory'

export { createReduxTransformer } from './enhancer/createReduxTransformer'
export { addTransformer } from './enhancer/addTransformer'
export { addSink, flushSinks, redactSecrets, stopSinks } from './enhancer/storeFunctions'
export type {
  ErrorInfo,
  SecretRemover,
  SieveEnhancer,
  Sink,
  SinkContext,
  SinkEvent,
} from './enhancer/types'

export {
  reportSink,
  type ReportSink,
  type ReportSinkOptions,
  type StoreReport,
} from './reports/reportSink'

// The types of the built-in rules. A project that emits declarations needs them to export a shape.
export type {
  Alias,
  Count,
  Drop,
  Each,
  Giving,
  Keep,
  KeepOnly,
  Kind,
  Mask,
  Rest,
  Scrubber,
} from './rules/types'
export type { CombinedTransformer, TransformImmutableRoot } from './transform/combinedTypes'
export type { Ignore, TransformAction } from './transform/types'
