import { fit } from '../fit/fit'
import { isRecord, type Fields } from '../values/kinds'
import type { Rewrite } from '../redact/rewrite'

/** What Sentry's server keeps of one breadcrumb's data, which suits the other trackers too. */
export const fitData = (value: unknown, rewrite?: Rewrite): unknown =>
  fit(value, 2048, 5, { rewrite })

/** A breadcrumb's data. It is a copy, since the app may change a kept payload later. */
export function fitAction(action: unknown, rewrite: Rewrite | undefined): Fields {
  const copy = fitData(action, rewrite)
  return isRecord(copy) ? copy : { action: copy }
}
