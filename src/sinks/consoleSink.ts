import type { Sink } from '../enhancer/types'
import { check } from '../rules/check'
import { CUT } from '../rules/markers'
import { firstChanges } from './diffState'
import { fit } from './fit'

const MAX_CHANGES = 50

const show = (value: unknown): string => String(JSON.stringify(fit(value, 1000, 20)))

/** Logs each sanitized action with a diff of the sanitized state, in one call of `log`. */
export function consoleSink(log: (text: string) => void = (text) => console.log(text)): Sink {
  check(typeof log === 'function', 'options', 'log', log)
  return {
    name: 'console',
    onEvent(event) {
      if (event.action == null) return
      const [changes, more] = firstChanges(event, MAX_CHANGES)
      const lines = changes.map(({ kind, path, before, after }) => {
        const place = path.join('.') || 'state'
        if (kind === 'changed') return `~ ${place}: ${show(before)} → ${show(after)}`
        return kind === 'added' ? `+ ${place}: ${show(after)}` : `- ${place}: ${show(before)}`
      })
      const heading = `[redux-sieve] ${show(event.action)}${event.reducerFailed ? ' (the reducer threw)' : ''}`
      log([heading, ...lines, ...(more ? [CUT] : [])].join('\n  '))
    },
  }
}
