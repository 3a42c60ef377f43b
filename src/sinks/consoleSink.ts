import type { Sink } from '../enhancer/types'
import { check, expected } from '../values/check'
import { CUT } from '../values/markers'
import { show, showPath } from '../reports/describeChanges'
import { firstChanges } from './diffState'
import { rewriteFor } from '../reports/removeSecrets'

const MAX_CHANGES = 50
const MAX_VALUE_BYTES = 1000

/** Logs each sanitized action with a diff of the sanitized state, in one call of `log`. */
export function consoleSink(log: (text: string) => void = (text) => console.log(text)): Sink {
  check(typeof log === 'function', 'options: log', expected('a function', log))
  return {
    name: 'console',
    onEvent(event, context) {
      if (event.action == null) return
      const changes = firstChanges(event, context, MAX_CHANGES)
      const rewrite = rewriteFor(event, context)
      const text = (value: unknown): string => show(value, MAX_VALUE_BYTES, rewrite)

      const lines = changes.map((change) => {
        if (change === CUT) return CUT
        const { kind, before, after } = change
        const place = showPath(change, rewrite)
        if (kind === 'changed') return `~ ${place}: ${text(before)} → ${text(after)}`
        return kind === 'added' ? `+ ${place}: ${text(after)}` : `- ${place}: ${text(before)}`
      })
      const heading = `[redux-sieve] ${text(event.action)}${event.reducerFailed ? ' (the reducer threw)' : ''}`
      log([heading, ...lines].join('\n  '))
    },
  }
}
