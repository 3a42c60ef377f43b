import { fit } from '../../fit/fit'
import type { Rewrite } from '../../redact/rewrite'
import type { Properties } from './types'

const MAX_BYTES = 100_000
const MAX_DEPTH = 20

/** An event's properties as JSON data of a bounded size. */
export const plainCopy = (
  properties: Properties,
  { bytes = MAX_BYTES, rewrite }: { bytes?: number; rewrite?: Rewrite | undefined } = {},
): Properties => fit(properties, bytes, MAX_DEPTH, { rewrite }) as Properties
