import type { Sink } from '../enhancer/types'
import { checkOptions } from '../values/check'
import { fit } from '../fit/fit'
import { checkClient } from './checkClient'
import { firstChanges } from './diffState'
import { rewriteFor } from '../reports/removeSecrets'

export interface OtelSinkOptions {
  /** Adds what each action changed in the sanitized state, which costs a read of it. Default: false. */
  diff?: boolean
}

const MAX_BODY_BYTES = 32_000
const MAX_CHANGES = 100
const INFO = { severityNumber: 9, severityText: 'INFO' }
const ERROR = { severityNumber: 17, severityText: 'ERROR' }

/**
 * Emits a `redux.action` log record for each action, with `{ action, diff? }` as its body.
 *
 * @example
 * otelSink(loggerProvider.getLogger('redux'))
 */
export function otelSink(
  logger: { emit(record: object): void },
  options: OtelSinkOptions = {},
): Sink {
  checkClient(logger, 'emit')
  checkOptions(options, { diff: 'boolean' })
  const { diff } = options
  return {
    name: 'otel',
    onEvent(event, context) {
      const { action } = event
      if (action == null) return
      const body = diff ? { action, diff: firstChanges(event, context, MAX_CHANGES) } : { action }
      const type = action.type
      const slices = event.changedSlices
      const rewrite = rewriteFor(event, context)
      logger.emit({
        eventName: 'redux.action',
        ...(event.dispatchedAt && { timestamp: new Date(event.dispatchedAt) }),
        ...(event.reducerFailed ? ERROR : INFO),
        body: fit(body, MAX_BODY_BYTES, 20, { rewrite }),
        attributes: {
          'redux.action.type': fit(type, MAX_BODY_BYTES / 2, 1, { rewrite }),
          'redux.changed_slices': fit(slices, MAX_BODY_BYTES / 2, 1, { rewrite }),
        },
      })
    },
  }
}
