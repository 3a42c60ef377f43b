import { warn } from '../values/development'
import type { OnError } from './types'

/** Undefined outside development. The test is written out, so that bundlers leave the rest out. */
export function createDefaultOnError(): OnError | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') return warnOfFirstFailure()
  } catch {
    // Without `process` this is not a development build.
  }
}

/** The error itself is left out, since its message may quote a value. */
function warnOfFirstFailure(): OnError {
  let hasWarned = false
  return (_error, { source, slice, sink }) => {
    if (hasWarned) return
    hasWarned = true
    const party = sink ? `sink ${sink}` : `the ${source} transformer of ${slice ?? 'the root'}`
    warn(
      `${party} failed, so less was sent. Pass onError to createReduxTransformer to see the error.`,
    )
  }
}
