import { advice, check } from '../../../values/check'
import { kindOf } from '../../../values/kinds'
import { toEventName } from './googleNames'
import { toParameters } from './googleParameters'
import type { Properties, Track } from '../types'

/** For Google Analytics 4, through the page's `gtag`. */
export function ga4Track(
  gtag: (command: 'event', name: string, parameters: Properties) => unknown,
): Track {
  check(
    typeof gtag === 'function',
    `client: ${kindOf(gtag)}`,
    advice("Expected the page's gtag function"),
  )
  return (name, properties) => gtag('event', toEventName(name), toParameters(properties))
}
