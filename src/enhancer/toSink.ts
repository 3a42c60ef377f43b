import { check, expected } from '../values/check'
import type { Sink, SinkCallback } from './types'

export function toSink(sink: Sink | SinkCallback): Sink {
  if (typeof sink === 'function') {
    return {
      name: sink.name,
      onEvent: (event) =>
        event.reducerFailed || event.transformFailed ? undefined : sink(event.action, event.state),
    }
  }
  check(
    typeof sink?.onEvent === 'function',
    'sink',
    expected('a callback, an object with onEvent, or an array of both', sink),
  )
  return sink
}
