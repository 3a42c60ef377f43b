import type { Sink } from '../enhancer/types'
import { withDefaults } from '../rules/check'
import { CUT } from '../rules/markers'
import { checkClient } from './checkClient'
import { firstChanges } from './diffState'
import { fit } from './fit'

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
  const { diff } = withDefaults(options, { diff: false })
  return {
    name: 'otel',
    onEvent(event) {
      const { action } = event
      if (action == null) return
      const [changes, more] = diff ? firstChanges(event, MAX_CHANGES) : []
      const attributes = {
        'redux.action.type': action.type,
        'redux.changed_slices': event.changedSlices,
      }
      logger.emit({
        eventName: 'redux.action',
        ...(event.reducerFailed ? ERROR : INFO),
        body: fit(
          { action, ...(changes && { diff: more ? [...changes, CUT] : changes }) },
          MAX_BODY_BYTES,
          20,
        ),
        attributes: fit(attributes, MAX_BODY_BYTES, 2),
      })
    },
  }
}
