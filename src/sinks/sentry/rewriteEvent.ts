import type { Event } from '@sentry/browser'
import type { Fields } from '../../rules/values'
import { fit, type Rewrite } from '../fit'

/** What Sentry needs as it is to accept and file the report. None of it comes from the app's users. */
const PROTOCOL = /^(event_id|type|sdk|release)/
/** The form of the keys of Sentry's schema, which a weak password or a failing scrubber must not hit. */
const SCHEMA_KEY = /^[a-z_]{1,15}$/

/** Rewrites all the text of an event. Its parts are copied, since scopes and the app share them. */
export function rewriteEvent(event: Event, rewrite: Rewrite): void {
  for (const [section, value] of Object.entries(event)) {
    if (PROTOCOL.test(section)) continue
    ;(event as Fields)[section] = fit(value, 1e7, 256, (text, isKey) =>
      isKey && SCHEMA_KEY.test(text) ? text : rewrite(text),
    )
  }
}
